// Nothing in a module says which tracker wrote it, so that is judged from what its patterns use.
import * as fx from '../../codecs/mod/cell';
import { CELL_BYTES, cellAt, effectOf, parameterOf, periodOf } from '../../codecs/mod/cell';
import type { Dialect } from '../../codecs/mod/config';
import { LONGEST_AMIGA_PERIOD, SHORTEST_AMIGA_PERIOD } from '../../codecs/mod/periods';
import type { ModHeader } from './header';
import type { ModBody } from './layout';

export interface Usage {
  staysInAmigaOctaves: boolean;
  /** By effect, the parameters that it is used with. */
  parameters: Map<number, Set<number>>;
}

const USUAL_TEMPO = 125;
const USUAL_TEMPO_BYTE = 120;
const CIA_CLOCK = 709_379;
const SURROUND = 0xa4;

export function surveyPatterns({ patterns, orders, voices }: ModBody): Usage {
  const usage: Usage = { staysInAmigaOctaves: true, parameters: new Map() };
  const patternBytes = fx.ROWS * voices * CELL_BYTES;
  for (const pattern of new Set(orders)) {
    for (let offset = pattern * patternBytes; offset < (pattern + 1) * patternBytes; offset += CELL_BYTES) {
      const cell = cellAt(patterns, offset);
      const period = periodOf(cell);
      if (period > 0 && (period < SHORTEST_AMIGA_PERIOD || period > LONGEST_AMIGA_PERIOD))
        usage.staysInAmigaOctaves = false;
      if ((cell & 0xfff) === 0) continue;
      const parameters = usage.parameters.get(effectOf(cell)) ?? new Set();
      usage.parameters.set(effectOf(cell), parameters.add(parameterOf(cell)));
    }
  }
  return usage;
}

export const parametersOf = (usage: Usage, effect: number): number[] => [...(usage.parameters.get(effect) ?? [])];

export function judgeDialect({ signature }: ModHeader, voices: number, usage: Usage): Dialect {
  if (signature)
    return voices === 4 && !/\dC|FA0/.test(signature) && usage.staysInAmigaOctaves ? 'protracker' : 'extended';
  const hasLaterEffects = [...usage.parameters.keys()].some((effect) => effect > fx.SLIDE_DOWN);
  // As slides these would be absurdly fast; as the first Soundtracker's chords and bends they are usual.
  const hasWideSlides = [fx.SLIDE_UP, fx.SLIDE_DOWN].some((effect) =>
    parametersOf(usage, effect).some((size) => size > 0x1f),
  );
  return hasWideSlides && !hasLaterEffects ? 'ultimate' : 'soundtracker';
}

/** A 15-sample module sets the Amiga's timer in the place of the restart position. */
export function startingTempo({ signature, restartByte }: ModHeader): number {
  if (signature || restartByte === 0 || restartByte === USUAL_TEMPO_BYTE || restartByte > 220) return USUAL_TEMPO;
  return (2.5 * CIA_CLOCK) / ((240 - restartByte) * 122);
}

export function judgePanRange(usage: Usage, dialect: Dialect): number {
  const widest = Math.max(0, ...parametersOf(usage, fx.PAN).filter((pan) => pan !== SURROUND));
  if (widest < 0x30 || (dialect !== 'extended' && dialect !== 'protracker')) return 0;
  return widest <= 0x80 ? 0x80 : 0xff;
}

function modernEffect(dialect: Dialect, slidesWithD: boolean, effect: number, parameter: number): number {
  if (dialect === 'ultimate') {
    if (effect === fx.SLIDE_UP) return (fx.ARPEGGIO << 8) | parameter;
    if (effect !== fx.SLIDE_DOWN) return 0;
    return parameter & 15 ? (fx.SLIDE_UP << 8) | (parameter & 15) : (fx.SLIDE_DOWN << 8) | (parameter >> 4);
  }
  if (effect === fx.BREAK) return slidesWithD ? (fx.VOLUME_SLIDE << 8) | parameter : fx.BREAK << 8;
  if (effect === fx.SPEED) return (fx.SPEED << 8) | (parameter & 15);
  return effect === 0xe && parameter > 1 ? 0 : (effect << 8) | parameter;
}

/** Rewrites a 15-sample module's effects as ProTracker's. */
export function moderniseEffects(patterns: Uint8Array, dialect: Dialect, usage: Usage): void {
  if (dialect !== 'ultimate' && dialect !== 'soundtracker') return;
  // D was a volume slide in early versions, and then a break that takes no row.
  const slidesWithD = !parametersOf(usage, fx.BREAK).includes(0);
  for (let offset = 0; offset < patterns.length; offset += CELL_BYTES) {
    const modern = modernEffect(dialect, slidesWithD, patterns[offset + 2] & 15, patterns[offset + 3]);
    patterns[offset + 2] = (patterns[offset + 2] & 0xf0) | (modern >> 8);
    patterns[offset + 3] = modern;
  }
}
