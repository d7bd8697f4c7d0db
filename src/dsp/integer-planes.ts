/** Lossless codecs work on integers and convert last. */
export function allocateIntegerPlanes(channels: number, frames: number): Int32Array[] {
  return Array.from({ length: channels }, () => new Int32Array(frames));
}

/** Writes `count` samples of `depth` bits, from `start`, to the beginning of `out`. */
export function integersToFloats(
  samples: Int32Array,
  start: number,
  count: number,
  depth: number,
  out: Float32Array,
): void {
  const scale = 1 / ((1 << (depth - 1)) >>> 0);
  let i = 0;
  // Four a turn, for the reason given in planes.ts.
  for (let from = start; i < count - 3; i += 4, from = (from + 4) | 0) {
    out[i] = samples[from] * scale;
    out[(i + 1) | 0] = samples[(from + 1) | 0] * scale;
    out[(i + 2) | 0] = samples[(from + 2) | 0] * scale;
    out[(i + 3) | 0] = samples[(from + 3) | 0] * scale;
  }
  for (; i < count; i++) out[i] = samples[start + i] * scale;
}

/** -1, 0 or 1, without a branch or a double. */
export function signOf(value: number): number {
  return (value >> 31) | ((0 - value) >>> 31);
}

const magnitudeOf = (sample: number): number => sample ^ (sample >> 31);

/** Whether the first `count` samples fit `depth` bits. */
export function fitsDepth(samples: Int32Array, count: number, depth: number): boolean {
  let magnitudes = 0;
  let i = 0;
  for (; i < count - 3; i += 4) {
    magnitudes |= magnitudeOf(samples[i]) | magnitudeOf(samples[(i + 1) | 0]);
    magnitudes |= magnitudeOf(samples[(i + 2) | 0]) | magnitudeOf(samples[(i + 3) | 0]);
  }
  for (; i < count; i++) magnitudes |= magnitudeOf(samples[i]);
  return magnitudes >> (depth - 1) === 0;
}

/** Lays samples out as a WAV file does, for checksums. `view` needs three spare bytes. Returns the length. */
export function interleaveIntegers(
  planes: Int32Array[],
  frames: number,
  sampleBytes: number,
  bias: number,
  view: DataView,
): number {
  let i = 0;
  if (planes.length === 2 && sampleBytes === 2 && bias === 0) {
    // A frame of CD audio is one word.
    const left = planes[0];
    const right = planes[1];
    for (; i < frames - 1; i += 2) {
      view.setInt32(i << 2, (left[i] & 0xffff) | (right[i] << 16), true);
      view.setInt32((i << 2) | 4, (left[i | 1] & 0xffff) | (right[i | 1] << 16), true);
    }
  }
  let offset = i * planes.length * sampleBytes;
  for (; i < frames; i++) {
    // The next sample overwrites the bytes that a whole word has too many.
    for (let channel = 0; channel < planes.length; channel++, offset += sampleBytes) {
      view.setInt32(offset, planes[channel][i] + bias, true);
    }
  }
  return offset;
}
