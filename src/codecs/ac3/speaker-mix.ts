// Folding speakers into others at the stream's mix levels: ATSC A/52, section 7.8.
import { type FrameInfo, MUTED } from './frame-info';
import { CENTRE, LEFT, LEFT_SURROUND, LFE, MODE_SPEAKERS, REAR, RIGHT, RIGHT_SURROUND } from './speakers';

const FRONT_PAIR = LEFT | RIGHT;
const SURROUND_PAIR = LEFT_SURROUND | RIGHT_SURROUND;

const gainOf = (steps: number): number => (steps === MUTED ? 0 : 2 ** (-steps / 4));

function frontPairGain(from: number, to: number, info: FrameInfo): number {
  if (from === CENTRE) return gainOf(info.centreSteps);
  if (from === REAR) return Math.SQRT1_2 * gainOf(info.surroundSteps);
  if (from === (to === LEFT ? LEFT_SURROUND : RIGHT_SURROUND)) return gainOf(info.surroundSteps);
  return from === to ? 1 : 0;
}

/** How much of speaker `from` goes to speaker `to`, when only the speakers in `present` exist. */
function speakerGain(from: number, to: number, present: number, info: FrameInfo): number {
  if (from & present || from === LFE) return from === to ? 1 : 0;
  const otherRear = (from === REAR ? SURROUND_PAIR : from & SURROUND_PAIR ? REAR : 0) & present;
  if (otherRear) return to & otherRear ? Math.SQRT1_2 : 0;
  if (present & FRONT_PAIR) return to & FRONT_PAIR ? frontPairGain(from, to, info) : 0;
  return to === CENTRE ? Math.SQRT1_2 * (frontPairGain(from, LEFT, info) + frontPairGain(from, RIGHT, info)) : 0;
}

/** The gains from a frame's channels to the output's, and from the output's to stereo. */
export class SpeakerMix {
  /** By output channel, then coded channel. */
  readonly gains: Float32Array[];
  /** For each output channel, the coded channel that it simply is, or -1. */
  readonly sources: Int32Array;
  readonly stereo: Float32Array;
  /** In WAV order. */
  private readonly outputs: number[] = [];
  private settings = -1;

  constructor(private readonly present: number) {
    for (let speaker = 1; speaker <= present; speaker *= 2) {
      if (present & speaker) this.outputs.push(speaker);
    }
    this.gains = this.outputs.map(() => new Float32Array(6));
    this.sources = new Int32Array(this.outputs.length);
    this.stereo = new Float32Array(2 * this.outputs.length);
  }

  update(info: FrameInfo): void {
    const settings = info.mode + 8 * Number(info.hasLfe) + 16 * (info.centreSteps + 2) + 256 * info.surroundSteps;
    if (settings === this.settings) return;
    this.settings = settings;
    for (let output = 0; output < this.outputs.length; output++) this.route(output, info);
    this.mixToStereo(info);
  }

  private route(output: number, info: FrameInfo): void {
    const coded = MODE_SPEAKERS[info.mode];
    const gains = this.gains[output];
    let feeds = 0;
    gains.fill(0);
    for (let i = 0; i < coded.length + Number(info.hasLfe); i++) {
      gains[i] = speakerGain(i < coded.length ? coded[i] : LFE, this.outputs[output], this.present, info);
      if (gains[i] !== 0) feeds++;
    }
    this.sources[output] = feeds === 1 ? gains.indexOf(1) : -1;
  }

  private mixToStereo(info: FrameInfo): void {
    const { outputs, stereo } = this;
    for (let i = 0; i < outputs.length; i++) {
      stereo[i] = frontPairGain(outputs[i], LEFT, info);
      stereo[outputs.length + i] = frontPairGain(outputs[i], RIGHT, info);
    }
  }
}
