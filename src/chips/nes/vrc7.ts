import type { StepSynth } from '../../dsp/step-synth';
import { FM_PEAK, FmOperator, SAMPLES_PER_CONTROL } from './fm-operator';
import { Dac, FULL_PULSE, type SoundChip, Timer } from './sound-chip';
import { VRC7_INSTRUMENTS } from './tables';

const SELECT_PORT = 0x9010;
const DATA_PORT = 0x9030;
const CHANNELS = 6;
const CYCLES_PER_SAMPLE = 36;
const KEY_DOWN = 0x1000;
/** A channel's widest swing is 11 dB above a pulse. */
const LEVEL_STEP = (3.55 * FULL_PULSE) / (2 * FM_PEAK);

/** In samples: 3.7 Hz and 6.1 Hz. */
const TREMOLO_PERIOD = 210 * 64;
const VIBRATO_PERIOD = 8 * 1024;
const VIBRATO_SHAPE = [0, 1, 2, 1, 0, -1, -2, -1];

class FmChannel {
  private readonly modulator = new FmOperator(0);
  private readonly carrier = new FmOperator(1);
  private isKeyDown = false;
  private feedback = 0;
  private newer = 0;
  private older = 0;

  get hasEnded(): boolean {
    return this.carrier.hasEnded;
  }

  configure(instrument: Uint8Array, pitch: number, volume: number): void {
    this.modulator.configure(instrument, pitch, volume);
    this.carrier.configure(instrument, pitch, volume);
    this.feedback = instrument[3] & 7;
    if (this.isKeyDown === ((pitch & KEY_DOWN) !== 0)) return;
    this.isKeyDown = !this.isKeyDown;
    this.modulator.setKey(this.isKeyDown);
    this.carrier.setKey(this.isKeyDown);
  }

  control(tremolo: number, vibrato: number): void {
    const { modulator, carrier } = this;
    if (carrier.isDamped) {
      modulator.startAttack();
      carrier.startAttack();
      this.newer = this.older = 0;
    }
    modulator.control(tremolo, vibrato);
    carrier.control(tremolo, vibrato);
  }

  nextSample(): number {
    const modulation = this.modulator.nextSample(this.feedback ? (this.newer + this.older) >> (9 - this.feedback) : 0);
    this.older = this.newer;
    this.newer = modulation;
    return this.carrier.nextSample(modulation);
  }

  passSamples(count: number): void {
    this.modulator.passSamples(count);
    this.carrier.passSamples(count);
  }
}

/** Konami's VRC7, a cut-down YM2413: six two-operator FM channels, fifteen fixed instruments and one free one. */
export class Vrc7 implements SoundChip {
  private readonly registers = new Uint8Array(0x40);
  private readonly instruments: Uint8Array[];
  private readonly channels = Array.from({ length: CHANNELS }, () => new FmChannel());
  private readonly timer = new Timer(CYCLES_PER_SAMPLE);
  private readonly dac: Dac;
  private selected = 0;
  private sampleCount = 0;

  /** @param instrumentSet Replaces the fixed instruments: 16 of 8 bytes, of which the first is not used. */
  constructor(output: StepSynth, volume: number, instrumentSet?: Uint8Array) {
    this.dac = new Dac(output, volume * LEVEL_STEP);
    const fixed = VRC7_INSTRUMENTS.map((hex, index) =>
      Uint8Array.from(
        { length: 8 },
        (_, i) => instrumentSet?.[8 * index + 8 + i] ?? parseInt(hex.slice(2 * i, 2 * i + 2), 16),
      ),
    );
    // The free instrument is the first eight registers.
    this.instruments = [this.registers, ...fixed];
  }

  isRegister(address: number): boolean {
    return address === SELECT_PORT || address === DATA_PORT;
  }

  write(address: number, value: number): void {
    if (address === SELECT_PORT) this.selected = value;
    if (address === SELECT_PORT || this.selected >= 0x40) return;
    const { registers, selected } = this;
    registers[selected] = value;
    for (let i = 0; i < CHANNELS; i++) {
      if (selected >= 0x10 && (selected & 15) !== i) continue;
      const pitch = registers[0x10 + i] | (registers[0x20 + i] << 8);
      this.channels[i].configure(this.instruments[registers[0x30 + i] >> 4], pitch, registers[0x30 + i] & 15);
    }
  }

  runTo(end: number): void {
    const { timer, channels, dac } = this;
    while (timer.next < end) {
      const isControlDue = this.sampleCount % SAMPLES_PER_CONTROL === 0;
      if (isControlDue) this.control();
      // The last samples before `end` are always made, which keeps the level and the feedback current.
      if (isControlDue && dac.isMuted && timer.next + 2 * SAMPLES_PER_CONTROL * CYCLES_PER_SAMPLE < end) {
        for (let i = 0; i < CHANNELS; i++) if (!channels[i].hasEnded) channels[i].passSamples(SAMPLES_PER_CONTROL);
        timer.next += SAMPLES_PER_CONTROL * CYCLES_PER_SAMPLE;
        this.sampleCount += SAMPLES_PER_CONTROL;
        continue;
      }
      let sum = 0;
      for (let i = 0; i < CHANNELS; i++) if (!channels[i].hasEnded) sum += channels[i].nextSample();
      dac.set(sum, timer.tick());
      this.sampleCount++;
    }
  }

  rewind(cycles: number): void {
    this.timer.next -= cycles;
    this.sampleCount %= (TREMOLO_PERIOD * VIBRATO_PERIOD) / 128;
  }

  private control(): void {
    const ramp = (this.sampleCount % TREMOLO_PERIOD) >> 6;
    const tremolo = Math.min(ramp, 210 - ramp) >> 3;
    const vibrato = VIBRATO_SHAPE[(this.sampleCount % VIBRATO_PERIOD) >> 10];
    for (let i = 0; i < CHANNELS; i++) if (!this.channels[i].hasEnded) this.channels[i].control(tremolo, vibrato);
  }
}
