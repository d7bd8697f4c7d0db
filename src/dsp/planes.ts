/** Audio is planar throughout: one array a channel. */
export function allocatePlanes(channels: number, frames: number): Float32Array[] {
  return Array.from({ length: channels }, () => new Float32Array(frames));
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
