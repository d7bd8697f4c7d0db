import type { StepSynth } from '../../dsp/step-synth';

export const NES_NTSC_CLOCK = 1_789_773;
export const NES_PAL_CLOCK = 1_662_607;

/** The mixer's whole range, in the output's units. */
export const MIXER_RANGE = 0x10000;
/** The height of a 2A03 pulse at full volume, against which every expansion chip's level is measured. */
export const FULL_PULSE = 0.1494 * MIXER_RANGE;

/** The 2A03 or a cartridge's chip. Each picks its own registers out of the CPU's accesses. */
export interface SoundChip {
  isRegister(address: number): boolean;
  /** The caller has run the chip up to `cycle`. */
  write(address: number, value: number, cycle: number): void;
  runTo(end: number): void;
  /** Makes cycles count from `cycles` on. */
  rewind(cycles: number): void;
  /** For a chip with registers that can be read. */
  read?(address: number): number | undefined;
}

/** Turns a chip's level into steps. */
export class Dac {
  private height = 0;

  /** @param scale The output's units for a level of 1. */
  constructor(
    private readonly output: StepSynth,
    private readonly scale: number,
  ) {}

  get isMuted(): boolean {
    return this.output.isMuted;
  }

  set(level: number, cycle: number): void {
    const height = (level * this.scale) | 0;
    if (height !== this.height) this.output.addStep(cycle, height - this.height);
    this.height = height;
  }
}

/** A divider. A new period takes effect after the tick that is under way. */
export class Timer {
  next = 0;

  constructor(public period: number) {}

  /** Returns the cycle of the tick. */
  tick(): number {
    const cycle = this.next;
    this.next = cycle + this.period;
    return cycle;
  }

  /** Takes every tick before `end` at once, and returns how many there were. */
  passTo(end: number): number {
    if (this.next >= end) return 0;
    const ticks = (((end - 1 - this.next) / this.period) | 0) + 1;
    this.next += ticks * this.period;
    return ticks;
  }
}
