/** Decoded frames waiting to be heard. The counters never wrap, so they also serve as a clock. */
export class StereoRing {
  written = 0;
  taken = 0;
  private readonly left: Float32Array;
  private readonly right: Float32Array;
  private readonly mask: number;

  constructor(leastCapacity: number) {
    const capacity = 2 ** Math.ceil(Math.log2(leastCapacity));
    this.left = new Float32Array(capacity);
    this.right = new Float32Array(capacity);
    this.mask = capacity - 1;
  }

  get length(): number {
    return this.written - this.taken;
  }

  write(planes: Float32Array[], frames: number): void {
    const { left, right, mask } = this;
    for (let i = 0, at = this.written & mask; i < frames; i++, at = (at + 1) & mask) {
      left[at] = planes[0][i];
      right[at] = planes[1][i];
    }
    this.written += frames;
  }

  /** Returns how many frames there were. */
  take(out: Float32Array[], frames: number): number {
    const { left, right, mask } = this;
    const count = Math.min(frames, this.length);
    for (let i = 0, at = this.taken & mask; i < count; i++, at = (at + 1) & mask) {
      out[0][i] = left[at];
      out[1][i] = right[at];
    }
    this.taken += count;
    return count;
  }
}
