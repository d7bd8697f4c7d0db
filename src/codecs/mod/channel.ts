import * as fx from './cell';
import { effectOf, parameterOf, periodOf, sampleOf, signedNibble } from './cell';
import type { ModSetup } from './config';
import type { Instrument } from './instrument';
import { Oscillator } from './oscillator';
import { LONGEST_AMIGA_PERIOD, SHORTEST_AMIGA_PERIOD, transposePeriod, tunePeriod } from './periods';
import type { Sampler } from './sampler';

const FULL_VOLUME = 64;
const LONGEST_PERIOD = 0x7fff;
/** The Amiga's voices are hard left or right, which is tiring on headphones. */
const SIDE_PANS = [64, 192, 192, 64];
/** By EFx's parameter: what is added on each tick to a counter that flips a byte at 128. */
const INVERT_SPEEDS = [0, 5, 6, 7, 8, 10, 11, 13, 16, 19, 22, 26, 32, 43, 64, 128];

/** What a channel needs of a sampler. */
export type Voice = Pick<Sampler, 'start' | 'set' | 'queued' | 'isPlaying'>;

/** One column of the patterns: turns its notes and effects into a pitch and a volume for each tick. */
export class Channel {
  private readonly isAmiga: boolean;
  private readonly vibrato = new Oscillator();
  private readonly tremolo = new Oscillator();
  private instrument: Instrument | undefined;
  private effect = 0;
  private parameter = 0;
  /** The row's note, tuned; 0 if it has none. */
  private notePeriod = 0;
  private period = 0;
  private volume = 0;
  private pan: number;
  private finetune = 0;
  private targetPeriod = 0;
  private slideSpeed = 0;
  private slidesBySemitones = false;
  private startOffset = 0;
  private lastOffset = 0;
  private invertSpeed = 0;
  private invertCounter = 0;
  private invertIndex = 0;

  constructor(
    private readonly setup: ModSetup,
    private readonly instruments: readonly Instrument[],
    private readonly voice: Voice,
    index: number,
  ) {
    this.isAmiga = setup.dialect !== 'extended';
    this.pan = SIDE_PANS[index % SIDE_PANS.length];
  }

  /** The first tick of a row. */
  startRow(cell: number): void {
    const effect = (this.effect = effectOf(cell));
    const parameter = (this.parameter = parameterOf(cell));
    if (sampleOf(cell) > 0) this.chooseInstrument(this.instruments[sampleOf(cell) - 1]);
    if (effect === fx.FINETUNE) this.finetune = signedNibble(parameter);
    if (effect === fx.SAMPLE_OFFSET) {
      this.lastOffset = parameter * 256 || this.lastOffset;
      this.startOffset += this.lastOffset;
    }
    this.notePeriod = periodOf(cell) && tunePeriod(periodOf(cell), this.finetune);
    if (this.notePeriod > 0) this.takeNote();
    if (!this.isAmiga) this.startOffset = 0;
    this.applySetting();
    this.applyTimed(0);
    this.voice.set(this.period, this.volume, this.pan);
  }

  /** @param tick 0 only where a pattern delay repeats the row. */
  continueRow(tick: number): void {
    const { effect, parameter } = this;
    this.invertLoop();
    this.applyTimed(tick);
    if (effect === fx.SLIDE_UP) this.slide(-parameter);
    else if (effect === fx.SLIDE_DOWN) this.slide(parameter);
    const slidesToNote = effect === fx.SLIDE_TO_NOTE || effect === fx.SLIDE_TO_NOTE_AND_VOLUME;
    if (slidesToNote) this.slideToNote();
    if (effect === fx.VOLUME_SLIDE || effect === fx.SLIDE_TO_NOTE_AND_VOLUME || effect === fx.VIBRATO_AND_VOLUME) {
      this.changeVolume(parameter >> 4 || -(parameter & 15));
    }

    // What follows changes only what is heard on this tick.
    let { period, volume } = this;
    if (effect === fx.VIBRATO || effect === fx.VIBRATO_AND_VOLUME) period += this.vibrato.next(7);
    else if (effect === fx.TREMOLO) volume = clampVolume(volume + this.tremolo.next(6));
    else if (slidesToNote && this.slidesBySemitones) period = transposePeriod(period, this.finetune, 0, false);
    else if (effect === fx.ARPEGGIO && parameter > 0 && tick % 3 > 0) {
      period = transposePeriod(period, this.finetune, tick % 3 === 1 ? parameter >> 4 : parameter & 15, this.isAmiga);
    }
    this.voice.set(period, volume, this.pan);
  }

  private chooseInstrument(instrument: Instrument | undefined): void {
    this.instrument = instrument;
    this.volume = instrument?.info.volume ?? 0;
    this.finetune = instrument?.info.finetune ?? 0;
    this.startOffset = this.invertIndex = 0;
    if (!this.isAmiga) return;
    // Paula never stops after a note: it repeats a silent word until it is given another loop.
    if (this.period > 0 && !this.voice.isPlaying) this.voice.start(instrument, instrument?.attack.length ?? 0);
    this.voice.queued = instrument;
  }

  private takeNote(): void {
    const { effect } = this;
    if (effect === fx.SLIDE_TO_NOTE || effect === fx.SLIDE_TO_NOTE_AND_VOLUME) this.targetPeriod = this.notePeriod;
    else if (effect !== fx.NOTE_DELAY) this.playNote();
    // ProTracker adds the offset once more afterwards, which the next note hears unless it names a sample.
    if (effect === fx.SAMPLE_OFFSET) this.startOffset += this.lastOffset;
  }

  private playNote(): void {
    this.period = this.notePeriod;
    this.vibrato.startNote();
    this.tremolo.startNote();
    this.voice.start(this.instrument, this.startOffset);
  }

  /** The effects that set something once. */
  private applySetting(): void {
    const { parameter } = this;
    const { panRange } = this.setup;
    switch (this.effect) {
      case fx.VOLUME:
        this.volume = clampVolume(parameter);
        break;
      case fx.SLIDE_TO_NOTE:
        this.slideSpeed = parameter || this.slideSpeed;
        break;
      case fx.VIBRATO:
        this.vibrato.set(parameter);
        break;
      case fx.TREMOLO:
        this.tremolo.set(parameter);
        break;
      case fx.GLISSANDO:
        this.slidesBySemitones = parameter > 0;
        break;
      case fx.VIBRATO_SHAPE:
        this.vibrato.shape = parameter;
        break;
      case fx.TREMOLO_SHAPE:
        this.tremolo.shape = parameter;
        break;
      case fx.PAN:
        // Beyond the range lies only "surround", which is played in the middle.
        if (panRange > 0) this.pan = parameter > panRange ? 128 : ((256 * parameter) / panRange) | 0;
        break;
      case fx.COARSE_PAN:
        if (!this.isAmiga) this.pan = ((256 * parameter) / 15) | 0;
        break;
      case fx.INVERT_LOOP:
        this.invertSpeed = this.isAmiga ? INVERT_SPEEDS[parameter] : 0;
        this.invertLoop();
        break;
    }
  }

  /** The effects that act on certain ticks, and again in each pass of a pattern delay. */
  private applyTimed(tick: number): void {
    const { effect, parameter } = this;
    if (effect === fx.NOTE_CUT && tick === parameter) this.volume = 0;
    else if (effect === fx.NOTE_DELAY && tick === parameter && this.notePeriod > 0) this.playNote();
    else if (effect === fx.RETRIGGER && parameter > 0 && tick % parameter === 0) {
      if (this.period > 0 && (tick > 0 || this.notePeriod === 0)) this.voice.start(this.instrument, this.startOffset);
    } else if (tick > 0) return;
    else if (effect === fx.FINE_SLIDE_UP) this.slide(-parameter);
    else if (effect === fx.FINE_SLIDE_DOWN) this.slide(parameter);
    else if (effect === fx.FINE_VOLUME_UP) this.changeVolume(parameter);
    else if (effect === fx.FINE_VOLUME_DOWN) this.changeVolume(-parameter);
  }

  private slide(change: number): void {
    if (this.period === 0 || change === 0) return;
    const period = this.period + change;
    if (change < 0) this.period = Math.max(period, this.isAmiga ? SHORTEST_AMIGA_PERIOD : 1);
    else this.period = Math.min(period, this.isAmiga ? LONGEST_AMIGA_PERIOD : LONGEST_PERIOD);
  }

  private slideToNote(): void {
    const { period, targetPeriod, slideSpeed } = this;
    if (period === 0 || targetPeriod === 0) return;
    this.period = Math.max(period - slideSpeed, Math.min(period + slideSpeed, targetPeriod));
    // ProTracker forgets a target once it is reached.
    if (this.isAmiga && this.period === targetPeriod) this.targetPeriod = 0;
  }

  private changeVolume(change: number): void {
    this.volume = clampVolume(this.volume + change);
  }

  private invertLoop(): void {
    this.invertCounter += this.invertSpeed;
    if (this.invertCounter < 128) return;
    this.invertCounter = 0;
    if (!this.instrument?.loop) return;
    this.invertIndex = (this.invertIndex + 1) % this.instrument.loop.length;
    this.instrument.invertLoopByte(this.invertIndex);
  }
}

function clampVolume(volume: number): number {
  return Math.max(0, Math.min(FULL_VOLUME, volume));
}
