import { FAST_1, FAST_3, FILTER_1, FILTER_2, JOIN_1_2, NINE_BIT_POLY, SLOW_BASE } from '../../chips/atari/pokey';
import type { MptSounds } from './config';
import { type Ensemble, lowerVolume, Registers, Voice } from './ensemble';
import { type Accent, AccentKind, MptEffect, type MptInstrument } from './instruments';
import { FULL_LEVEL } from './score';
import { MPT_WIDE_BASSES } from './tables';

const NOTE_MASK = 63;
const SQUARE_VIBRATO = [1, 1, 0, 0, -1, -1, 0, 0];
const FAST_CLOCK_BY_CHANNEL = [FAST_1, 0, FAST_3, 0];

/** Rises from 1 to `depth`, falls to one below its opposite, and returns. */
function triangle(step: number, depth: number): number {
  if (depth === 0) return step + 1;
  const span = 2 * depth + 1;
  return depth - Math.abs(((step + depth + 2) % (2 * span)) - span);
}

class MptVoice extends Voice {
  control = 0;
  divisor = 0;
  audioControl = 0;
  /** For the channel that filters this one. */
  filterDivisor = 0;
  /** For the lower of two joined channels. */
  lowDivisor = 0;
  /** Steps without an accent: the effect waits during the others. */
  private plainSteps = 0;
  /** What the effect adds to the note and to the divisor. */
  private noteShift = 0;
  private detune = 0;
  /** A note keeps the effect, the fade and the scale that it began with, even if the instrument changes. */
  private struck: MptInstrument | undefined;
  private scaleOffset = 0;

  constructor(
    private readonly sounds: MptSounds,
    private readonly channel: number,
  ) {
    super();
  }

  private get instrument(): MptInstrument | undefined {
    return this.isSounding ? this.sounds.instruments[this.instrumentNumber] : undefined;
  }

  override play(note: number): void {
    super.play(note);
    this.plainSteps = 0;
    this.struck = this.instrument;
    this.scaleOffset = this.struck?.scaleOffset ?? 0;
    this.divisor = this.sounds.scales[this.scaleOffset + (note & NOTE_MASK)];
  }

  step(clock: number, random: number): void {
    const { instrument, age } = this;
    if (!instrument) {
      this.control = 0;
      this.audioControl = 0;
      return;
    }
    const struck = this.struck ?? instrument;
    this.followEnvelope(instrument.envelope.controls, struck.envelope.fadeSteps);
    this.audioControl = instrument.audioControl;
    const accent = age < instrument.accents.length ? instrument.accents[age] : undefined;
    if (accent) {
      this.applyAccent(accent, random);
    } else {
      this.applyEffect(struck, clock);
      const note = this.note + instrument.arpeggio[this.plainSteps++ % instrument.arpeggio.length];
      this.tune(instrument, this.noteShift === 0 ? note : (note + this.noteShift) & NOTE_MASK);
    }
    this.age++;
  }

  /** A change of level is not heard once the note is fading. */
  private followEnvelope(controls: number[], fadeSteps: number): void {
    const stepsPastEnd = this.age - controls.length + 1;
    if (stepsPastEnd <= 0) this.control = lowerVolume(controls[this.age], FULL_LEVEL - this.level);
    else if (fadeSteps > 0 && stepsPastEnd % fadeSteps === 0) this.control = lowerVolume(this.control, 1);
  }

  private applyAccent({ kind, value }: Accent, random: number): void {
    if (kind === AccentKind.Detune) this.divisor = (this.divisor + value) & 0xff;
    else if (kind === AccentKind.Transpose)
      this.divisor = this.sounds.scales[this.scaleOffset + ((this.note + value) & NOTE_MASK)];
    else this.divisor = kind === AccentKind.Random ? value & random : value;

    if (kind === AccentKind.FastClock) this.audioControl = FAST_CLOCK_BY_CHANNEL[this.channel];
    else if (kind === AccentKind.ShortNoise) this.audioControl = NINE_BIT_POLY;
    else if (kind === AccentKind.SlowClock) this.audioControl = SLOW_BASE;
    else this.audioControl = 0;
  }

  /** @param clock The square vibrato runs on through all notes. */
  private applyEffect({ effect, effectDepth: depth, effectDelay }: MptInstrument, clock: number): void {
    const step = this.plainSteps - effectDelay;
    this.noteShift = 0;
    this.detune = 0;
    if (step < 0) return;
    switch (effect) {
      case MptEffect.SquareVibrato:
        this.detune = depth * SQUARE_VIBRATO[clock % SQUARE_VIBRATO.length];
        break;
      case MptEffect.Detune:
        this.detune = -depth;
        break;
      case MptEffect.SlideDown:
        this.detune = depth * step;
        break;
      case MptEffect.SlideUp:
        this.detune = -depth * step;
        break;
      case MptEffect.NoteSlideDown:
        this.noteShift = -depth * step;
        break;
      case MptEffect.NoteSlideUp:
        this.noteShift = depth * step;
        break;
      case MptEffect.TriangleVibrato:
        this.detune = triangle(step, depth);
        break;
      case MptEffect.NoteVibrato:
        this.noteShift = triangle(step, depth);
    }
  }

  private tune({ filterInterval, audioControl }: MptInstrument, note: number): void {
    const { scaleOffset } = this;
    const { scales } = this.sounds;
    if (this.channel === 1 && audioControl & JOIN_1_2) {
      this.lowDivisor = MPT_WIDE_BASSES[note & NOTE_MASK] & 0xff;
      this.divisor = MPT_WIDE_BASSES[note & NOTE_MASK] >> 8;
    } else {
      // An arpeggio can carry a note into the scales that follow its own.
      this.divisor = scales[scaleOffset | (note & 0xff)] + this.detune;
    }
    this.filterDivisor = scales[scaleOffset + ((note + filterInterval) & NOTE_MASK)] + this.detune + 1;
  }
}

/** A voice a channel. A filtered or 16-bit voice also tunes the channel that it needs, whatever plays there. */
export class MptEnsemble implements Ensemble {
  readonly voices: MptVoice[];
  readonly registers = new Registers();
  private clock = 0;

  constructor(sounds: MptSounds) {
    this.voices = Array.from({ length: 4 }, (_, channel) => new MptVoice(sounds, channel));
  }

  step(random: number): void {
    const { voices, registers } = this;
    for (let channel = 0; channel < voices.length; channel++) voices[channel].step(this.clock, random);
    if (voices[0].audioControl & FILTER_1) voices[2].divisor = voices[0].filterDivisor;
    if (voices[1].audioControl & FILTER_2) voices[3].divisor = voices[1].filterDivisor;
    if (voices[1].audioControl & JOIN_1_2) voices[0].divisor = voices[1].lowDivisor;
    let audioControl = 0;
    for (let channel = 0; channel < voices.length; channel++) {
      const voice = voices[channel];
      registers.setChannel(channel, voice.divisor, voice.control);
      audioControl |= voice.audioControl;
    }
    registers.setAudioControl(audioControl);
    this.clock++;
  }
}
