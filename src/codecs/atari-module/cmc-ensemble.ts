import { FAST_3, FILTER_2, JOIN_3_4 } from '../../chips/atari/pokey';
import type { CmcSounds } from './config';
import { controlAt, type Ensemble, Registers, Voice } from './ensemble';
import { AccentKind, type CmcInstrument, CmcTimbre } from './instruments';
import { FULL_LEVEL } from './score';
import { CMC_BASSES, CMC_TONES, CMC_WIDE_BASSES, RZOG_BASSES } from './tables';

const SPARE_CHANNEL = 3;
const VIBRATO_STEPS = 4;
const LOWEST_DIVISOR = 0xff;

const divisorIn = (scale: number[], note: number): number => (note < scale.length ? scale[note] : 0);

/** Has two pitches. Its timbre decides whether the second takes turns with the first, joins it or filters it. */
class CmcVoice extends Voice {
  timbre = CmcTimbre.Plain;
  isAccented = false;
  control = 0;
  divisor = 0;
  secondDivisor = 0;
  private instrument: CmcInstrument | undefined;
  private readonly basses: number[];
  /** Notes above the top of the scale come out as basses. */
  private readonly tones: number[];

  constructor(private readonly sounds: CmcSounds) {
    super();
    this.basses = sounds.hasRzogBass ? RZOG_BASSES : CMC_BASSES;
    this.tones = [...CMC_TONES, ...this.basses];
  }

  override play(note: number): void {
    super.play(note);
    this.instrument = this.sounds.instruments.at(this.instrumentNumber);
  }

  step(): void {
    const { instrument, age } = this;
    if (!instrument) {
      this.control = 0;
      this.timbre = CmcTimbre.Plain;
      return;
    }
    this.timbre = instrument.timbre;
    const note = this.note + instrument.transpose;
    const accent = age < instrument.accents.length ? instrument.accents[age] : undefined;
    this.isAccented = accent !== undefined;
    const volume = Math.round((controlAt(instrument.envelope, age) * this.level) / FULL_LEVEL);
    this.control = (accent ? instrument.drumDistortion : instrument.distortion) | volume;
    if (accent) {
      this.divisor = accent.kind === AccentKind.Fixed ? accent.value : divisorIn(this.tones, note + accent.value);
      this.secondDivisor = this.divisor;
    } else {
      this.tune(instrument, note);
      this.applyTimbre(instrument);
    }
    this.age++;
  }

  private tune({ timbre, interval, slide }: CmcInstrument, note: number): void {
    const scale = timbre === CmcTimbre.Bass ? this.basses : this.tones;
    let first = divisorIn(scale, note);
    let second = divisorIn(scale, note + interval);
    if (timbre === CmcTimbre.SixteenBit) {
      first = divisorIn(CMC_WIDE_BASSES, note) & 0xff;
      second = divisorIn(CMC_WIDE_BASSES, note) >> 8;
    } else if (second === first && timbre !== CmcTimbre.Filtered) {
      // Two equal pitches would not beat.
      second = (first - 1) & 0xff;
    }
    // The first pitch slides round and round, and the second only until it is the lowest.
    const stepsToLowest = (slide * (LOWEST_DIVISOR - second)) & 0xff;
    this.divisor = first + slide * this.age;
    this.secondDivisor = (second + slide * Math.min(this.age, stepsToLowest)) & 0xff;
  }

  private applyTimbre({ timbre, distortion }: CmcInstrument): void {
    if (timbre === CmcTimbre.Filtered || timbre === CmcTimbre.FilteredAndDoubled) {
      // A filter cancels a pitch equal to its own.
      this.secondDivisor--;
    } else if (timbre === CmcTimbre.Alternating) {
      const isVibrato = ((this.divisor - this.secondDivisor) & 0xff) === 1;
      const isSecondsTurn = (this.age & (isVibrato ? VIBRATO_STEPS : 1)) !== 0;
      if (this.secondDivisor === LOWEST_DIVISOR && (isSecondsTurn || !isVibrato)) this.control = distortion;
      if (isSecondsTurn) this.divisor = this.secondDivisor;
    }
  }
}

/** Three voices on four channels: the first voice may take two, and the others make room. */
export class CmcEnsemble implements Ensemble {
  readonly voices: CmcVoice[];
  readonly registers = new Registers();

  constructor(private readonly sounds: CmcSounds) {
    this.voices = Array.from({ length: 3 }, () => new CmcVoice(sounds));
  }

  step(): void {
    const { voices, registers } = this;
    for (let i = 0; i < voices.length; i++) voices[i].step();
    const lead = voices[0];
    // Only the stereo editor leaves a drum on its note's channels.
    const timbre = lead.isAccented && !this.sounds.isStereo ? CmcTimbre.Plain : lead.timbre;
    const isFiltered = timbre === CmcTimbre.Filtered || timbre === CmcTimbre.FilteredAndDoubled;
    const isJoined = timbre === CmcTimbre.SixteenBit;
    const isDoubled = timbre === CmcTimbre.Doubled || timbre === CmcTimbre.FilteredAndDoubled;

    // The spare channel can filter only the second channel, and join only the third.
    const leadChannel = isJoined ? 2 : isFiltered ? 1 : 0;
    registers.setChannel(leadChannel, lead.divisor, isJoined ? 0 : lead.control);
    registers.setChannel(SPARE_CHANNEL, lead.secondDivisor, isJoined || isDoubled ? lead.control : 0);
    for (let i = 1; i < voices.length; i++) {
      registers.setChannel(i <= leadChannel ? i - 1 : i, voices[i].divisor, voices[i].control);
    }
    const coupling = isJoined ? FAST_3 | JOIN_3_4 : isFiltered ? FILTER_2 : 0;
    registers.setAudioControl(lead.isAccented ? 0 : coupling);
  }
}
