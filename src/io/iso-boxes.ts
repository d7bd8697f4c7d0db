// The boxes (atoms) of ISO base media and QuickTime files.
import type { ByteSource } from './byte-source';
import { latin1, viewOf } from './bytes';

export interface Box {
  type: string;
  /** Where its header starts, and where its body starts and ends. */
  offset: number;
  start: number;
  end: number;
}

const HEADER_BYTES = 8;
const LONG_HEADER_BYTES = 16;
/** Far more than any real parent holds, but for the fragments at the top level. */
const MOST_CHILDREN = 10_000;

/** A box that claims to pass `parentEnd` is cut there. Undefined if the bytes are no box. */
function parseHeader(header: Uint8Array, offset: number, parentEnd: number): Box | undefined {
  if (header.length < HEADER_BYTES || offset + HEADER_BYTES > parentEnd) return undefined;
  const view = viewOf(header);
  const shortSize = view.getUint32(0);
  const headerBytes = shortSize === 1 ? LONG_HEADER_BYTES : HEADER_BYTES;
  if (header.length < headerBytes) return undefined;
  const size = shortSize === 1 ? view.getUint32(8) * 2 ** 32 + view.getUint32(12) : shortSize || Infinity;
  const end = Math.min(offset + size, parentEnd);
  const start = offset + headerBytes;
  return end < start ? undefined : { type: latin1(header.subarray(4, 8)), offset, start, end };
}

export async function readBox(source: ByteSource, offset: number, parentEnd = source.size): Promise<Box | undefined> {
  if (offset + HEADER_BYTES > parentEnd) return undefined;
  return parseHeader(await source.read(offset, LONG_HEADER_BYTES), offset, parentEnd);
}

/** Reads only the headers. A missing parent has no children. */
export async function readChildren(source: ByteSource, parent: Box | undefined): Promise<Box[]> {
  const children: Box[] = [];
  let box = parent && (await readBox(source, parent.start, parent.end));
  for (; box && children.length < MOST_CHILDREN; box = await readBox(source, box.end, parent?.end)) children.push(box);
  return children;
}

export interface LoadedBox {
  type: string;
  body: Uint8Array;
}

export function splitBoxes(bytes: Uint8Array): LoadedBox[] {
  const boxes: LoadedBox[] = [];
  for (let offset = 0; boxes.length < MOST_CHILDREN;) {
    const box = parseHeader(bytes.subarray(offset, offset + LONG_HEADER_BYTES), offset, bytes.length);
    if (!box) break;
    boxes.push({ type: box.type, body: bytes.subarray(box.start, box.end) });
    offset = box.end;
  }
  return boxes;
}

export function findBox<Kind extends { type: string }>(boxes: Kind[], type: string): Kind | undefined {
  return boxes.find((box) => box.type === type);
}
