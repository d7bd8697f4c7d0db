import { ByteReader } from '../../io/byte-reader';
import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import { type Box, findBox } from '../../io/iso-boxes';
import { withinLimit } from '../../io/limits';

/** Reads the fields of a box that starts with a version and flags. */
export class FullBoxReader extends ByteReader {
  readonly version: number;
  readonly flags: number;

  constructor(body: Uint8Array, type: string) {
    super(body, `MP4: the ${type} box`);
    this.version = this.u8();
    this.flags = this.u24be();
  }

  /** A time or duration, whose width goes by the version. */
  time(): number {
    return this.version === 1 ? this.u64be() : this.u32be();
  }
}

export function requireBox<Kind extends { type: string }>(boxes: Kind[], type: string): Kind {
  const box = findBox(boxes, type);
  if (!box) throw new CorruptDataError(`MP4: the ${type} box is missing`);
  return box;
}

export function readBody(source: ByteSource, { start, end }: Box, most = Infinity): Promise<Uint8Array> {
  return source.read(start, withinLimit('indexBytes', Math.min(most, end - start)));
}

export async function readFullBox(source: ByteSource, box: Box, most?: number): Promise<FullBoxReader> {
  return new FullBoxReader(await readBody(source, box, most), box.type);
}

/** The field after the creation and modification times: the time scale of `mvhd` and `mdhd`, the id of `tkhd`. */
export function readAfterDates(reader: FullBoxReader): number {
  reader.time();
  reader.time();
  return reader.u32be();
}
