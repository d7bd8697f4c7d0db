import { type SidWaveforms, WAVE_STEPS } from './sid-waveforms';

/** Oscillators and the filter move this many cycles at a time: about 123 kHz. */
export const CYCLES_PER_TICK = 8;

// The bits of the control register.
const SYNC = 0x02;
const RING = 0x04;
const TEST = 0x08;
const SAWTOOTH = 0x20;
const PULSE = 0x40;
const NOISE = 0x80;

/** Times within a tick are whole parts of this, because a fraction would be boxed, and so allocate. */
const TICK = 4096;
const PHASE_MASK = 0xffffff;
const HALF_CYCLE = 0x800000;
/** The noise register shifts when this bit of the phase rises. */
const NOISE_CLOCK = 0x80000;
const NOISE_MASK = 0x7fffff;
/** The noise register's bits that make the output, from its top bit down. */
const NOISE_TAPS = [20, 18, 14, 11, 9, 5, 2, 0];
/** Held in test for this many ticks, the noise register has filled with ones. */
const NOISE_FILL_TICKS = 0x8000 / CYCLES_PER_TICK;

/** A SID voice's 24-bit phase, its noise register and the waveform made of them. */
export class SidOscillator {
  /** The voice that this one is synchronised to and ring-modulated by. */
  source: SidOscillator = this;
  frequency = 0;
  /** The phase at which the pulse goes high. */
  pulseStart = 0;
  private control = 0;
  private phase = 0;
  private phaseBefore = 0;
  /** Where the phase was when a sync reset it in this tick, or -1. */
  private phaseAtSync = -1;
  private tableStart = 0;
  private ringMask = 0;
  private noiseRegister = NOISE_MASK;
  private noise = 0xff0;
  private ticksInTest = 0;
  /** With no waveform chosen, the converter's input floats at its last value. */
  private floating = 0;
  /** The last sample, held back so that an edge in the next tick can still round it off. */
  private pending = 0;
  private upcoming = 0;

  constructor(private readonly waveforms: SidWaveforms) {}

  /** Whether `pass` would miss something that happens from tick to tick. */
  get needsEveryTick(): boolean {
    return (this.control & SYNC) !== 0 || this.control >> 4 > NOISE >> 4;
  }

  private get step(): number {
    return this.control & TEST ? 0 : this.frequency * CYCLES_PER_TICK;
  }

  private get hasTopBitRisen(): boolean {
    return (~this.phaseBefore & this.phase & HALF_CYCLE) !== 0;
  }

  setControl(control: number): void {
    this.floating = this.valueAfter(0);
    if (control & TEST) this.phase = this.phaseBefore = 0;
    else if (this.control & TEST) this.leaveTest();
    this.control = control;
    this.tableStart = ((control >> 4) & 7) * WAVE_STEPS;
    this.ringMask = (control & (RING | SAWTOOTH)) === RING ? HALF_CYCLE : 0;
  }

  /** The 12-bit output a few cycles after the last tick. */
  valueAfter(cycles: number): number {
    const phase = this.control & TEST ? 0 : (this.phase + cycles * this.frequency) & PHASE_MASK;
    return this.valueAt(phase, this.source.phase);
  }

  /** The first part of a tick, which every voice must take before any takes the second. */
  advance(): void {
    const before = (this.phaseBefore = this.phase);
    this.phase = (before + this.step) & PHASE_MASK;
    this.phaseAtSync = -1;
    if (~before & this.phase & NOISE_CLOCK) this.shiftNoise();
    else if (this.control & TEST) this.countTestTicks(1);
  }

  /** The second part. The reset falls between ticks, so the phase has already moved on from 0. */
  synchronise(): void {
    const { source } = this;
    if (!(this.control & SYNC) || !source.hasTopBitRisen) return;
    const since = ((this.step * source.timeSinceHalf()) / TICK) | 0;
    this.phaseAtSync = (this.phase - since) & PHASE_MASK;
    this.phase = since;
  }

  pass(ticks: number): void {
    const end = this.phase + ticks * this.step;
    const shifts = ((end + NOISE_CLOCK) >> 20) - ((this.phase + NOISE_CLOCK) >> 20);
    for (let i = 0; i < shifts; i++) this.shiftNoise();
    if (this.control & TEST) this.countTestTicks(ticks);
    this.phase = end & PHASE_MASK;
  }

  /** The output of the tick before, with each jump spread over the two samples around it so that it does not alias. */
  nextSample(): number {
    const { phase, phaseBefore, source, pulseStart } = this;
    this.upcoming = this.valueAt(phase, source.phase);
    if (this.phaseAtSync >= 0) {
      const height = this.valueAt(0, source.phase) - this.valueAt(this.phaseAtSync, source.phaseBefore);
      this.roundEdge(height, source.timeSinceHalf());
    } else {
      if (phase < phaseBefore) this.roundEdgeAt(0);
      if (this.control & PULSE && pulseStart > 0 && ((phase - pulseStart) & PHASE_MASK) < this.step) {
        this.roundEdgeAt(pulseStart);
      }
      if ((source.phase ^ source.phaseBefore) & this.ringMask) {
        this.roundEdge(this.upcoming - this.valueAt(phase, source.phaseBefore), source.timeSinceHalf());
      }
    }
    const sample = this.pending;
    this.pending = this.upcoming;
    return sample;
  }

  private valueAt(phase: number, sourcePhase: number): number {
    const { control } = this;
    if (control < 0x10) return this.floating;
    if (control & PULSE && phase < this.pulseStart && !(control & TEST)) return 0;
    const value = this.waveforms.at(this.tableStart + ((phase ^ (~sourcePhase & this.ringMask)) >> 12));
    return control & NOISE ? value & this.noise : value;
  }

  /** How long ago the phase's top bit changed. */
  private timeSinceHalf(): number {
    return Math.min(TICK, (TICK * (this.phase & (HALF_CYCLE - 1))) / (this.step || 1)) | 0;
  }

  private roundEdgeAt(edge: number): void {
    const sourcePhase = this.source.phase;
    const height = this.valueAt(edge, sourcePhase) - this.valueAt((edge - 1) & PHASE_MASK, sourcePhase);
    this.roundEdge(height, ((TICK * ((this.phase - edge) & PHASE_MASK)) / this.step) | 0);
  }

  private roundEdge(height: number, age: number): void {
    this.pending += ((height * age * age) / (2 * TICK * TICK)) | 0;
    this.upcoming -= ((height * (TICK - age) * (TICK - age)) / (2 * TICK * TICK)) | 0;
  }

  private shiftNoise(): void {
    // Combined with another waveform, the register takes in that waveform's zeros and soon falls silent.
    if (this.control >> 4 > NOISE >> 4) {
      const value = this.valueAt(this.phase, this.source.phase);
      for (let i = 0; i < 8; i++) if (!(value & (0x800 >> i))) this.noiseRegister &= ~(1 << NOISE_TAPS[i]);
    }
    const register = this.noiseRegister;
    this.setNoise((register << 1) | (((register >> 22) ^ (register >> 17)) & 1));
  }

  private countTestTicks(ticks: number): void {
    this.ticksInTest = Math.min(NOISE_FILL_TICKS, this.ticksInTest + ticks);
    if (this.ticksInTest === NOISE_FILL_TICKS) this.setNoise(NOISE_MASK);
  }

  /** Completes a shift with the feedback forced, which is how a tune revives a register that is all zeros. */
  private leaveTest(): void {
    this.ticksInTest = 0;
    this.setNoise((this.noiseRegister << 1) | (~(this.noiseRegister >> 17) & 1));
  }

  private setNoise(register: number): void {
    this.noiseRegister = register & NOISE_MASK;
    let noise = 0;
    for (let i = 0; i < 8; i++) noise = (noise << 1) | ((register >> NOISE_TAPS[i]) & 1);
    this.noise = noise << 4;
  }
}
