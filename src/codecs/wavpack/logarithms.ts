// The format's own logarithms, with 8 bits of fraction. It stores most state in them.

const LOG_FRACTIONS = Uint8Array.from({ length: 256 }, (_, i) => Math.round(256 * Math.log2(1 + i / 256)));
const POWER_FRACTIONS = Uint16Array.from({ length: 256 }, (_, i) => Math.round(256 * 2 ** (i / 256)));

export function toLog(value: number): number {
  const biased = (value + (value >>> 9)) | 0;
  const zeros = Math.clz32(biased);
  return ((32 - zeros) << 8) + LOG_FRACTIONS[((biased << zeros) >>> 23) & 255];
}

export function fromLog(log: number): number {
  const size = Math.abs(log);
  const bits = size >> 8;
  const value = bits <= 9 ? POWER_FRACTIONS[size & 255] >> (9 - bits) : POWER_FRACTIONS[size & 255] << (bits - 9);
  return log < 0 ? (0 - value) | 0 : value;
}
