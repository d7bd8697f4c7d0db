import { NOTE_LENGTHS } from './tables';

/** A 2A03 channel's length counter and envelope, which together decide its volume. */
export class NoteGate {
  length = 0;
  /** Halts the length counter and loops the envelope. */
  isHeld = false;
  private isEnabled = false;
  private isConstant = false;
  /** The constant volume, or the envelope's period. */
  private setting = 0;
  private isRestarting = false;
  private countdown = 0;
  private decay = 0;

  get volume(): number {
    return this.length === 0 ? 0 : this.isConstant ? this.setting : this.decay;
  }

  enable(isEnabled: boolean): void {
    this.isEnabled = isEnabled;
    if (!isEnabled) this.length = 0;
  }

  /** Takes the channel's first register. */
  configure(value: number): void {
    this.isHeld = (value & 0x20) !== 0;
    this.isConstant = (value & 0x10) !== 0;
    this.setting = value & 15;
  }

  /** Takes the channel's last register. */
  startNote(value: number): void {
    if (this.isEnabled) this.length = NOTE_LENGTHS[value >> 3];
    this.isRestarting = true;
  }

  clockLength(): void {
    if (this.length > 0 && !this.isHeld) this.length--;
  }

  clockEnvelope(): void {
    if (!this.isRestarting && this.countdown-- > 0) return;
    this.countdown = this.setting;
    if (this.isRestarting || (this.decay === 0 && this.isHeld)) this.decay = 15;
    else if (this.decay > 0) this.decay--;
    this.isRestarting = false;
  }
}
