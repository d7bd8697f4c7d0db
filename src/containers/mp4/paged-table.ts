import type { ByteSource } from '../../io/byte-source';
import { viewOf } from '../../io/bytes';
import { CorruptDataError } from '../../io/errors';
import type { Box } from '../../io/iso-boxes';
import { readFullBox } from './box-fields';

const PAGE_BYTES = 48 * 1024;

/** Where a box's rows lie in the file. */
export interface TablePlace {
  type: string;
  start: number;
  count: number;
  /** Half a byte for the smallest sample sizes. */
  rowBytes: number;
}

/** @param countOffset Where the number of rows stands in the box. The rows follow it. */
export async function locateTable(
  source: ByteSource,
  box: Box,
  rowBytes: number,
  countOffset = 4,
): Promise<TablePlace> {
  const reader = await readFullBox(source, box, countOffset + 4);
  reader.offset = countOffset;
  const start = box.start + countOffset + 4;
  const count = Math.min(reader.u32be(), Math.floor((box.end - start) / rowBytes));
  return { type: box.type, start, count, rowBytes };
}

/** A table that stays in the file, with one page of it in memory: a long audiobook's run to tens of megabytes. */
export class PagedTable {
  readonly count: number;
  private page: DataView = new DataView(new ArrayBuffer(0));
  private firstRow = 0;
  private endRow = 0;

  constructor(
    private readonly source: ByteSource,
    private readonly place: TablePlace,
  ) {
    this.count = place.count;
  }

  /** Callers test this before `load`, which spares them an `await` for each row. */
  has(row: number): boolean {
    return row >= this.firstRow && row < this.endRow;
  }

  async load(row: number): Promise<void> {
    const { type, start, rowBytes } = this.place;
    if (!(row >= 0 && row < this.count)) throw new CorruptDataError(`MP4: the ${type} table is too short`);
    this.firstRow = row - (row % 2);
    this.endRow = Math.min(this.count, this.firstRow + PAGE_BYTES / rowBytes);
    const length = Math.ceil((this.endRow - this.firstRow) * rowBytes);
    this.page = viewOf(await this.source.read(start + this.firstRow * rowBytes, length));
  }

  /** One of a row's 32-bit fields. */
  field(row: number, index: number): number {
    return this.page.getUint32((row - this.firstRow) * this.place.rowBytes + 4 * index);
  }

  /** A whole row as one number. */
  value(row: number): number {
    const { rowBytes } = this.place;
    const at = (row - this.firstRow) * rowBytes;
    if (rowBytes === 4) return this.page.getUint32(at);
    if (rowBytes === 8) return this.page.getUint32(at) * 2 ** 32 + this.page.getUint32(at + 4);
    if (rowBytes === 2) return this.page.getUint16(at);
    const byte = this.page.getUint8(Math.floor(at));
    return rowBytes === 1 ? byte : row % 2 ? byte & 15 : byte >> 4;
  }
}
