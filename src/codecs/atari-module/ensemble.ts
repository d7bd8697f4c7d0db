// What the three trackers' ways of making sound share.
import { AUDCTL } from '../../chips/atari/pokey';
import type { Envelope } from './instruments';
import { FULL_LEVEL } from './score';

const VOLUME_MASK = 0x0f;

/** The sound registers of one POKEY. Values wrap at 8 bits, which slides rely on. */
export class Registers {
  readonly values = new Uint8Array(AUDCTL + 1);

  setChannel(channel: number, divisor: number, control: number): void {
    this.setDivisor(channel, divisor);
    this.setControl(channel, control);
  }

  setDivisor(channel: number, divisor: number): void {
    this.values[2 * channel] = divisor;
  }

  setControl(channel: number, control: number): void {
    this.values[2 * channel + 1] = control;
  }

  setAudioControl(bits: number): void {
    this.values[AUDCTL] = bits;
  }
}

/** One track of a score, and the note that it holds. */
export class Voice {
  isSounding = false;
  level = FULL_LEVEL;
  protected instrumentNumber = 0;
  protected note = 0;
  /** Steps since the note began. */
  protected age = 0;

  select(instrumentNumber: number): void {
    this.instrumentNumber = instrumentNumber;
  }

  play(note: number): void {
    this.note = note;
    this.age = 0;
    this.isSounding = true;
  }
}

/** The voices that share one POKEY, and the rules by which they borrow each other's channels. */
export interface Ensemble {
  readonly voices: readonly Voice[];
  readonly registers: Registers;
  /** Moves every voice on, and sets the registers. */
  step(random: number): void;
}

export function lowerVolume(control: number, amount: number): number {
  return control - Math.min(amount, control & VOLUME_MASK);
}

export function controlAt({ controls, fadeSteps }: Envelope, age: number): number {
  const last = controls.length - 1;
  if (age <= last) return controls[age];
  return lowerVolume(controls[last], fadeSteps > 0 ? Math.floor((age - last) / fadeSteps) : 0);
}
