/** Audio is planar throughout: one array a channel. */
export function allocatePlanes(channels: number, frames: number): Float32Array[] {
  return Array.from({ length: channels }, () => new Float32Array(frames));
}

/** Doubles, for samples of more than a float's 24 bits. Code that reads and writes planes cannot tell the difference. */
export function allocateWidePlanes(channels: number, frames: number): Float32Array[] {
  return Array.from({ length: channels }, () => new Float64Array(frames) as unknown as Float32Array);
}

/** Copies without `subarray`, which would allocate a view on the audio thread. */
export function copySamples(
  from: Float32Array,
  fromStart: number,
  to: Float32Array,
  toStart: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) to[toStart + i] = from[fromStart + i];
}
