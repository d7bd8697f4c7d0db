// The Rice and range codes both keep a decaying sum of their values, and a width that follows it.

export const FIRST_WIDTH = 10;
export const FIRST_SUM = 16 << FIRST_WIDTH;
const LARGEST_WIDTH = 24;

export const bitLength = (value: number): number => 32 - Math.clz32(value);

/** A bit at a time, by the differences' sign bits. */
export function nextWidth(width: number, sum: number): number {
  const wanted = bitLength(sum >>> 5);
  return width + ((wanted - width) >> 31) + (((width - wanted) & (width - LARGEST_WIDTH)) >>> 31);
}
