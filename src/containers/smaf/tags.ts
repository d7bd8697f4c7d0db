import type { ByteSource } from '../../io/byte-source';
import { latin1 } from '../../io/bytes';
import { decodeText } from '../../io/text';
import type { TagBlock, TagField } from '../../tags/tag-block';
import { legacyText } from '../../tags/tag-text';
import type { Chunk } from '../chunks';
import { chunksIn } from './chunks';

const LARGEST_TEXT_BYTES = 16 * 1024;
const CONTENTS_HEADER_BYTES = 5;
const NOT_TEXT = 0xff;

const NAMES: Record<string, string | undefined> = {
  ST: 'TITLE',
  AN: 'ARTIST',
  SW: 'COMPOSER',
  WW: 'LYRICIST',
  CR: 'COPYRIGHT',
};
const ENCODINGS: Record<number, string | undefined> = {
  0x00: 'shift_jis',
  0x01: 'windows-1252',
  0x02: 'euc-kr',
  0x03: 'gbk',
  0x04: 'big5',
  0x05: 'koi8-r',
  0x20: 'utf-16be',
  0x23: 'utf-8',
  0x24: 'utf-16be',
};

/** "ST:Title,AN:Artist," with a backslash before a comma that is text. The names are single bytes even in UTF-16. */
function parseContentsInfo(body: Uint8Array): TagField[] {
  const encoding = ENCODINGS[body[2]] ?? 'windows-1252';
  const list = body.subarray(CONTENTS_HEADER_BYTES);
  const isWide = encoding === 'utf-16be';
  // Other encodings are decoded first, as the second byte of a character may equal a backslash.
  const entries = isWide
    ? latin1(list).matchAll(/(..):((?:\0\\..|[^,].)*),?/gs)
    : decodeText(list, encoding).matchAll(/(..):((?:\\.|[^,])*),?/gs);
  return Array.from(entries).flatMap(({ 1: key, 2: raw, index }) => {
    const text = isWide ? decodeText(list.subarray(index + 3, index + 3 + raw.length), encoding) : raw;
    const name = NAMES[key];
    return name ? { name, value: text.replace(/\\(.)/gs, '$1') } : [];
  });
}

/** A name, a length and a value, over and over. */
function parseDataChunk(body: Uint8Array, codeType: number): TagField[] {
  const encoding = ENCODINGS[codeType];
  const fields: TagField[] = [];
  for (let offset = 0; offset + 4 <= body.length;) {
    const name = NAMES[latin1(body.subarray(offset, offset + 2))];
    const end = offset + 4 + ((body[offset + 2] << 8) | body[offset + 3]);
    const value = body.subarray(offset + 4, end);
    if (name) fields.push({ name, value: encoding ? decodeText(value, encoding) : legacyText(value) });
    offset = end;
  }
  return fields;
}

/** A file may repeat its fields in several languages; the first of each is taken. */
export async function readTags(source: ByteSource, chunks: Chunk[]): Promise<TagBlock> {
  const bodyOf = ({ start, size }: Chunk): Promise<Uint8Array> =>
    source.read(start, Math.min(size, LARGEST_TEXT_BYTES));
  const contents = chunks.find(({ id }) => id === 'CNTI');
  const optional = chunks.find(({ id }) => id === 'OPDA');
  const fields = contents ? parseContentsInfo(await bodyOf(contents)) : [];
  for (const chunk of optional ? await chunksIn(source, optional) : []) {
    const codeType = chunk.id.charCodeAt(3);
    if (!chunk.id.startsWith('Dch') || codeType === NOT_TEXT) continue;
    const found = parseDataChunk(await bodyOf(chunk), codeType);
    fields.push(...found.filter((field) => !fields.some(({ name }) => name === field.name)));
  }
  return { kind: 'header', fields };
}
