import { NEVER } from '../machine';
import { ADSR_1, ADSR_2, GAIN } from './registers';
import { RATE_PERIODS } from './tables';

const ATTACK = 0;
const DECAY = 1;
const SUSTAIN = 2;
const RELEASE = 3;

const FULL_LEVEL = 0x7ff;
const ATTACK_END = 0x7e0;
const BEND_LEVEL = 0x600;
const FASTEST_RATE = 31;

/** Steps fall on a clock that all voices share, not at times counted from the key-on. */
export function samplesToStep(rate: number, clock: number): number {
  const period = RATE_PERIODS[rate];
  return period === 0 ? NEVER : period - (clock % period);
}

/** A voice's ADSR or GAIN envelope. It says how long its level will hold, so that those samples can be made in one go. */
export class Envelope {
  level = 0;
  private phase = RELEASE;
  private nextLevel = 0;

  constructor(
    private readonly registers: Uint8Array,
    private readonly base: number,
  ) {}

  /** Silent until the next key-on. */
  get isOver(): boolean {
    return this.phase === RELEASE && this.level === 0;
  }

  start(): void {
    this.phase = ATTACK;
    this.level = 0;
  }

  release(): void {
    this.phase = RELEASE;
  }

  cut(): void {
    this.phase = RELEASE;
    this.level = 0;
  }

  /** Works out the next step from the registers, and returns after how many samples `step` is due. */
  plan(clock: number): number {
    if (this.phase === ATTACK && this.level >= ATTACK_END) this.phase = DECAY;
    let rate: number;
    if (this.phase === RELEASE) rate = this.planChange(-8, FASTEST_RATE);
    else rate = this.registers[this.base + ADSR_1] & 0x80 ? this.planAdsr() : this.planGain();
    return this.nextLevel === this.level ? NEVER : samplesToStep(rate, clock);
  }

  step(): void {
    // The sample may have ended since the plan was made.
    if (!this.isOver) this.level = this.nextLevel;
  }

  private planAdsr(): number {
    const first = this.registers[this.base + ADSR_1];
    const second = this.registers[this.base + ADSR_2];
    if (this.phase === ATTACK) {
      const rate = 2 * (first & 15) + 1;
      return this.planChange(rate === FASTEST_RATE ? 1024 : 32, rate);
    }
    const fall = this.exponentialFall();
    if (this.phase === DECAY && (this.level + fall) >> 8 === second >> 5) this.phase = SUSTAIN;
    return this.planChange(fall, this.phase === DECAY ? 16 + 2 * ((first >> 4) & 7) : second & 31);
  }

  private planGain(): number {
    const gain = this.registers[this.base + GAIN];
    const mode = gain >> 5;
    // Even here the chip leaves its decay phase, taking the mode bits for the sustain level.
    if (this.phase === DECAY && this.level >> 8 === mode) this.phase = SUSTAIN;
    if (mode < 4) return this.planChange(gain * 16 - this.level, FASTEST_RATE);
    if (mode === 4) return this.planChange(-32, gain & 31);
    if (mode === 5) return this.planChange(this.exponentialFall(), gain & 31);
    return this.planChange(mode === 7 && this.level >= BEND_LEVEL ? 8 : 32, gain & 31);
  }

  private exponentialFall(): number {
    return ~((this.level - 1) >> 8);
  }

  private planChange(change: number, rate: number): number {
    this.nextLevel = Math.max(0, Math.min(FULL_LEVEL, this.level + change));
    return rate;
  }
}
