import type { BitReader } from '../../io/bit-reader';
import { BAND_SAMPLES, BANDS } from './sound-unit';

const FADE_SAMPLES = 8;
/** For each matrix, the shares of the first and the second unit in the left channel. The right is the rest of twice the first. */
const FIRST_SHARES = [0, 2, 1, 1];
const SECOND_SHARES = [2, 2, 1, 1];
const PLAIN_MATRIX = 3;
/** It mixes like the plain one, but fades from and to nothing. */
const UNUSED_MATRIX = 2;

const EVEN_BALANCE = 7;
/** A frame's parameters are a swap flag, three bits of balance, and two bits of matrix for each band. */
const PARAMETER_BITS = 12;
const NEUTRAL = (EVEN_BALANCE << 8) | (PLAIN_MATRIX * 0b01010101);

/** By the swap flag and the balance. */
const LEFT_WEIGHTS = Float64Array.from({ length: 16 }, (_, code) => {
  const weaker = (code & 7) / EVEN_BALANCE;
  return code & 8 ? Math.sqrt(2 - weaker * weaker) : weaker;
});

const fadeShare = (shares: number[], matrix: number): number => (matrix === UNUSED_MATRIX ? 0 : shares[matrix]);

function unmix(first: Float32Array, second: Float32Array, start: number, from: number, to: number): void {
  let i = start;
  for (; from !== to && i < start + FADE_SAMPLES; i++) {
    const faded = (i - start) / FADE_SAMPLES;
    const firstShare = fadeShare(FIRST_SHARES, from) * (1 - faded) + fadeShare(FIRST_SHARES, to) * faded;
    const secondShare = fadeShare(SECOND_SHARES, from) * (1 - faded) + fadeShare(SECOND_SHARES, to) * faded;
    const left = first[i] * firstShare + second[i] * secondShare;
    second[i] = 2 * first[i] - left;
    first[i] = left;
  }
  const firstShare = FIRST_SHARES[to];
  const secondShare = SECOND_SHARES[to];
  for (; i < start + BAND_SAMPLES; i++) {
    const left = first[i] * firstShare + second[i] * secondShare;
    second[i] = 2 * first[i] - left;
    first[i] = left;
  }
}

/** Over the first samples of a band, the weight slides between the two that `fadeCode` gives. */
function weigh(samples: Float32Array, fadeCode: number, code: number): void {
  const from = LEFT_WEIGHTS[fadeCode];
  const slope = (LEFT_WEIGHTS[fadeCode ^ 8] - from) / FADE_SAMPLES;
  const weight = LEFT_WEIGHTS[code];
  for (let start = BAND_SAMPLES; start < samples.length; start += BAND_SAMPLES) {
    for (let i = 0; i < FADE_SAMPLES; i++) samples[start + i] *= from + slope * i;
    for (let i = FADE_SAMPLES; i < BAND_SAMPLES; i++) samples[start + i] *= weight;
  }
}

/** Turns a pair of sound units into left and right. Parameters act a frame after they are sent. */
export class JointStereo {
  private next = NEUTRAL;
  private current = NEUTRAL;
  private previous = NEUTRAL;

  read(bits: BitReader): void {
    this.previous = this.current;
    this.current = this.next;
    this.next = bits.read(PARAMETER_BITS);
  }

  apply(first: Float32Array, second: Float32Array): void {
    const { previous, current } = this;
    for (let band = 0; band < BANDS; band++) {
      const shift = 6 - 2 * band;
      unmix(first, second, band * BAND_SAMPLES, (previous >> shift) & 3, (current >> shift) & 3);
    }
    if (((previous & current) >> 8) % 8 === EVEN_BALANCE) return;
    weigh(first, previous >> 8, current >> 8);
    weigh(second, current >> 8, (current >> 8) ^ 8);
  }

  clear(): void {
    this.next = this.current = this.previous = NEUTRAL;
  }
}
