import { LONGEST_WAIT, ScoreEvent } from '../../codecs/atari-module/score';

export class ScoreWriter {
  ticks = 0;
  hasNotes = false;
  private readonly bytes: number[] = [];

  get offset(): number {
    return this.bytes.length;
  }

  add(event: ScoreEvent, voice: number, value = 0): void {
    this.bytes.push(event, voice, value);
    if (event === ScoreEvent.Note) this.hasNotes = true;
  }

  wait(ticks: number): void {
    this.ticks += ticks;
    for (let left = ticks; left > 0; left -= LONGEST_WAIT)
      this.add(ScoreEvent.Wait, 0, Math.min(left, LONGEST_WAIT) - 1);
  }

  /** The editors count a row's ticks down in a byte, so a tempo of 0 is the slowest. */
  waitRow(tempo: number): void {
    this.wait(tempo || 256);
  }

  finish(): Uint8Array {
    return Uint8Array.from(this.bytes);
  }
}
