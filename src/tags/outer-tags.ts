import type { ByteSource } from '../io/byte-source';
import { findSignature, hasSignature, latin1 } from '../io/bytes';
import { LIMITS } from '../io/limits';
import { APE_FOOTER_BYTES, parseApeItems, readApeFooter } from './ape';
import { ID3V1_BYTES, ID3V1_EXTENSION_BYTES, parseId3v1 } from './id3v1';
import { ID3V2_HEADER_BYTES, readId3v2Header } from './id3v2/header';
import { parseId3v2 } from './id3v2/parse';
import {
  LYRICS3_BEGIN,
  LYRICS3_V1_END,
  LYRICS3_V1_MOST_BYTES,
  LYRICS3_V2_END,
  parseLyrics3v1,
  parseLyrics3v2,
} from './lyrics3';
import type { TagBlock } from './tag-block';

export interface OuterTags {
  blocks: TagBlock[];
  /** Where the format's own bytes lie. */
  start: number;
  end: number;
}

/** A tag that has been peeled off one end of the file, and the bytes that it took. */
interface Peeled {
  block?: TagBlock;
  length: number;
}

/** The part of the file that no tag has claimed yet. */
interface Rest {
  source: ByteSource;
  start: number;
  end: number;
}

const MOST_TAGS_AT_AN_END = 16;
const PADDING_SEARCH_BYTES = 64 * 1024;
/** An MP4 file starts with up to three zeros of its own. */
const SHORTEST_PADDING = 4;
const SIZE_DIGITS = 6;

/** Of a tag over the limit, the fields that fit are kept. */
function readTag({ source }: Rest, offset: number, length: number): Promise<Uint8Array> {
  return source.read(offset, Math.min(length, LIMITS.tagBytes.most));
}

async function peelFront(rest: Rest): Promise<Peeled | undefined> {
  const { source, start, end } = rest;
  const head = await source.read(start, APE_FOOTER_BYTES);
  const id3 = readId3v2Header(head);
  if (id3) {
    const block = parseId3v2(await readTag(rest, start, id3.totalBytes));
    // A size past the end of the file is wrong, and the audio may still be found behind the header.
    return { block, length: start + id3.totalBytes <= end ? id3.totalBytes : ID3V2_HEADER_BYTES };
  }
  const ape = readApeFooter(head);
  if (ape && start + APE_FOOTER_BYTES + ape.itemBytes <= end) {
    const body = await readTag(rest, start + APE_FOOTER_BYTES, ape.itemBytes + APE_FOOTER_BYTES);
    const hasFooter = readApeFooter(body.subarray(ape.itemBytes)) !== undefined;
    return { block: parseApeItems(body, ape), length: ape.itemBytes + APE_FOOTER_BYTES * (hasFooter ? 2 : 1) };
  }
  if (start === 0 || head.subarray(0, SHORTEST_PADDING).some((byte) => byte !== 0)) return undefined;
  // Padding that the tag's size does not cover.
  const ahead = await source.read(start, PADDING_SEARCH_BYTES);
  const length = ahead.findIndex((byte) => byte !== 0);
  return ahead.length > 0 ? { length: length < 0 ? ahead.length : length } : undefined;
}

async function peelApe(rest: Rest, tail: Uint8Array): Promise<Peeled | undefined> {
  const footer = readApeFooter(tail.subarray(-APE_FOOTER_BYTES));
  if (!footer) return undefined;
  const itemsStart = rest.end - APE_FOOTER_BYTES - footer.itemBytes;
  if (itemsStart < rest.start) return { length: APE_FOOTER_BYTES };
  // The flag that announces a header is not always true, so the header is looked for.
  const room = itemsStart - APE_FOOTER_BYTES >= rest.start ? APE_FOOTER_BYTES : 0;
  const bytes = await readTag(rest, itemsStart - room, room + footer.itemBytes);
  const headerBytes = room > 0 && readApeFooter(bytes) ? room : 0;
  return { block: parseApeItems(bytes.subarray(room), footer), length: rest.end - itemsStart + headerBytes };
}

async function peelId3v2(rest: Rest, tail: Uint8Array): Promise<Peeled | undefined> {
  const length = readId3v2Header(tail.subarray(-ID3V2_HEADER_BYTES), '3DI')?.totalBytes;
  if (!length || rest.end - length < rest.start) return undefined;
  const bytes = await readTag(rest, rest.end - length, length);
  return readId3v2Header(bytes) && { block: parseId3v2(bytes), length };
}

async function peelLyrics3v2(rest: Rest, tail: Uint8Array): Promise<Peeled | undefined> {
  const trailerBytes = SIZE_DIGITS + LYRICS3_V2_END.length;
  const size = Number(latin1(tail.subarray(-trailerBytes, -LYRICS3_V2_END.length)));
  const length = size + trailerBytes;
  if (!(Number.isInteger(size) && size > 0 && rest.end - length >= rest.start)) return undefined;
  const bytes = await readTag(rest, rest.end - length, size);
  if (!hasSignature(bytes, LYRICS3_BEGIN)) return undefined;
  return { block: parseLyrics3v2(bytes.subarray(LYRICS3_BEGIN.length)), length };
}

async function peelLyrics3v1(rest: Rest): Promise<Peeled | undefined> {
  const reach = Math.min(rest.end - rest.start, LYRICS3_BEGIN.length + LYRICS3_V1_MOST_BYTES + LYRICS3_V1_END.length);
  const bytes = await readTag(rest, rest.end - reach, reach);
  const begin = findSignature(bytes, LYRICS3_BEGIN);
  if (begin < 0) return undefined;
  const body = bytes.subarray(begin + LYRICS3_BEGIN.length, -LYRICS3_V1_END.length);
  return { block: parseLyrics3v1(body), length: reach - begin };
}

function peelId3v1(tail: Uint8Array): Peeled | undefined {
  if (!hasSignature(tail, 'TAG', tail.length - ID3V1_BYTES)) return undefined;
  const hasExtension = tail.length === ID3V1_EXTENSION_BYTES + ID3V1_BYTES && hasSignature(tail, 'TAG+');
  const block = parseId3v1(tail.subarray(-ID3V1_BYTES), hasExtension ? tail : undefined);
  return { block, length: hasExtension ? tail.length : ID3V1_BYTES };
}

async function peelBack(rest: Rest): Promise<Peeled | undefined> {
  const reach = Math.min(rest.end - rest.start, ID3V1_EXTENSION_BYTES + ID3V1_BYTES);
  const tail = await rest.source.read(rest.end - reach, reach);
  if (hasSignature(tail, 'APETAGEX', reach - APE_FOOTER_BYTES)) return peelApe(rest, tail);
  if (hasSignature(tail, LYRICS3_V2_END, reach - LYRICS3_V2_END.length)) return peelLyrics3v2(rest, tail);
  if (hasSignature(tail, LYRICS3_V1_END, reach - LYRICS3_V1_END.length)) return peelLyrics3v1(rest);
  const appended = hasSignature(tail, '3DI', reach - ID3V2_HEADER_BYTES) ? await peelId3v2(rest, tail) : undefined;
  // ID3v1 comes last: its three letters are the weakest sign, and are even part of APE's.
  return appended ?? peelId3v1(tail);
}

/** Reads the tags that may be wrapped around a file of any format, in any order: ID3v2, APE, Lyrics3 and ID3v1. */
export async function readOuterTags(source: ByteSource): Promise<OuterTags> {
  const rest: Rest = { source, start: 0, end: source.size };
  const blocks: TagBlock[] = [];
  for (let i = 0, peeled; i < MOST_TAGS_AT_AN_END && (peeled = await peelFront(rest)); i++) {
    rest.start += peeled.length;
    if (peeled.block) blocks.push(peeled.block);
  }
  for (let i = 0, peeled; i < MOST_TAGS_AT_AN_END && (peeled = await peelBack(rest)); i++) {
    rest.end -= peeled.length;
    if (peeled.block) blocks.push(peeled.block);
  }
  return { blocks, start: rest.start, end: rest.end };
}
