import { Dct4 } from '../../dsp/dct4';
import { sineWindow } from '../../dsp/windows';
import type { BitReader } from '../../io/bit-reader';

const SEGMENTS = 8;

/** Powers of two at the edges of a frame's eight segments, with which the encoder flattened attacks. */
export const makeGainProfile = (): Int8Array => new Int8Array(SEGMENTS + 1);

export function readGainProfile(bits: BitReader, profile: Int8Array): void {
  let changes = 0;
  while (bits.readFlag()) changes++;
  let edge = 0;
  for (; changes > 0; changes--) {
    const last = bits.read(3);
    const exponent = bits.readFlag() ? bits.read(4) - 7 : -1;
    while (edge <= last) profile[edge++] = exponent;
  }
  profile.fill(0, edge);
}

function applyGainProfile(profile: Int8Array, samples: Float32Array): void {
  const length = samples.length / SEGMENTS;
  for (let segment = 0; segment < SEGMENTS; segment++) {
    if (profile[segment] === 0 && profile[segment + 1] === 0) continue;
    const ratio = 2 ** ((profile[segment + 1] - profile[segment]) / length);
    let gain = 2 ** profile[segment];
    for (let i = segment * length; i < (segment + 1) * length; i++, gain *= ratio) samples[i] *= gain;
  }
}

/** What the channels of a stream share. */
export class LappedTransform {
  readonly dct: Dct4;
  readonly slope: Float32Array;

  constructor(readonly size: number) {
    this.dct = new Dct4(size, Math.sqrt(2 / size) / 32768);
    this.slope = sineWindow(size);
  }
}

/** One channel's inverse modulated lapped transform: an MDCT with the roles of its two halves exchanged. */
export class Synthesis {
  readonly spectrum: Float32Array;
  private current: Float32Array;
  private previous: Float32Array;
  private readonly previousProfile = makeGainProfile();

  constructor(private readonly transform: LappedTransform) {
    this.spectrum = new Float32Array(transform.size);
    this.current = new Float32Array(transform.size);
    this.previous = new Float32Array(transform.size);
  }

  run(profile: Int8Array, output: Float32Array): void {
    const { current, previous } = this;
    const { dct, slope, size } = this.transform;
    const half = size >> 1;
    const gain = profile[0] === 0 ? 1 : 2 ** profile[0];
    dct.transform(this.spectrum, 0, current, 0);
    for (let i = 0, j = size - 1; i < half; i++, j--) {
      const rising = current[half - 1 - i] * gain;
      const fading = previous[half + i];
      output[i] = rising * slope[i] + fading * slope[j];
      output[j] = rising * slope[j] - fading * slope[i];
    }
    applyGainProfile(this.previousProfile, output);
    this.previousProfile.set(profile);
    this.previous = current;
    this.current = previous;
  }

  clear(): void {
    this.previous.fill(0);
    this.previousProfile.fill(0);
  }
}
