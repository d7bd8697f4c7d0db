import {
  FAST_1,
  FAST_3,
  FILTER_1,
  FILTER_2,
  JOIN_1_2,
  JOIN_3_4,
  NINE_BIT_POLY,
  SLOW_BASE,
} from '../../chips/atari/pokey';
import type { DltSounds } from './config';
import { controlAt, type Ensemble, Registers, Voice } from './ensemble';
import { AccentKind, type DltInstrument } from './instruments';
import { DLT_DIVISORS } from './tables';

const SHARED_BITS = NINE_BIT_POLY | SLOW_BASE;
/** The bits of AUDCTL that an instrument may set from each channel. */
const ALLOWED_BITS = [FAST_1 | JOIN_1_2 | FILTER_1, FILTER_2, FAST_3 | JOIN_3_4, 0].map((own) => own | SHARED_BITS);

class DltVoice extends Voice {
  control = 0;
  divisor = 0;
  audioControl = 0;
  /** For the channel that filters this one. */
  filterDivisor = 0;
  /** Steps without an accent: the arpeggio and the slide wait during the others. */
  private plainSteps = 0;
  private isCut = false;

  constructor(private readonly instruments: DltInstrument[]) {
    super();
  }

  override play(note: number): void {
    super.play(note);
    this.plainSteps = 0;
    this.isCut = false;
  }

  /** When the voice is switched on again, its note goes on only if some of the envelope is left. */
  rest(): void {
    this.isCut = this.age >= this.instruments[this.instrumentNumber].envelope.controls.length;
  }

  step(): void {
    const { age } = this;
    const instrument = this.instruments[this.instrumentNumber];
    this.control = this.isCut ? 0 : controlAt(instrument.envelope, age);
    this.audioControl = instrument.audioControl;
    const slid = instrument.slide * this.plainSteps;
    const accent = age < instrument.accents.length ? instrument.accents[age] : undefined;
    if (!accent) {
      this.divisor = this.arpeggioDivisor(instrument, 0) + slid;
      const hasInterval = age < instrument.accents.length || instrument.holdsFilterInterval;
      this.filterDivisor = this.arpeggioDivisor(instrument, hasInterval ? instrument.filterInterval : 0) + slid - 1;
      this.plainSteps++;
    } else if (accent.kind === AccentKind.Fixed) {
      this.divisor = accent.value;
    } else {
      this.divisor = this.shifted(this.note, accent.value, accent.kind === AccentKind.Detune) + slid;
      this.filterDivisor = this.divisor - 1;
    }
    this.age++;
  }

  private arpeggioDivisor({ arpeggio, arpeggioSteps, isVibrato }: DltInstrument, interval: number): number {
    return this.shifted(
      this.note + interval,
      arpeggio[Math.floor(this.plainSteps / arpeggioSteps) % arpeggio.length],
      isVibrato,
    );
  }

  private shifted(note: number, amount: number, isDetune: boolean): number {
    return isDetune ? DLT_DIVISORS[note & 0xff] + amount : DLT_DIVISORS[(note + amount) & 0xff];
  }
}

/** A voice a channel. A filtered voice tunes the channel two above its own, unless that one is in use. */
export class DltEnsemble implements Ensemble {
  readonly voices: DltVoice[];
  readonly registers = new Registers();

  constructor({ instruments }: DltSounds) {
    this.voices = Array.from({ length: 4 }, () => new DltVoice(instruments));
  }

  step(): void {
    const { voices, registers } = this;
    let audioControl = 0;
    for (let channel = 0; channel < voices.length; channel++) {
      const voice = voices[channel];
      if (!voice.isSounding || voice.level === 0) {
        voice.rest();
        registers.setControl(channel, 0);
        continue;
      }
      voice.step();
      registers.setChannel(channel, voice.divisor, voice.control);
      const bits = voice.audioControl & ALLOWED_BITS[channel];
      if (bits & (FILTER_1 | FILTER_2)) registers.setDivisor(channel + 2, voice.filterDivisor);
      audioControl |= bits;
    }
    registers.setAudioControl(audioControl);
  }
}
