// For containers whose index gives each packet's place, so that nothing has to be parsed to find it.
import type { ByteSource } from '../io/byte-source';
import { CorruptDataError } from '../io/errors';
import { withinLimit } from '../io/limits';
import type { Packet } from './container';

export interface Span {
  offset: number;
  size: number;
  /** As in `Packet`. */
  position?: number;
}

const READ_BYTES = 128 * 1024;
/** Reading through this much of another track costs less than a second read. */
const LARGEST_GAP = 32 * 1024;

/** The index after the spans from `first` on that one read can fetch. */
function endOfRun(spans: Span[], first: number): number {
  let next = first + 1;
  for (; next < spans.length; next++) {
    const { offset, size } = spans[next];
    const gap = offset - spans[next - 1].offset - spans[next - 1].size;
    if (gap < 0 || gap > LARGEST_GAP || offset + size - spans[first].offset > READ_BYTES) break;
  }
  return next;
}

/** @param name The container's, for errors. */
export async function* readSpans(
  source: ByteSource,
  batches: AsyncIterable<Span[]> | Iterable<Span[]>,
  name: string,
): AsyncGenerator<Packet[]> {
  for await (const spans of batches) {
    for (let first = 0, next: number; first < spans.length; first = next) {
      next = endOfRun(spans, first);
      const start = spans[first].offset;
      const length = withinLimit('packetBytes', spans[next - 1].offset + spans[next - 1].size - start);
      const bytes = await source.read(start, length);
      const packets = spans
        .slice(first, next)
        .filter(({ offset, size }) => offset + size - start <= bytes.length)
        .map(({ offset, size, position }) => ({
          data: bytes.subarray(offset - start, offset + size - start),
          position,
        }));
      if (packets.length > 0) yield packets;
      if (bytes.length < length) throw new CorruptDataError(`${name}: the file is cut short`);
    }
  }
}
