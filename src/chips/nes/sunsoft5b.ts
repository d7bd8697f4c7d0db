import type { StepSynth } from '../../dsp/step-synth';
import { Dac, FULL_PULSE, type SoundChip, Timer } from './sound-chip';

const SELECT_PORT = 0xc000;
const DATA_PORT = 0xe000;

const NOISE_PERIOD = 6;
const DISABLES = 7;
const VOLUMES = 8;
const ENVELOPE_PERIOD = 11;
const ENVELOPE_SHAPE = 13;

const USES_ENVELOPE = 0x10;
const CONTINUE = 8;
const ATTACK = 4;
const ALTERNATE = 2;
const HOLD = 1;

// Timers 0 to 2 are the tones'.
const NOISE = 3;
const ENVELOPE = 4;

/** Steps of 1.5 dB. Volume 12, which is step 25, is 1.3 dB below a pulse. */
const LEVELS = Int32Array.from({ length: 32 }, (_, step) =>
  step < 2 ? 0 : FULL_PULSE * 10 ** ((1.5 * (step - 25) - 1.3) / 20),
);

/** Sunsoft's 5B, a YM2149: three square waves that share a noise source and an envelope. */
export class Sunsoft5b implements SoundChip {
  private readonly registers = new Uint8Array(16);
  private readonly timers = [16, 16, 16, 32, 16].map((period) => new Timer(period));
  private readonly dac: Dac;
  private selected = 0;
  /** A bit for each tone. */
  private tones = 0;
  private noiseShifter = 1;
  /** Counts through two ramps of 32 steps, after which every shape repeats or holds. */
  private envelopeStep = 0;

  constructor(output: StepSynth, volume: number) {
    this.dac = new Dac(output, volume);
  }

  isRegister(address: number): boolean {
    // Not the mirrors from $F800 up, which are the Namco 163's in a file with both chips.
    return address >= SELECT_PORT && address < 0xf800;
  }

  write(address: number, value: number, cycle: number): void {
    if (address < DATA_PORT) this.selected = value;
    if (address < DATA_PORT || this.selected > 15) return;
    const { registers, timers } = this;
    registers[this.selected] = value;
    for (let i = 0; i < 3; i++) this.setPeriod(i, 16, registers[2 * i] | ((registers[2 * i + 1] & 15) << 8), cycle);
    this.setPeriod(NOISE, 32, registers[NOISE_PERIOD] & 31, cycle);
    this.setPeriod(ENVELOPE, 16, registers[ENVELOPE_PERIOD] | (registers[ENVELOPE_PERIOD + 1] << 8), cycle);
    if (this.selected === ENVELOPE_SHAPE) {
      this.envelopeStep = 0;
      timers[ENVELOPE].next = cycle + timers[ENVELOPE].period;
    }
    this.mix(cycle);
  }

  runTo(end: number): void {
    const { timers } = this;
    const heard = this.heardTimers();
    for (let i = 0; i <= ENVELOPE; i++) {
      const isHeard = (heard & (1 << i)) !== 0;
      if (isHeard && !this.dac.isMuted) continue;
      const ticks = timers[i].passTo(end);
      // Nobody can tell where noise stands, so it rests while it is not used.
      if (isHeard || i !== NOISE) this.advance(i, ticks);
    }
    if (this.dac.isMuted) return this.mix(end);
    for (;;) {
      let earliest = 0;
      for (let i = 1; i <= ENVELOPE; i++) if (timers[i].next < timers[earliest].next) earliest = i;
      if (timers[earliest].next >= end) return;
      this.advance(earliest, 1);
      this.mix(timers[earliest].tick());
    }
  }

  rewind(cycles: number): void {
    for (let i = 0; i <= ENVELOPE; i++) this.timers[i].next -= cycles;
  }

  /** These dividers count up to their period, so a new one applies to the count under way. */
  private setPeriod(index: number, unit: number, count: number, cycle: number): void {
    const timer = this.timers[index];
    const period = unit * Math.max(1, count);
    timer.next = Math.max(cycle, timer.next + period - timer.period);
    timer.period = period;
  }

  private heardTimers(): number {
    const enables = ~this.registers[DISABLES];
    let heard = 0;
    for (let channel = 0; channel < 3; channel++) {
      const volume = this.registers[VOLUMES + channel] & 31;
      if (volume === 0) continue;
      heard |= enables & (1 << channel);
      if (enables & (8 << channel)) heard |= 1 << NOISE;
      if (volume & USES_ENVELOPE) heard |= 1 << ENVELOPE;
    }
    return heard;
  }

  private advance(index: number, ticks: number): void {
    if (index < NOISE) this.tones ^= (ticks & 1) << index;
    else if (index === ENVELOPE) {
      const repeats = (this.registers[ENVELOPE_SHAPE] & (CONTINUE | HOLD)) === CONTINUE;
      this.envelopeStep = repeats ? (this.envelopeStep + ticks) & 63 : Math.min(32, this.envelopeStep + ticks);
    } else {
      let shifter = this.noiseShifter;
      for (let i = 0; i < ticks; i++) shifter = (shifter >> 1) | (((shifter ^ (shifter >> 3)) & 1) << 16);
      this.noiseShifter = shifter;
    }
  }

  private envelope(): number {
    const shape = this.registers[ENVELOPE_SHAPE];
    const step = this.envelopeStep;
    const isSecondRamp = step >= 32;
    if (isSecondRamp && !(shape & CONTINUE)) return 0;
    const isRising = ((shape & ATTACK) !== 0) !== (isSecondRamp && (shape & ALTERNATE) !== 0);
    const progress = isSecondRamp && shape & HOLD ? 31 : step & 31;
    return isRising ? progress : 31 - progress;
  }

  private mix(cycle: number): void {
    const disables = this.registers[DISABLES];
    const open = (this.tones | disables) & (this.noiseShifter & 1 ? 7 : disables >> 3);
    let sum = 0;
    for (let channel = 0; channel < 3; channel++) {
      if (!(open & (1 << channel))) continue;
      const volume = this.registers[VOLUMES + channel];
      sum += LEVELS[volume & USES_ENVELOPE ? this.envelope() : 2 * (volume & 15) + 1];
    }
    this.dac.set(sum, cycle);
  }
}
