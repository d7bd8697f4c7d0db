// EBML, the tree of numbered elements that Matroska is written in (RFC 8794).
import { untilNul, viewOf } from '../../io/bytes';
import { decodeText } from '../../io/text';

export const LONGEST_HEADER_BYTES = 12;

export interface ElementHeader {
  id: number;
  headerBytes: number;
  /** Infinity where a live recording left it open. */
  size: number;
}

/** The length of a variable-size integer, from its first byte; 9 if it is invalid. */
export const varintLength = (firstByte: number): number => Math.clz32(firstByte) - 23;

function bigEndian(bytes: Uint8Array, start: number, end: number, top = 0): number {
  let value = top;
  for (let i = start; i < end; i++) value = value * 256 + bytes[i];
  return value;
}

export function varintAt(bytes: Uint8Array, at: number, length: number): number {
  return bigEndian(bytes, at + 1, at + length, bytes[at] & (0xff >> length));
}

/** Undefined if it is invalid or cut short. */
export function headerAt(bytes: Uint8Array, at: number): ElementHeader | undefined {
  const sizeAt = at + varintLength(bytes[at]);
  const sizeLength = varintLength(bytes[sizeAt]);
  if (sizeAt - at > 4 || sizeLength > 8 || sizeAt + sizeLength > bytes.length) return undefined;
  const size = varintAt(bytes, sizeAt, sizeLength);
  const isOpen = size >= 2 ** (7 * sizeLength) - 1;
  return { id: bigEndian(bytes, at, sizeAt), headerBytes: sizeAt + sizeLength - at, size: isOpen ? Infinity : size };
}

export const unsignedOf = (bytes: Uint8Array): number => bigEndian(bytes, 0, bytes.length);

/** The children of an element that is in memory, as far as they are whole. */
export class Master {
  private readonly children: { id: number; body: Uint8Array }[] = [];

  constructor(body: Uint8Array = new Uint8Array(0)) {
    for (let at = 0, header; (header = headerAt(body, at));) {
      const start = at + header.headerBytes;
      at = start + header.size;
      if (at > body.length) break;
      if (header.size > 0) this.children.push({ id: header.id, body: body.subarray(start, at) });
    }
  }

  allBytes(id: number): Uint8Array[] {
    return this.children.filter((child) => child.id === id).map(({ body }) => body);
  }

  all(id: number): Master[] {
    return this.allBytes(id).map((body) => new Master(body));
  }

  bytes(id: number): Uint8Array | undefined {
    return this.children.find((child) => child.id === id)?.body;
  }

  /** Empty if it is absent. */
  master(id: number): Master {
    return new Master(this.bytes(id));
  }

  unsigned(id: number): number | undefined {
    const body = this.bytes(id);
    return body && unsignedOf(body);
  }

  signed(id: number): number | undefined {
    const body = this.bytes(id);
    return body && bigEndian(body, 1, body.length, (body[0] << 24) >> 24);
  }

  float(id: number): number | undefined {
    const body = this.bytes(id);
    if (body?.length === 4) return viewOf(body).getFloat32(0);
    return body?.length === 8 ? viewOf(body).getFloat64(0) : undefined;
  }

  text(id: number): string | undefined {
    const body = this.bytes(id);
    return body && decodeText(untilNul(body));
  }
}
