import {
  clamp16,
  ECHO_DELAY,
  ECHO_FEEDBACK,
  ECHO_FILTER,
  ECHO_PAGE,
  FLAG_ECHO_READ_ONLY,
  FLAGS,
  signedByte,
  VOICE_STRIDE,
} from './registers';

const HISTORY = 7;
const FRAME_BYTES = 4;
const BYTES_PER_DELAY_STEP = 2048;

/** The S-DSP's delay line, which lives in the program's own RAM, with its eight-tap filter and feedback. */
export class Echo {
  /** For each side, the filtered echo of the last run. */
  readonly returns: Int16Array[];
  /** For each side, the filter's history followed by the run's samples. */
  private readonly lines: Int16Array[];
  private offset = 0;
  private length = 0;

  constructor(
    private readonly ram: Uint8Array,
    private readonly registers: Uint8Array,
    longestRun: number,
  ) {
    this.returns = [new Int16Array(longestRun), new Int16Array(longestRun)];
    this.lines = [new Int16Array(HISTORY + longestRun), new Int16Array(HISTORY + longestRun)];
  }

  /** A snapshot does not say where in the line the chip was, so what the line holds would be heard as a glitch. */
  wipe(): void {
    if (!this.isWriting) return;
    const start = this.registers[ECHO_PAGE] << 8;
    this.ram.fill(0, start, start + this.statedLength);
  }

  /** @param sends For each side, what goes into the line. Without them, the line is filled with silence. */
  run(count: number, sends: Int16Array[] | undefined): void {
    for (let done = 0; done < count;) {
      // A new delay takes effect only at the start of the line.
      if (this.offset === 0) this.length = this.statedLength;
      const isOneFrame = this.length === 0;
      const frames = isOneFrame ? count - done : Math.min(count - done, (this.length - this.offset) / FRAME_BYTES);
      const address = (this.registers[ECHO_PAGE] << 8) + this.offset;
      const stride = isOneFrame ? 0 : FRAME_BYTES;
      if (sends) {
        this.runSide(0, address, stride, done, done + frames, sends[0]);
        this.runSide(1, address + 2, stride, done, done + frames, sends[1]);
      } else if (this.isWriting) this.ram.fill(0, address, address + (frames * stride || FRAME_BYTES));
      this.offset = isOneFrame ? 0 : (this.offset + frames * FRAME_BYTES) % this.length;
      done += frames;
    }
    for (let side = 0; side < 2; side++) {
      const line = this.lines[side];
      for (let i = 0; i < HISTORY; i++) line[i] = line[count + i];
    }
  }

  private get isWriting(): boolean {
    return (this.registers[FLAGS] & FLAG_ECHO_READ_ONLY) === 0;
  }

  private get statedLength(): number {
    return (this.registers[ECHO_DELAY] & 15) * BYTES_PER_DELAY_STEP;
  }

  private tap(index: number): number {
    return signedByte(this.registers[ECHO_FILTER + index * VOICE_STRIDE]);
  }

  private runSide(side: number, first: number, stride: number, start: number, end: number, send: Int16Array): void {
    const { ram, isWriting } = this;
    const line = this.lines[side];
    const returned = this.returns[side];
    const feedback = signedByte(this.registers[ECHO_FEEDBACK]);
    // prettier-ignore
    const c0 = this.tap(0), c1 = this.tap(1), c2 = this.tap(2), c3 = this.tap(3),
      c4 = this.tap(4), c5 = this.tap(5), c6 = this.tap(6), c7 = this.tap(7);
    for (let i = start, address = first & 0xffff; i < end; i++, address = (address + stride) & 0xffff) {
      const newest = ((ram[address] << 16) | (ram[address + 1] << 24)) >> 17;
      line[i + HISTORY] = newest;
      const seven =
        (Math.imul(line[i], c0) >> 6) +
        (Math.imul(line[i + 1], c1) >> 6) +
        (Math.imul(line[i + 2], c2) >> 6) +
        (Math.imul(line[i + 3], c3) >> 6) +
        (Math.imul(line[i + 4], c4) >> 6) +
        (Math.imul(line[i + 5], c5) >> 6) +
        (Math.imul(line[i + 6], c6) >> 6);
      // The first seven terms wrap; only the last addition is clamped.
      const filtered = clamp16(((seven << 16) >> 16) + (Math.imul(newest, c7) >> 6)) & ~1;
      returned[i] = filtered;
      if (!isWriting) continue;
      const fed = clamp16(send[i] + (Math.imul(filtered, feedback) >> 7));
      ram[address] = fed & ~1;
      ram[address + 1] = fed >> 8;
    }
  }
}
