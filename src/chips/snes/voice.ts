import { BRR_BLOCK_BYTES, BRR_BLOCK_SAMPLES, BRR_END, BRR_HISTORY, BRR_LOOP, decodeBrrBlock } from './brr';
import { Envelope } from './envelope';
import { clamp16, DIRECTORY_PAGE, ENDED, PITCH_HIGH, PITCH_LOW, SOURCE, VOICE_STRIDE } from './registers';
import { GAUSS_WEIGHTS } from './tables';

const FRACTION_BITS = 12;
const BLOCK_END = BRR_BLOCK_SAMPLES << FRACTION_BITS;
const HIGHEST_PITCH = 0x3fff;
const KEY_ON_DELAY = 5;
const START_ENTRY = 0;
const LOOP_ENTRY = 2;

/** One of the S-DSP's eight voices, up to the point where its volumes apply. */
export class Voice {
  readonly envelope: Envelope;
  /** The samples of the last run, at 16 bits. */
  readonly output: Int16Array;
  readonly base: number;
  private readonly window = new Int16Array(BRR_HISTORY + BRR_BLOCK_SAMPLES);
  private blockAddress = 0;
  /** In the window, with twelve bits of fraction. */
  private position = 0;
  private delay = 0;
  private isSoundWanted = true;

  constructor(
    private readonly ram: Uint8Array,
    private readonly registers: Uint8Array,
    private readonly index: number,
    longestRun: number,
  ) {
    this.base = index * VOICE_STRIDE;
    this.envelope = new Envelope(registers, this.base);
    this.output = new Int16Array(longestRun);
  }

  keyOn(): void {
    this.envelope.start();
    this.delay = KEY_ON_DELAY;
    this.registers[ENDED] &= ~(1 << this.index);
  }

  /**
   * Runs for `count` samples, and returns false if `output` holds nothing but silence or was not wanted.
   * @param modulator The samples that bend the pitch, if any.
   * @param noise What is heard in place of the BRR sample, if anything.
   */
  run(count: number, clock: number, isSoundWanted: boolean, modulator?: Int16Array, noise?: Int16Array): boolean {
    const { envelope, output } = this;
    this.isSoundWanted = isSoundWanted;
    let done = this.delay > 0 ? this.wait(count) : 0;
    let isAudible = false;
    while (done < count) {
      const hold = envelope.plan(clock + done);
      const end = Math.min(count, done + hold);
      if (isSoundWanted && envelope.level > 0) {
        if (!isAudible) output.fill(0, 0, done);
        isAudible = true;
        this.play(done, end, modulator);
        if (noise) for (let i = done; i < end; i++) output[i] = ((noise[i] * envelope.level) >> 11) & ~1;
      } else {
        if (isAudible) output.fill(0, done, end);
        this.pass(done, end, modulator);
      }
      if (end - done === hold) envelope.step();
      done = end;
    }
    return isAudible;
  }

  private get pitch(): number {
    return ((this.registers[this.base + PITCH_HIGH] << 8) | this.registers[this.base + PITCH_LOW]) & HIGHEST_PITCH;
  }

  /** Spends the silent samples that follow a key-on, and returns how many. */
  private wait(count: number): number {
    const waited = Math.min(count, this.delay);
    const hasJustBegun = this.delay === KEY_ON_DELAY;
    this.delay -= waited;
    if (hasJustBegun) {
      this.position = BRR_HISTORY << FRACTION_BITS;
      this.enterBlock(this.directoryEntry(START_ENTRY));
    }
    return waited;
  }

  private play(start: number, end: number, modulator: Int16Array | undefined): void {
    const { window, output, pitch, envelope } = this;
    const weights = GAUSS_WEIGHTS;
    let { position } = this;
    let { level } = envelope;
    for (let i = start; i < end; i++) {
      const first = position >> FRACTION_BITS;
      const weight = (position >> 2) & 0x3fc;
      const three =
        (Math.imul(weights[weight], window[first]) >> 10) +
        (Math.imul(weights[weight + 1], window[first + 1]) >> 10) +
        (Math.imul(weights[weight + 2], window[first + 2]) >> 10);
      // The first three terms wrap; only the last addition is clamped.
      const sample = clamp16(((three << 16) >> 16) + (Math.imul(weights[weight + 3], window[first + 3]) >> 10));
      output[i] = (Math.imul(sample & ~1, level) >> 11) & ~1;
      position += modulator === undefined ? pitch : bendPitch(pitch, modulator[i]);
      if (position >= BLOCK_END) {
        position -= BLOCK_END;
        this.nextBlock();
        level = envelope.level;
      }
    }
    this.position = position;
  }

  /** A silent voice still moves through its sample, and programs can see it reach the end. */
  private pass(start: number, end: number, modulator: Int16Array | undefined): void {
    const { pitch } = this;
    let { position } = this;
    if (modulator) for (let i = start; i < end; i++) position += bendPitch(pitch, modulator[i]);
    else position += pitch * (end - start);
    for (; position >= BLOCK_END; position -= BLOCK_END) this.nextBlock();
    this.position = position;
  }

  private nextBlock(): void {
    const isLast = this.ram[this.blockAddress] & BRR_END;
    this.enterBlock(isLast ? this.directoryEntry(LOOP_ENTRY) : (this.blockAddress + BRR_BLOCK_BYTES) & 0xffff);
  }

  private enterBlock(address: number): void {
    const header = this.ram[address];
    this.blockAddress = address;
    if (header & BRR_END) {
      this.registers[ENDED] |= 1 << this.index;
      // The chip reads ahead, so a last block that does not loop is never heard.
      if (!(header & BRR_LOOP)) this.envelope.cut();
    }
    if (this.isSoundWanted && !this.envelope.isOver) decodeBrrBlock(this.ram, address, this.window);
  }

  private directoryEntry(field: number): number {
    const { ram, registers } = this;
    const address = ((registers[DIRECTORY_PAGE] << 8) + 4 * registers[this.base + SOURCE] + field) & 0xffff;
    return ram[address] | (ram[address + 1] << 8);
  }
}

function bendPitch(pitch: number, modulation: number): number {
  return pitch + (Math.imul(modulation >> 5, pitch) >> 10);
}
