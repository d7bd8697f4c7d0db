/** The sixteen addresses from $F0, where the CPU meets the timers and the S-DSP. */
export interface Ports {
  readPort(address: number): number;
  writePort(address: number, value: number): void;
}

/** Bit 11 of `result` also means negative, so that N and Z can both be set. */
const NEGATIVE = 0x880;
/** 2^32 over the golden ratio, which gives neighbouring addresses unrelated weights. */
const DIGEST_SPREAD = 0x9e3779b1 | 0;

export const OR = 0;
export const AND = 1;
export const EOR = 2;
export const CMP = 3;
export const ADC = 4;
export const SBC = 5;

export const ASL = 0;
export const ROL = 1;
export const LSR = 2;
export const ROR = 3;
export const DEC = 4;
export const INC = 5;

/** The SPC700's registers, addressing modes and arithmetic: all but the decoding of instructions. */
export class Spc700Core {
  a = 0;
  x = 0;
  y = 0;
  sp = 0;
  pc = 0;
  /** The cycle at which the current instruction ends. */
  cycle = 0;
  /** A checksum of all that the CPU has changed in RAM: it returns to its value when the RAM does. */
  ramDigest = 0;
  /** What N and Z were last set from; they are worked out only when asked for. */
  protected result = 1;
  protected carry = 0;
  protected halfCarry = 0;
  protected overflow = 0;
  /** 0 or 0x100. */
  protected directPage = 0;
  /** B and I, in their places: nothing here depends on them. */
  protected idleFlags = 0;

  constructor(
    protected readonly ram: Uint8Array,
    private readonly ports: Ports,
  ) {}

  get status(): number {
    const high = (this.isNegative ? 0x80 : 0) | (this.overflow << 6) | (this.directPage >> 3);
    return high | this.idleFlags | (this.halfCarry << 3) | (this.isZero ? 2 : 0) | this.carry;
  }

  set status(flags: number) {
    this.result = ((flags & 0x80) << 4) | (flags & 2 ? 0 : 1);
    this.overflow = (flags >> 6) & 1;
    this.directPage = (flags & 0x20) << 3;
    this.halfCarry = (flags >> 3) & 1;
    this.idleFlags = flags & 0x14;
    this.carry = flags & 1;
  }

  protected get isNegative(): boolean {
    return (this.result & NEGATIVE) !== 0;
  }

  protected get isZero(): boolean {
    return (this.result & 0xff) === 0;
  }

  protected read(address: number): number {
    return address >> 4 === 0xf ? this.ports.readPort(address) : this.ram[address];
  }

  protected write(address: number, value: number): void {
    this.writeRam(address, value & 0xff);
    if (address >> 4 === 0xf) this.ports.writePort(address, value & 0xff);
  }

  /** Most stores read their target first, which clears a timer's count. */
  protected store(address: number, value: number): void {
    if (address >= 0xfd && address <= 0xff) this.ports.readPort(address);
    this.write(address, value);
  }

  protected fetch(): number {
    const { pc } = this;
    this.pc = (pc + 1) & 0xffff;
    return this.ram[pc];
  }

  protected direct(index: number): number {
    return this.directPage | ((this.fetch() + index) & 0xff);
  }

  protected absolute(index: number): number {
    const { pc, ram } = this;
    this.pc = (pc + 2) & 0xffff;
    return ((ram[pc] | (ram[(pc + 1) & 0xffff] << 8)) + index) & 0xffff;
  }

  /** A word's second byte stays within the direct page. */
  protected nextDirect(address: number): number {
    return this.directPage | ((address + 1) & 0xff);
  }

  protected directWord(address: number): number {
    return this.read(address) | (this.read(this.nextDirect(address)) << 8);
  }

  protected word(address: number): number {
    return this.read(address) | (this.read((address + 1) & 0xffff) << 8);
  }

  protected push(value: number): void {
    this.writeRam(0x100 | this.sp, value & 0xff);
    this.sp = (this.sp - 1) & 0xff;
  }

  protected pop(): number {
    this.sp = (this.sp + 1) & 0xff;
    return this.ram[0x100 | this.sp];
  }

  protected call(target: number): void {
    this.push(this.pc >> 8);
    this.push(this.pc);
    this.pc = target;
  }

  protected branchIf(isTaken: boolean): void {
    const distance = (this.fetch() << 24) >> 24;
    if (!isTaken) return;
    this.pc = (this.pc + distance) & 0xffff;
    this.cycle += 2;
  }

  /** Returns the new value of the left operand. */
  protected combine(operation: number, left: number, right: number): number {
    switch (operation) {
      case OR:
        return (this.result = left | right);
      case AND:
        return (this.result = left & right);
      case EOR:
        return (this.result = left ^ right);
      case CMP:
        this.carry = left >= right ? 1 : 0;
        this.result = (left - right) & 0xff;
        return left;
      default:
        return this.add(left, operation === ADC ? right : right ^ 0xff);
    }
  }

  protected modify(operation: number, value: number): number {
    if (operation >= DEC) return (this.result = (value + (operation === INC ? 1 : -1)) & 0xff);
    const incoming = operation === ROL || operation === ROR ? this.carry : 0;
    if (operation <= ROL) {
      this.carry = value >> 7;
      return (this.result = ((value << 1) | incoming) & 0xff);
    }
    this.carry = value & 1;
    return (this.result = (value >> 1) | (incoming << 7));
  }

  protected setWordResult(word: number): void {
    this.result = ((word >> 8) & 0xff) | ((word & 0xff) === 0 ? 0 : 1);
  }

  protected addToYa(word: number, carry: number): void {
    this.carry = carry;
    this.a = this.add(this.a, word & 0xff);
    this.y = this.add(this.y, word >> 8);
    this.setWordResult((this.y << 8) | this.a);
  }

  /** The divider has nine bits of quotient, and gives a known wrong answer beyond them. */
  protected divide(): void {
    const { x, y } = this;
    const dividend = (y << 8) | this.a;
    this.overflow = y >= x ? 1 : 0;
    this.halfCarry = (y & 15) >= (x & 15) ? 1 : 0;
    if (y < 2 * x) {
      this.a = (dividend / x) & 0xff;
      this.y = dividend % x;
    } else {
      const excess = dividend - 512 * x;
      this.a = (255 - ((excess / (256 - x)) | 0)) & 0xff;
      this.y = x + (excess % (256 - x));
    }
    this.result = this.a;
  }

  /** @param sign 1 after an addition, -1 after a subtraction, where a clear flag means a borrow. */
  protected adjustDecimal(sign: number): void {
    const carried = sign > 0 ? 1 : 0;
    let { a } = this;
    if (this.carry === carried || a > 0x99) {
      a += sign * 0x60;
      this.carry = carried;
    }
    if (this.halfCarry === carried || (a & 15) > 9) a += sign * 6;
    this.a = this.result = a & 0xff;
  }

  private writeRam(address: number, value: number): void {
    const change = value - this.ram[address];
    if (change === 0) return;
    this.ram[address] = value;
    const spread = Math.imul(address + 1, DIGEST_SPREAD);
    // Thirty bits, which every engine keeps unboxed.
    this.ramDigest = (this.ramDigest + Math.imul(change, (spread ^ (spread >>> 15)) | 1)) & 0x3fffffff;
  }

  private add(left: number, right: number): number {
    const sum = left + right + this.carry;
    this.carry = sum >> 8;
    this.halfCarry = ((left ^ right ^ sum) >> 4) & 1;
    this.overflow = (((left ^ sum) & (right ^ sum)) >> 7) & 1;
    return (this.result = sum & 0xff);
  }
}
