import { CELL_BYTES, ROWS } from '../../codecs/mod/cell';
import type { SampleInfo } from '../../codecs/mod/config';
import { CorruptDataError } from '../../io/errors';
import type { ModHeader, SampleHeader } from './header';

/** A module's patterns and samples in the decoder's form. */
export interface ModBody {
  /** A copy, which the caller may change. */
  packet: Uint8Array;
  /** The packet's first part. */
  patterns: Uint8Array;
  voices: number;
  orders: number[];
  samples: SampleInfo[];
  fault?: string;
}

const MOST_PATTERNS = 128;
const AMIGA_ROW_BYTES = 4 * CELL_BYTES;
/** Many sound rips lack the last few bytes of their last sample. */
const FORGIVEN_BYTES = 64;

/** Patterns that the song does not play are stored too, unless the slots that name them are rubbish. */
function countPatterns(slots: number[], orderCount: number, fits: (count: number) => boolean): number {
  const played = Math.max(...slots.slice(0, orderCount)) + 1;
  const named = Math.max(played - 1, ...slots.filter((pattern) => pattern < MOST_PATTERNS)) + 1;
  return !fits(named) && fits(played) ? played : named;
}

/** Startrekker stores each pattern of eight voices as two of four. */
function joinPatternHalves(patterns: Uint8Array): void {
  const halfBytes = ROWS * AMIGA_ROW_BYTES;
  for (let start = 0; start < patterns.length; start += 2 * halfBytes) {
    const halves = patterns.slice(start, start + 2 * halfBytes);
    for (let i = 0; i < 2 * ROWS; i++) {
      const from = (i & 1) * halfBytes + (i >> 1) * AMIGA_ROW_BYTES;
      patterns.set(halves.subarray(from, from + AMIGA_ROW_BYTES), start + i * AMIGA_ROW_BYTES);
    }
  }
}

function placeSample({ name, ...sample }: SampleHeader, offset: number, room: number, isOld: boolean): SampleInfo {
  const length = Math.max(0, Math.min(sample.length, room));
  // Soundtracker counts a loop's start in bytes, not words, and so do modules carelessly converted from it.
  const overruns = (start: number): boolean => start + sample.loopLength > sample.length;
  const isInBytes = isOld || (overruns(sample.loopStart) && !overruns(sample.loopStart / 2));
  const loopStart = isInBytes ? sample.loopStart / 2 : sample.loopStart;
  const loopLength = Math.min(sample.loopLength, length - loopStart);
  if (loopLength <= 2) return { ...sample, offset, length, loopStart: 0, loopLength: 0 };
  // Soundtracker plays nothing but the loop.
  if (isOld) return { ...sample, offset: offset + loopStart, length: loopLength, loopStart: 0, loopLength };
  return { ...sample, offset, length, loopStart, loopLength };
}

export function readModBody(bytes: Uint8Array, header: ModHeader): ModBody {
  const packet = new Uint8Array(bytes.subarray(header.length));
  const hasHalves = /^(FLT|EXO)8$/.test(header.signature);
  const slots = Array.from(header.orderSlots, (pattern) => (hasHalves ? pattern >> 1 : pattern));
  const sampleBytes = header.samples.reduce((sum, { length }) => sum + length, 0);
  const bytesOf = (patterns: number, voices: number): number => patterns * voices * ROWS * CELL_BYTES;
  const fits = (count: number): boolean =>
    bytesOf(count, header.voices) + sampleBytes <= packet.length + FORGIVEN_BYTES;
  const patternCount = countPatterns(slots, header.orderCount, fits);
  // Mod's Grave wrote eight voices under ProTracker's signature; only the size tells.
  const isGrave =
    header.signature === 'M.K.' &&
    header.restartByte === 0 &&
    bytesOf(patternCount, 8) + sampleBytes === (packet.length & ~1);
  const voices = isGrave ? 8 : header.voices;

  let offset = bytesOf(patternCount, voices);
  if (offset >= packet.length) throw new CorruptDataError('MOD: the file ends before its samples begin');
  const patterns = packet.subarray(0, offset);
  if (hasHalves) joinPatternHalves(patterns);
  const samples = header.samples.map((sample) => {
    const info = placeSample(sample, offset, packet.length - offset, header.signature === '');
    offset += sample.length;
    return info;
  });
  const fault = fits(patternCount) ? undefined : 'MOD: the file is cut short, so some instruments are missing';
  return { packet, patterns, voices, orders: slots.slice(0, header.orderCount), samples, fault };
}
