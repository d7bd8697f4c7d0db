// V8 reloads each array's address and length at every turn of a loop, so a short body is twice as fast when it takes
// four samples a turn. `| 0` spares an index its overflow check.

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
  const end = fromStart + count;
  let i = fromStart;
  let at = toStart;
  for (; i < end - 3; i = (i + 4) | 0, at = (at + 4) | 0) {
    to[at] = from[i];
    to[(at + 1) | 0] = from[(i + 1) | 0];
    to[(at + 2) | 0] = from[(i + 2) | 0];
    to[(at + 3) | 0] = from[(i + 3) | 0];
  }
  while (i < end) to[at++] = from[i++];
}

/** Whether the first `count` samples are all numbers no further than `limit` from zero. */
export function staysWithin(samples: Float32Array, count: number, limit: number): boolean {
  const squaredLimit = limit * limit;
  let i = 0;
  // A small sum of squares clears eight samples with one comparison; from a large one on, each is looked at.
  // prettier-ignore
  for (; i < count - 7; i += 8) {
    const a = samples[i], b = samples[i + 1], c = samples[i + 2], d = samples[i + 3];
    const e = samples[i + 4], f = samples[i + 5], g = samples[i + 6], h = samples[i + 7];
    if (!(a * a + b * b + (c * c + d * d) + (e * e + f * f + (g * g + h * h)) <= squaredLimit)) break;
  }
  for (; i < count; i++) if (!(Math.abs(samples[i]) <= limit)) return false;
  return true;
}

/** Turns mid and side into their sum and difference, in place. The range's length is a multiple of four. */
// prettier-ignore
export function sumAndDifference(left: Float32Array, right: Float32Array, start: number, end: number): void {
  for (let a = start; a < end; a = (a + 4) | 0) {
    const b = (a + 1) | 0, c = (a + 2) | 0, d = (a + 3) | 0;
    const midA = left[a], midB = left[b], midC = left[c], midD = left[d];
    const sideA = right[a], sideB = right[b], sideC = right[c], sideD = right[d];
    left[a] = midA + sideA; left[b] = midB + sideB; left[c] = midC + sideC; left[d] = midD + sideD;
    right[a] = midA - sideA; right[b] = midB - sideB; right[c] = midC - sideC; right[d] = midD - sideD;
  }
}
