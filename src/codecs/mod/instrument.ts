import type { SampleInfo } from './config';

/** Interpolation reads this many bytes before the playing position, and one more after it. */
export const LEAD_IN = 3;
const LEAD_OUT = LEAD_IN + 1;

/** A stretch of a sample, between copies of what is heard before and after it, so that the mixer needs no checks. */
export class Stretch {
  readonly padded: Int8Array;
  readonly length: number;

  constructor(bytes: Uint8Array) {
    this.length = bytes.length;
    this.padded = new Int8Array(LEAD_IN + bytes.length + LEAD_OUT);
    this.padded.set(bytes, LEAD_IN);
  }

  leadInto(loop: Stretch): void {
    for (let i = 0; i < LEAD_OUT; i++)
      this.padded[LEAD_IN + this.length + i] = loop.padded[LEAD_IN + (i % loop.length)];
  }

  followItself(): void {
    const { padded, length } = this;
    for (let i = LEAD_IN - 1; i >= 0; i--) padded[i] = padded[i + length];
    this.leadInto(this);
  }
}

/** A sample as the Amiga plays it: one stretch once, and then another for ever. */
export class Instrument {
  readonly attack: Stretch;
  readonly loop: Stretch | undefined;

  /** @param playsPastFirstLoop Whether a loop from byte 0 starts only after the whole sample, as on the Amiga. */
  constructor(
    readonly info: SampleInfo,
    packet: Uint8Array,
    playsPastFirstLoop: boolean,
  ) {
    const { offset, length, loopStart, loopLength } = info;
    const bytes = packet.subarray(offset, offset + length);
    const playsWhole = loopLength === 0 || (loopStart === 0 && playsPastFirstLoop);
    this.attack = new Stretch(playsWhole ? bytes : bytes.subarray(0, loopStart + loopLength));
    this.loop = loopLength > 0 ? new Stretch(bytes.subarray(loopStart, loopStart + loopLength)) : undefined;
    this.joinStretches();
  }

  /** Flips one byte of the loop for good, as EFx does. */
  invertLoopByte(index: number): void {
    if (!this.loop) return;
    this.loop.padded[LEAD_IN + index] ^= -1;
    this.attack.padded[LEAD_IN + this.info.loopStart + index] ^= -1;
    this.joinStretches();
  }

  private joinStretches(): void {
    if (!this.loop) return;
    this.loop.followItself();
    this.attack.leadInto(this.loop);
  }
}
