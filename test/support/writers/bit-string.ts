// The simplest bit writer: fields are strings of '0' and '1', joined by the caller.

/** Takes pairs of value and width. */
export const fields = (...pairs) =>
  pairs
    .map((value, i) =>
      i % 2
        ? ''
        : Number(value)
            .toString(2)
            .padStart(pairs[i + 1], '0'),
    )
    .join('');

export const packBits = (bits, length = Math.ceil(bits.length / 8)) =>
  Uint8Array.from({ length }, (_, i) => parseInt(bits.slice(8 * i, 8 * i + 8).padEnd(8, '0'), 2));

export const times = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join('');
