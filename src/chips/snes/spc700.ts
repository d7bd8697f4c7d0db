import { CMP, DEC, INC, SBC, Spc700Core } from './spc700-core';
import { OPCODE_CYCLES } from './tables';

const BOOT_ROM = 0xffc0;
const CALL_TABLE_TOP = 0xffde;
const STORE_ROW = 6;
const LOAD_ROW = 7;

/**
 * The SNES's sound CPU. Most of its opcodes form a grid, in which the low five bits choose the operands and the top
 * three (the row) the operation or the bit.
 */
export class Spc700 extends Spc700Core {
  isHalted = false;
  /** The boot ROM only waits for the console's main CPU, so entering it is treated as a halt. */
  isBootRomMapped = false;

  run(limit: number): void {
    while (this.cycle < limit && !this.isHalted) {
      if (this.pc >= BOOT_ROM && this.isBootRomMapped) break;
      const opcode = this.fetch();
      this.cycle += OPCODE_CYCLES[opcode];
      this.execute(opcode);
    }
    if (this.cycle < limit) this.cycle = limit;
  }

  // prettier-ignore
  private execute(opcode: number): void {
    const row = opcode >> 5;
    let address: number;
    switch (opcode & 0x1f) {
      case 0x04: address = this.direct(0); break;
      case 0x14: address = this.direct(this.x); break;
      case 0x05: address = this.absolute(0); break;
      case 0x15: address = this.absolute(this.x); break;
      case 0x16: address = this.absolute(this.y); break;
      case 0x06: address = this.directPage | this.x; break;
      case 0x07: address = this.directWord(this.direct(this.x)); break;
      case 0x17: address = (this.directWord(this.direct(0)) + this.y) & 0xffff; break;
      case 0x10: return this.branchIf(this.flagOfRow(row) === ((row & 1) === 1));
      case 0x01: case 0x11: return this.call(this.word(CALL_TABLE_TOP - 2 * (opcode >> 4)));
      case 0x02: case 0x12: return this.setBit(this.direct(0), row, opcode & 0x10 ? 0 : 1);
      case 0x03: case 0x13: return this.branchIf(((this.read(this.direct(0)) >> row) & 1) !== ((opcode >> 4) & 1));
      case 0x08: case 0x18: case 0x09: case 0x19: case 0x0b: case 0x1b: case 0x0c: case 0x1c:
        return row <= SBC ? this.executeArithmetic(opcode & 0x1f, row) : this.executeMove(opcode);
      default: return this.executeOther(opcode);
    }
    if (row === LOAD_ROW) this.a = this.result = this.read(address);
    else if (row === STORE_ROW) this.store(address, this.a);
    else this.a = this.combine(row, this.a, this.read(address));
  }

  private flagOfRow(row: number): boolean {
    if (row >= 6) return this.isZero;
    if (row >= 4) return this.carry === 1;
    return row >= 2 ? this.overflow === 1 : this.isNegative;
  }

  // prettier-ignore
  private executeArithmetic(column: number, operation: number): void {
    switch (column) {
      case 0x08: this.a = this.combine(operation, this.a, this.fetch()); break;
      case 0x18: this.combineInto(operation, this.fetch(), this.direct(0)); break;
      case 0x09: this.combineInto(operation, this.read(this.direct(0)), this.direct(0)); break;
      case 0x19: this.combineInto(operation, this.read(this.directPage | this.y), this.directPage | this.x); break;
      case 0x1c: this.a = this.modify(operation, this.a); break;
      default: {
        const address = column === 0x0c ? this.absolute(0) : this.direct(column === 0x1b ? this.x : 0);
        this.write(address, this.modify(operation, this.read(address)));
      }
    }
  }

  /** The last two rows of the arithmetic columns, which serve X and Y. */
  // prettier-ignore
  private executeMove(opcode: number): void {
    switch (opcode) {
      case 0xc8: this.combine(CMP, this.x, this.fetch()); break;
      case 0xe8: this.a = this.result = this.fetch(); break;
      case 0xd8: this.store(this.direct(0), this.x); break;
      case 0xd9: this.store(this.direct(this.y), this.x); break;
      case 0xc9: this.store(this.absolute(0), this.x); break;
      case 0xf8: this.x = this.result = this.read(this.direct(0)); break;
      case 0xf9: this.x = this.result = this.read(this.direct(this.y)); break;
      case 0xe9: this.x = this.result = this.read(this.absolute(0)); break;
      case 0xcb: this.store(this.direct(0), this.y); break;
      case 0xdb: this.store(this.direct(this.x), this.y); break;
      case 0xcc: this.store(this.absolute(0), this.y); break;
      case 0xeb: this.y = this.result = this.read(this.direct(0)); break;
      case 0xfb: this.y = this.result = this.read(this.direct(this.x)); break;
      case 0xec: this.y = this.result = this.read(this.absolute(0)); break;
      case 0xdc: this.y = this.modify(DEC, this.y); break;
      case 0xfc: this.y = this.modify(INC, this.y); break;
    }
  }

  /** The columns with no pattern. */
  // prettier-ignore
  private executeOther(opcode: number): void {
    switch (opcode) {
      case 0x00: break;
      case 0x20: this.directPage = 0; break;
      case 0x40: this.directPage = 0x100; break;
      case 0x60: this.carry = 0; break;
      case 0x80: this.carry = 1; break;
      case 0xed: this.carry ^= 1; break;
      case 0xa0: this.idleFlags |= 0x04; break;
      case 0xc0: this.idleFlags &= ~0x04; break;
      case 0xe0: this.overflow = this.halfCarry = 0; break;

      case 0x0d: this.push(this.status); break;
      case 0x2d: this.push(this.a); break;
      case 0x4d: this.push(this.x); break;
      case 0x6d: this.push(this.y); break;
      case 0x8e: this.status = this.pop(); break;
      case 0xae: this.a = this.pop(); break;
      case 0xce: this.x = this.pop(); break;
      case 0xee: this.y = this.pop(); break;

      case 0x8d: this.y = this.result = this.fetch(); break;
      case 0xcd: this.x = this.result = this.fetch(); break;
      case 0x5d: this.x = this.result = this.a; break;
      case 0x7d: this.a = this.result = this.x; break;
      case 0xdd: this.a = this.result = this.y; break;
      case 0xfd: this.y = this.result = this.a; break;
      case 0x9d: this.x = this.result = this.sp; break;
      case 0xbd: this.sp = this.x; break;
      case 0x8f: { const value = this.fetch(); this.store(this.direct(0), value); break; }
      case 0xfa: { const value = this.read(this.direct(0)); this.write(this.direct(0), value); break; }
      case 0xaf: this.write(this.directPage | this.x, this.a); this.x = (this.x + 1) & 0xff; break;
      case 0xbf: this.a = this.result = this.read(this.directPage | this.x); this.x = (this.x + 1) & 0xff; break;

      case 0x1d: this.x = this.modify(DEC, this.x); break;
      case 0x3d: this.x = this.modify(INC, this.x); break;
      case 0xad: this.combine(CMP, this.y, this.fetch()); break;
      case 0x1e: this.combine(CMP, this.x, this.read(this.absolute(0))); break;
      case 0x3e: this.combine(CMP, this.x, this.read(this.direct(0))); break;
      case 0x5e: this.combine(CMP, this.y, this.read(this.absolute(0))); break;
      case 0x7e: this.combine(CMP, this.y, this.read(this.direct(0))); break;
      case 0x9e: this.divide(); break;
      case 0xcf: { const product = this.y * this.a; this.a = product & 0xff; this.y = this.result = product >> 8; break; }
      case 0xdf: this.adjustDecimal(1); break;
      case 0xbe: this.adjustDecimal(-1); break;
      case 0x9f: this.a = this.result = ((this.a << 4) | (this.a >> 4)) & 0xff; break;
      case 0x0e: case 0x4e: this.testAndChangeBits(this.absolute(0), opcode === 0x0e); break;
      case 0x1a: case 0x3a: case 0x5a: case 0x7a: case 0x9a: case 0xba: case 0xda:
        this.executeWord(opcode, this.direct(0)); break;
      case 0x0a: case 0x2a: case 0x4a: case 0x6a: case 0x8a: case 0xaa: case 0xca: case 0xea:
        this.executeCarryBit(opcode, this.absolute(0)); break;

      case 0x2f: this.branchIf(true); break;
      case 0x2e: this.branchIf(this.read(this.direct(0)) !== this.a); break;
      case 0xde: this.branchIf(this.read(this.direct(this.x)) !== this.a); break;
      case 0x6e: this.branchIf(this.countDown(this.direct(0)) !== 0); break;
      case 0xfe: this.branchIf((this.y = (this.y - 1) & 0xff) !== 0); break;
      case 0x5f: this.pc = this.absolute(0); break;
      case 0x1f: this.pc = this.word(this.absolute(this.x)); break;
      case 0x3f: this.call(this.absolute(0)); break;
      case 0x4f: this.call(0xff00 | this.fetch()); break;
      case 0x6f: this.pc = this.pop() | (this.pop() << 8); break;
      case 0x7f: this.status = this.pop(); this.pc = this.pop() | (this.pop() << 8); break;
      case 0x0f: this.call(this.word(CALL_TABLE_TOP)); this.push(this.status); this.idleFlags = 0x10; break;
      // SLEEP and STOP: the SNES has no interrupt that could wake the CPU.
      default: this.isHalted = true;
    }
  }

  private executeWord(opcode: number, address: number): void {
    if (opcode === 0xda) {
      this.store(address, this.a);
      this.write(this.nextDirect(address), this.y);
      return;
    }
    let word = this.directWord(address);
    if (opcode === 0x7a) return this.addToYa(word, 0);
    if (opcode === 0x9a) return this.addToYa(word ^ 0xffff, 1);
    if (opcode === 0xba) {
      this.a = word & 0xff;
      this.y = word >> 8;
    } else if (opcode === 0x5a) {
      word = ((this.y << 8) | this.a) - word;
      this.carry = word >= 0 ? 1 : 0;
    } else {
      word += opcode === 0x3a ? 1 : -1;
      this.write(address, word);
      this.write(this.nextDirect(address), word >> 8);
    }
    this.setWordResult(word);
  }

  /** @param operand Thirteen bits of address under three that number the bit. */
  // prettier-ignore
  private executeCarryBit(opcode: number, operand: number): void {
    const address = operand & 0x1fff;
    const bit = (this.read(address) >> (operand >> 13)) & 1;
    switch (opcode) {
      case 0x0a: this.carry |= bit; break;
      case 0x2a: this.carry |= bit ^ 1; break;
      case 0x4a: this.carry &= bit; break;
      case 0x6a: this.carry &= bit ^ 1; break;
      case 0x8a: this.carry ^= bit; break;
      case 0xaa: this.carry = bit; break;
      default: this.setBit(address, operand >> 13, opcode === 0xca ? this.carry : bit ^ 1);
    }
  }

  private combineInto(operation: number, right: number, address: number): void {
    const value = this.combine(operation, this.read(address), right);
    if (operation !== CMP) this.write(address, value);
  }

  private setBit(address: number, index: number, bit: number): void {
    this.write(address, (this.read(address) & ~(1 << index)) | (bit << index));
  }

  private testAndChangeBits(address: number, isSetting: boolean): void {
    const value = this.read(address);
    this.result = (this.a - value) & 0xff;
    this.write(address, isSetting ? value | this.a : value & ~this.a);
  }

  private countDown(address: number): number {
    const value = (this.read(address) - 1) & 0xff;
    this.write(address, value);
    return value;
  }
}
