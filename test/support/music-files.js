// Tagged music made from nothing, for the library's tests and benchmarks. Plain JavaScript, so that Node runs it as it is.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';

// prettier-ignore
const FRAME_IDS = {
  title: 'TIT2', artist: 'TPE1', album: 'TALB', albumArtist: 'TPE2', track: 'TRCK', disc: 'TPOS', year: 'TDRC',
  genre: 'TCON', composer: 'TCOM', compilation: 'TCMP',
};
const FRAME_BYTES = 417;
export const MP3_FRAME_SECONDS = 1152 / 44100;

const sevenBitSize = (size) => Buffer.from([size >> 21, size >> 14, size >> 7, size].map((part) => part & 0x7f));
const id3Frame = (id, body) => Buffer.concat([Buffer.from(id), sevenBitSize(body.length), Buffer.alloc(2), body]);

/**
 * A silent MP3. A tag given as a Buffer is written as legacy text.
 * `recording` goes into the frames' spare bytes, so that two songs do not have the very same audio.
 */
export function mp3({ picture, frames = 8, recording, ...tags } = {}) {
  const parts = Object.entries(tags).map(([name, value]) => {
    const text = Buffer.isBuffer(value) ? [Buffer.of(0), value] : [Buffer.of(3), Buffer.from(String(value))];
    return id3Frame(FRAME_IDS[name], Buffer.concat(text));
  });
  if (picture) parts.push(id3Frame('APIC', Buffer.concat([Buffer.from('\0image/\0\x03\0'), picture])));
  const tag = Buffer.concat(parts);
  const frame = Buffer.alloc(FRAME_BYTES);
  frame.writeUInt32BE(0xfffb9004);
  frame.write(String(recording ?? `${tags.artist} ${tags.album} ${tags.title}`), 64, 200);
  const head = tag.length > 0 ? [Buffer.from('ID3\x04\0\0'), sevenBitSize(tag.length), tag] : [];
  return Buffer.concat([...head, Buffer.alloc(frames * FRAME_BYTES, frame)]);
}

function pngChunk(type, data) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** A square of one colour. */
export function png(side, colour) {
  const header = Buffer.of(0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0);
  header.writeUInt32BE(side, 0);
  header.writeUInt32BE(side, 4);
  const row = Buffer.concat([Buffer.of(0), Buffer.alloc(3 * side, Buffer.from(colour))]);
  const chunks = { IHDR: header, IDAT: deflateSync(Buffer.alloc(side * row.length, row)), IEND: Buffer.alloc(0) };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    ...Object.entries(chunks).map(([type, data]) => pngChunk(type, data)),
  ]);
}

/** Files by path, for `writeFiles`. */
export function albumFiles(artist, album, titles, more = {}) {
  return Object.fromEntries(
    titles.map((title, index) => [
      `${artist}/${album}/${String(index + 1).padStart(2, '0')} ${title}.mp3`,
      mp3({ artist, album, title, track: index + 1, ...more }),
    ]),
  );
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
