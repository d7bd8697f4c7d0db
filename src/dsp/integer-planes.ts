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
  for (let i = 0; i < count; i++) out[i] = samples[start + i] * scale;
}
