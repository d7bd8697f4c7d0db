import { CmcEnsemble } from './cmc-ensemble';
import { type AtariModuleSetup, pokeyCount, type Sounds } from './config';
import { DltEnsemble } from './dlt-ensemble';
import type { Ensemble, Voice } from './ensemble';
import { MptEnsemble } from './mpt-ensemble';
import { EVENT_BYTES, ScoreEvent } from './score';

function createEnsemble(sounds: Sounds): Ensemble {
  if (sounds.tracker === 'cmc') return new CmcEnsemble(sounds);
  return sounds.tracker === 'mpt' ? new MptEnsemble(sounds) : new DltEnsemble(sounds);
}

/** Plays a score, tick by tick, on an ensemble for each POKEY. */
export class Replayer {
  readonly ensembles: Ensemble[];
  private readonly voices: Voice[];
  private readonly loopOffset: number;
  private offset = 0;
  private ticksToWait = 0;
  private stepsPerTick = 1;

  constructor(
    { sounds, loopOffset }: AtariModuleSetup,
    private readonly score: Uint8Array,
  ) {
    this.ensembles = Array.from({ length: pokeyCount(sounds) }, () => createEnsemble(sounds));
    this.voices = this.ensembles.flatMap((ensemble) => ensemble.voices);
    this.loopOffset = loopOffset ?? score.length;
  }

  /** @param random A byte of noise. */
  tick(random: number): void {
    if (this.ticksToWait > 0) this.ticksToWait--;
    else this.readEvents();
    for (let step = 0; step < this.stepsPerTick; step++) {
      for (let i = 0; i < this.ensembles.length; i++) this.ensembles[i].step(random);
    }
  }

  private readEvents(): void {
    const { score } = this;
    if (this.offset >= score.length) this.offset = this.loopOffset;
    while (this.offset < score.length) {
      const kind: ScoreEvent = score[this.offset];
      const voice = this.voices[score[this.offset + 1]];
      const value = score[this.offset + 2];
      this.offset += EVENT_BYTES;
      switch (kind) {
        case ScoreEvent.Wait:
          this.ticksToWait = value;
          return;
        case ScoreEvent.Note:
          voice.play(value);
          break;
        case ScoreEvent.Instrument:
          voice.select(value);
          break;
        case ScoreEvent.Level:
          voice.level = value;
          break;
        case ScoreEvent.StepsPerTick:
          this.stepsPerTick = value;
      }
    }
  }
}
