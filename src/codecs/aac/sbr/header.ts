import type { BitReader } from '../../../io/bit-reader';

/** sbr_header(), ISO/IEC 14496-3 table 4.63. */
export class SbrHeader {
  isCoarse = false;
  startFrequency = 0;
  stopFrequency = 0;
  crossoverBand = 0;
  frequencyScale = 0;
  alterScale = 0;
  noiseBands = 0;
  limiterBands = 0;
  limiterGains = 0;
  interpolates = true;
  smooths = false;
  /** The fields that fix the frequency bands, in one number: when it changes, the decoder starts afresh. */
  bandsKey = -1;

  read(bits: BitReader): void {
    this.isCoarse = bits.readFlag();
    const range = bits.peek(11);
    this.startFrequency = bits.read(4);
    this.stopFrequency = bits.read(4);
    this.crossoverBand = bits.read(3);
    bits.skip(2);
    const hasScale = bits.readFlag();
    const hasLimiter = bits.readFlag();
    this.frequencyScale = hasScale ? bits.read(2) : 2;
    this.alterScale = hasScale ? bits.read(1) : 1;
    this.noiseBands = hasScale ? bits.read(2) : 2;
    this.limiterBands = hasLimiter ? bits.read(2) : 2;
    this.limiterGains = hasLimiter ? bits.read(2) : 2;
    this.interpolates = !hasLimiter || bits.readFlag();
    this.smooths = hasLimiter && !bits.readFlag();
    this.bandsKey = (range << 5) | (this.frequencyScale << 3) | (this.alterScale << 2) | this.noiseBands;
  }
}
