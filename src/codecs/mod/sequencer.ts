import {
  BREAK,
  CELL_BYTES,
  cellAt,
  effectOf,
  JUMP,
  parameterOf,
  PATTERN_DELAY,
  PATTERN_LOOP,
  ROWS,
  SPEED,
} from './cell';
import type { ModSetup } from './config';

const LOWEST_TEMPO = 32;
const NONE = -1;

/** A tick lasts this many seconds divided by the tempo. */
export const TICK_SECONDS_AT_TEMPO_1 = 2.5;

/** Follows the effects that steer a song and set its pace. Both the player and the search for the length use it. */
export class Sequencer {
  order = 0;
  row = 0;
  /** Ticks in a row. */
  speed = 6;
  tempo: number;
  /** The Amiga's timer takes a new tempo only after the tick that sets it. */
  firstTickTempo: number;
  /** How many times the row's ticks are played. */
  passes = 1;
  isStopped = false;
  /** Whether the last move was off the end of the order list. */
  hasWrapped = false;
  /** For each voice, the turns left in its pattern loop. */
  readonly loopTurns: Uint8Array;
  private readonly loopRows: Uint8Array;
  private nextOrder = NONE;
  private nextRow = NONE;
  private loopRow = NONE;

  constructor(
    private readonly setup: ModSetup,
    private readonly patterns: Uint8Array,
  ) {
    this.tempo = this.firstTickTempo = setup.tempo;
    this.loopTurns = new Uint8Array(setup.voices);
    this.loopRows = new Uint8Array(setup.voices);
  }

  cell(voice: number): number {
    const { orders, voices } = this.setup;
    return cellAt(this.patterns, ((orders[this.order] * ROWS + this.row) * voices + voice) * CELL_BYTES);
  }

  /** Takes in the current row's effects. */
  enterRow(): void {
    const previousTempo = this.tempo;
    this.passes = 1;
    this.nextOrder = this.nextRow = this.loopRow = NONE;
    for (let voice = 0; voice < this.setup.voices; voice++) {
      const cell = this.cell(voice);
      this.steer(voice, effectOf(cell), parameterOf(cell));
    }
    this.firstTickTempo = this.setup.dialect === 'extended' ? this.tempo : previousTempo;
  }

  leaveRow(): void {
    const isBreaking = this.nextRow !== NONE;
    const isJumping = isBreaking && this.loopRow === NONE;
    if (isJumping) this.moveTo(this.nextOrder === NONE ? this.order + 1 : this.nextOrder, this.nextRow);
    else if (this.loopRow !== NONE) this.moveTo(this.order, this.loopRow);
    // ProTracker steps on once more during a pattern delay, and so misses the row that it has jumped to.
    const overshoots = isJumping && this.passes > 1 && this.setup.dialect !== 'extended';
    if (!overshoots && (isJumping || this.loopRow !== NONE)) return;
    if (this.row + 1 < ROWS) this.moveTo(this.order, this.row + 1);
    else this.moveTo(this.order + 1, 0);
  }

  private moveTo(order: number, row: number): void {
    this.hasWrapped = order >= this.setup.orders.length;
    this.order = this.hasWrapped ? this.setup.restartOrder : order;
    this.row = row;
  }

  private steer(voice: number, effect: number, parameter: number): void {
    switch (effect) {
      case JUMP:
        // This also undoes a break in a voice further left.
        this.nextOrder = parameter;
        this.nextRow = 0;
        break;
      case BREAK: {
        const row = 10 * (parameter >> 4) + (parameter & 15);
        this.nextRow = row < ROWS ? row : 0;
        break;
      }
      case SPEED:
        if (parameter === 0) this.isStopped ||= this.setup.dialect === 'protracker';
        else if (parameter < LOWEST_TEMPO || this.setup.hasFixedTempo) this.speed = parameter;
        else this.tempo = parameter;
        break;
      case PATTERN_LOOP:
        if (parameter === 0) this.loopRows[voice] = this.row;
        else {
          this.loopTurns[voice] = this.loopTurns[voice] === 0 ? parameter : this.loopTurns[voice] - 1;
          if (this.loopTurns[voice] > 0) this.loopRow = this.loopRows[voice];
        }
        break;
      case PATTERN_DELAY:
        this.passes = 1 + parameter;
        break;
    }
  }
}
