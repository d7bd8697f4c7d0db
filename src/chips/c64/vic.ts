import { NEVER } from '../machine';

export interface VideoStandard {
  clockRate: number;
  lines: number;
  cyclesPerLine: number;
}

export const C64_PAL: VideoStandard = { clockRate: 985_248, lines: 312, cyclesPerLine: 63 };
export const C64_NTSC: VideoStandard = { clockRate: 1_022_727, lines: 263, cyclesPerLine: 65 };

const CONTROL = 0x11;
const RASTER = 0x12;
const INTERRUPTS = 0x19;
const INTERRUPT_MASK = 0x1a;
const DISPLAY_ON = 0x10;

/** On every eighth line of the display, the VIC stops the CPU to fetch a row of characters. */
const FIRST_DISPLAY_LINE = 0x30;
const LAST_DISPLAY_LINE = 0xf7;
const FETCH_START = 12;
const FETCH_CYCLES = 42;

/** What a tune can tell of the video chip: where the beam is, the raster interrupt, and the cycles it takes. */
export class Vic {
  /** The cycle at which the CPU is next stopped. */
  nextFetch = NEVER;
  private readonly registers = new Uint8Array(0x40);
  private readonly frameCycles: number;
  private frameStart = 0;
  private nextMatch = NEVER;
  private hasMatched = false;

  constructor(private readonly standard: VideoStandard) {
    this.frameCycles = standard.lines * standard.cyclesPerLine;
  }

  get isInterrupting(): boolean {
    return this.hasMatched && (this.registers[INTERRUPT_MASK] & 1) !== 0;
  }

  get nextInterrupt(): number {
    return this.registers[INTERRUPT_MASK] & 1 ? this.nextMatch : NEVER;
  }

  private get comparedLine(): number {
    return this.registers[RASTER] | ((this.registers[CONTROL] & 0x80) << 1);
  }

  write(register: number, value: number, cycle: number): void {
    this.runTo(cycle);
    const comparedBefore = this.comparedLine;
    this.registers[register] = value;
    if (register === INTERRUPTS && value & 1) this.acknowledge();
    if (register !== CONTROL && register !== RASTER) return;
    const line = this.comparedLine;
    if (line !== comparedBefore && line === this.lineAt(cycle)) this.hasMatched = true;
    const match = this.frameStart + line * this.standard.cyclesPerLine;
    this.nextMatch = line >= this.standard.lines ? NEVER : match > cycle ? match : match + this.frameCycles;
    this.planFetch(cycle);
  }

  read(register: number, cycle: number): number {
    this.runTo(cycle);
    if (register === RASTER) return this.lineAt(cycle) & 0xff;
    if (register === CONTROL) return (this.registers[CONTROL] & 0x7f) | ((this.lineAt(cycle) >> 1) & 0x80);
    if (register === INTERRUPTS) return (this.isInterrupting ? 0xf0 : 0x70) | (this.hasMatched ? 1 : 0);
    return register >= INTERRUPT_MASK ? this.registers[register] | 0xf0 : this.registers[register];
  }

  acknowledge(): void {
    this.hasMatched = false;
  }

  /** Returns the cycle at which a CPU that has reached `cycle` may go on. */
  waitForFetch(cycle: number): number {
    if (cycle < this.nextFetch) return cycle;
    // A CPU that was idle at the fetch has lost nothing.
    const resumed = cycle < this.nextFetch + FETCH_START ? cycle + FETCH_CYCLES : cycle;
    this.runTo(cycle);
    this.planFetch(cycle);
    return resumed;
  }

  runTo(end: number): void {
    while (end >= this.frameStart + this.frameCycles) this.frameStart += this.frameCycles;
    for (; this.nextMatch <= end; this.nextMatch += this.frameCycles) this.hasMatched = true;
  }

  endSlice(cycles: number): void {
    this.runTo(cycles);
    this.frameStart -= cycles;
    if (this.nextMatch !== NEVER) this.nextMatch -= cycles;
    if (this.nextFetch !== NEVER) this.nextFetch -= cycles;
  }

  private lineAt(cycle: number): number {
    return ((cycle - this.frameStart) / this.standard.cyclesPerLine) | 0;
  }

  private planFetch(cycle: number): void {
    const { cyclesPerLine, lines } = this.standard;
    const control = this.registers[CONTROL];
    const earliest = Math.max(FIRST_DISPLAY_LINE, this.lineAt(cycle - FETCH_START) + 1);
    let line = earliest + ((control - earliest) & 7);
    if (line > LAST_DISPLAY_LINE) line = lines + FIRST_DISPLAY_LINE + (control & 7);
    this.nextFetch = control & DISPLAY_ON ? this.frameStart + line * cyclesPerLine + FETCH_START : NEVER;
  }
}
