/** A gain that moves to its target in a straight line, so that a change makes no click. At rest on 1 it is exact. */
export class Ramp {
  private step = 0;
  private framesLeft = 0;
  private target: number;

  constructor(public value: number) {
    this.target = value;
  }

  get isMoving(): boolean {
    return this.framesLeft > 0;
  }

  get isSilent(): boolean {
    return this.value === 0 && this.framesLeft === 0;
  }

  moveTo(target: number, frames: number): void {
    this.target = target;
    this.framesLeft = target === this.value ? 0 : Math.round(frames);
    if (this.framesLeft === 0) this.value = target;
    else this.step = (target - this.value) / this.framesLeft;
  }

  /** Advances by one frame. */
  next(): number {
    if (this.framesLeft > 0) this.value = --this.framesLeft === 0 ? this.target : this.value + this.step;
    return this.value;
  }

  apply(left: Float32Array, right: Float32Array, frames: number): void {
    if (this.value === 1 && this.framesLeft === 0) return;
    for (let i = 0; i < frames; i++) {
      const gain = this.next();
      left[i] *= gain;
      right[i] *= gain;
    }
  }
}
