const STEPS = 64;
const HALF = STEPS / 2;
const PEAK = 255;
const HALF_SINE = Uint8Array.from({ length: HALF }, (_, step) => PEAK * Math.sin((Math.PI * step) / HALF));

const SINE = 0;
const RAMP = 1;
const KEEPS_PHASE = 4;

/** The slow wave behind vibrato and tremolo. */
export class Oscillator {
  /** 0 is a sine, 1 a ramp, 2 and 3 a square; adding 4 keeps the phase across notes. */
  shape = SINE;
  private speed = 0;
  private depth = 0;
  private phase = 0;

  /** A digit of 0 keeps the last value. */
  set(parameter: number): void {
    this.speed = parameter >> 4 || this.speed;
    this.depth = parameter & 15 || this.depth;
  }

  startNote(): void {
    if (!(this.shape & KEEPS_PHASE)) this.phase = 0;
  }

  /** The wave times its depth, shifted down. Moves on by one tick. */
  next(shift: number): number {
    const step = this.phase % HALF;
    const isPositive = this.phase < HALF;
    const shape = this.shape & 3;
    const ramp = isPositive ? 8 * step : PEAK - 8 * step;
    const size = ((shape === SINE ? HALF_SINE[step] : shape === RAMP ? ramp : PEAK) * this.depth) >> shift;
    this.phase = (this.phase + this.speed) % STEPS;
    return isPositive ? size : 0 - size;
  }
}
