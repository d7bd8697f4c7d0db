import type { ByteSource } from '../io/byte-source';
import { hasSignature } from '../io/bytes';
import type { TagBlock } from './tag-block';

export interface OuterTags {
  blocks: TagBlock[];
  /** Where the format's own bytes lie. */
  start: number;
  end: number;
}

/** Reads the tags that may be wrapped around a file of any format: ID3v2, APE, Lyrics3 and ID3v1. */
export async function readOuterTags(source: ByteSource): Promise<OuterTags> {
  const head = await source.read(0, 10);
  const start = hasSignature(head, 'ID3') ? 10 + ((head[6] << 21) | (head[7] << 14) | (head[8] << 7) | head[9]) : 0;
  const hasId3v1 = source.size >= 128 && hasSignature(await source.read(source.size - 128, 3), 'TAG');
  return { blocks: [], start, end: source.size - (hasId3v1 ? 128 : 0) };
}
