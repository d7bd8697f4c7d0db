import type { Checkpoint, ShortenSetup } from '../../codecs/shorten/config';
import type { ByteSource } from '../../io/byte-source';
import { hasSignature, viewOf } from '../../io/bytes';
import { LIMITS } from '../../io/limits';

const HEADER_BYTES = 12;
const TRAILER_BYTES = 12;
const ENTRY_BYTES = 80;
const HISTORY_LENGTH = 3;
const MOST_MEANS = 4;

/** An entry is a dump of the original decoder's variables, its read buffer among them. */
function parseEntry(entry: DataView, setup: ShortenSetup): Checkpoint {
  const words = (start: number, count: number): number[] =>
    Array.from({ length: count }, (_, i) => entry.getInt32(start + 4 * i, true));
  const channelState = (channel: number): number[] => [
    ...words(24 + 4 * HISTORY_LENGTH * channel, HISTORY_LENGTH).reverse(),
    ...words(48 + 4 * MOST_MEANS * channel, Math.max(1, setup.meanBlocks)),
  ];
  const bufferStart = entry.getUint32(8, true);
  const bytesTaken = entry.getUint16(14, true);
  const bitsHeld = entry.getUint16(16, true);
  return {
    bit: 8 * (bufferStart + bytesTaken) - bitsHeld,
    frame: entry.getUint32(0, true),
    blockFrames: setup.blockFrames,
    shift: entry.getUint16(22, true),
    channelStates: [0, 1].slice(0, setup.channels).flatMap(channelState),
  };
}

/** The entry repeats the last word that was read, which shows whether the table belongs to this stream. */
async function matchesStream(source: ByteSource, entry: DataView, { bit }: Checkpoint): Promise<boolean> {
  const wordEnd = (bit + entry.getUint16(16, true)) / 8;
  if (wordEnd < 4 || wordEnd > source.size) return false;
  return viewOf(await source.read(wordEnd - 4, 4)).getUint32(0) === entry.getUint32(18, true);
}

/** The last checkpoint at or before `frame` in the table that later encoders append, if there is a usable one. */
export async function lookUpInSeekTable(
  source: ByteSource,
  setup: ShortenSetup,
  frame: number,
): Promise<Checkpoint | undefined> {
  if (setup.channels > 2 || setup.historyLength > HISTORY_LENGTH || setup.meanBlocks > MOST_MEANS) return undefined;
  const trailer = await source.read(Math.max(0, source.size - TRAILER_BYTES), TRAILER_BYTES);
  if (!hasSignature(trailer, 'SHNAMPSK', 4)) return undefined;
  const size = viewOf(trailer).getUint32(0, true);
  if (size > Math.min(source.size, LIMITS.indexBytes.most)) return undefined;
  const table = await source.read(source.size - size, size);
  if (!hasSignature(table, 'SEEK')) return undefined;

  let best: DataView | undefined;
  for (let offset = HEADER_BYTES; offset + ENTRY_BYTES <= size - TRAILER_BYTES; offset += ENTRY_BYTES) {
    const entry = viewOf(table.subarray(offset, offset + ENTRY_BYTES));
    if (entry.getUint32(0, true) > frame) break;
    best = entry;
  }
  if (!best) return undefined;
  const checkpoint = parseEntry(best, setup);
  return (await matchesStream(source, best, checkpoint)) ? checkpoint : undefined;
}
