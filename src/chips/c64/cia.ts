import { NEVER } from '../machine';

const PORT_B = 0x1;
const TIMER_A = 0x4;
const TIMER_B = 0x6;
const TIMERS_END = 0x8;
const INTERRUPTS = 0xd;
const CONTROL_A = 0xe;
const CONTROL_B = 0xf;

// The bits of a control register.
const START = 0x01;
const ONE_SHOT = 0x08;
const FORCE_LOAD = 0x10;
const COUNTS_PIN = 0x20;
const COUNTS_TIMER_A = 0x40;

/** Cycles from the write that starts or loads a timer until it counts. */
const START_DELAY = 1;
/** Cycles from an underflow until the CPU can act on it. Sample players that cancel jitter count on this. */
const INTERRUPT_DELAY = 2;

class CiaTimer {
  latch = 0xffff;
  counter = 0xffff;
  control = 0;
  /** Cycles still to pass before counting begins. */
  delay = 0;

  /** @param sourceBits The control bits that choose something other than the clock to count. */
  constructor(private readonly sourceBits: number) {}

  get countsCycles(): boolean {
    return (this.control & (START | this.sourceBits)) === START;
  }

  get cyclesToUnderflow(): number {
    return this.delay + this.counter + 1;
  }

  /** A running timer never shows 0: it shows the latch for two cycles instead. */
  get reading(): number {
    return this.countsCycles && this.counter !== this.latch ? (this.counter + 1) & 0xffff : this.counter;
  }

  writeLatch(isHigh: boolean, value: number): void {
    this.latch = isHigh ? (this.latch & 0xff) | (value << 8) : (this.latch & 0xff00) | value;
    if (isHigh && !(this.control & START)) this.counter = this.latch;
  }

  writeControl(value: number): void {
    if (value & FORCE_LOAD) this.counter = this.latch;
    if (value & FORCE_LOAD || value & ~this.control & START) this.delay = START_DELAY + (value & FORCE_LOAD ? 1 : 0);
    this.control = value & ~FORCE_LOAD;
  }

  /** Returns the number of underflows. */
  countCycles(cycles: number): number {
    const waited = Math.min(cycles, this.delay);
    this.delay -= waited;
    return this.count(cycles - waited);
  }

  /** Returns the number of underflows. */
  count(pulses: number): number {
    const beyond = pulses - this.counter - 1;
    if (beyond < 0) {
      this.counter -= pulses;
      return 0;
    }
    if (this.control & ONE_SHOT) {
      this.control &= ~START;
      this.counter = this.latch;
      return 1;
    }
    this.counter = this.latch - (beyond % (this.latch + 1));
    return 1 + ((beyond / (this.latch + 1)) | 0);
  }
}

/** The timers and the interrupt line of a 6526. Nothing is plugged into its ports, and its clock of day stands still. */
export class Cia {
  private readonly registers = new Uint8Array(16);
  private readonly timerA = new CiaTimer(COUNTS_PIN);
  private readonly timerB = new CiaTimer(COUNTS_PIN | COUNTS_TIMER_A);
  private enabled = 0;
  private raised = 0;
  private cycle = 0;
  private isLineActive = false;
  private hasEdge = false;
  /** When the CPU sees the line become active. */
  private edgeCycle = 0;

  /** As of the cycle to which the chip has been run. */
  get isInterrupting(): boolean {
    return this.isLineActive && this.cycle >= this.edgeCycle;
  }

  /** The CPU sees no new interrupt before this cycle. */
  get nextInterrupt(): number {
    if (this.edgeCycle > this.cycle) return this.edgeCycle;
    return this.isLineActive ? NEVER : Math.min(NEVER - INTERRUPT_DELAY, this.nextUnderflow) + INTERRUPT_DELAY;
  }

  /** Of a timer that may interrupt. */
  private get nextUnderflow(): number {
    const { timerA, timerB, enabled } = this;
    const waitsOnA = enabled & 1 || (enabled & 2 && timerB.control & COUNTS_TIMER_A);
    return Math.min(
      waitsOnA && timerA.countsCycles ? this.cycle + timerA.cyclesToUnderflow : NEVER,
      enabled & 2 && timerB.countsCycles ? this.cycle + timerB.cyclesToUnderflow : NEVER,
    );
  }

  write(register: number, value: number, cycle: number): void {
    this.runTo(cycle);
    this.registers[register] = value;
    if (register >= CONTROL_A) (register === CONTROL_A ? this.timerA : this.timerB).writeControl(value);
    else if (register === INTERRUPTS) {
      this.enabled = value >= 0x80 ? this.enabled | (value & 0x1f) : this.enabled & ~value;
      this.raise(0, cycle);
    } else if (register >= TIMER_A && register < TIMERS_END) {
      (register < TIMER_B ? this.timerA : this.timerB).writeLatch((register & 1) === 1, value);
    }
  }

  read(register: number, cycle: number): number {
    this.runTo(cycle);
    if (register === INTERRUPTS) return this.acknowledge();
    if (register >= CONTROL_A) return (register === CONTROL_B ? this.timerB : this.timerA).control;
    // Inputs float high: no key is down.
    if (register <= PORT_B) return (this.registers[register] | ~this.registers[register + 2]) & 0xff;
    if (register < TIMER_A || register >= TIMERS_END) return this.registers[register];
    return ((register < TIMER_B ? this.timerA : this.timerB).reading >> (8 * (register & 1))) & 0xff;
  }

  /** For the CPU input that reacts to edges: whether the line has become active since the last call. */
  takeEdge(): boolean {
    if (!this.hasEdge || this.cycle < this.edgeCycle) return false;
    this.hasEdge = false;
    return true;
  }

  /** Returns what was raised. */
  acknowledge(): number {
    const status = this.raised | (this.isLineActive ? 0x80 : 0);
    this.raised = 0;
    this.isLineActive = false;
    return status;
  }

  runTo(end: number): void {
    const { timerA, timerB } = this;
    const cycles = end - this.cycle;
    if (cycles <= 0) return;
    const firstUnderflow = Math.min(end, this.nextUnderflow);
    this.cycle = end;
    const underflowsA = timerA.countsCycles ? timerA.countCycles(cycles) : 0;
    let underflowsB = 0;
    if (timerB.countsCycles) underflowsB = timerB.countCycles(cycles);
    else if (timerB.control & START && timerB.control & COUNTS_TIMER_A) underflowsB = timerB.count(underflowsA);
    this.raise((underflowsA > 0 ? 1 : 0) | (underflowsB > 0 ? 2 : 0), firstUnderflow);
  }

  endSlice(cycles: number): void {
    this.runTo(cycles);
    this.cycle -= cycles;
    this.edgeCycle = Math.max(0, this.edgeCycle - cycles);
  }

  private raise(sources: number, cycle: number): void {
    this.raised |= sources;
    if (this.isLineActive || !(this.raised & this.enabled)) return;
    this.isLineActive = this.hasEdge = true;
    this.edgeCycle = cycle + INTERRUPT_DELAY;
  }
}
