import { ByteReader } from '../../io/byte-reader';
import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import { type Box, findBox, type LoadedBox, splitBoxes } from '../../io/iso-boxes';
import { readBody, requireBox } from './box-fields';

/** An AudioSampleEntry, or one of QuickTime's three kinds of sound description. */
export interface SampleEntry {
  /** "mp4a", "alac", "sowt". */
  type: string;
  channels: number;
  bitsPerSample: number;
  sampleRate: number;
  /** Core Audio's format flags, for "lpcm". */
  formatFlags: number;
  boxes: LoadedBox[];
}

const MOST_DESCRIPTION_BYTES = 64 * 1024;
const VERSION_1_BYTES = 16;

function isBoxAt(bytes: Uint8Array, offset: number): boolean {
  return (
    bytes.length >= offset + 8 &&
    bytes[offset] === 0 &&
    bytes.subarray(offset + 4, offset + 8).every((byte) => byte >= 0x20)
  );
}

export async function readSampleEntry(source: ByteSource, tableBoxes: Box[]): Promise<SampleEntry> {
  const description = await readBody(source, requireBox(tableBoxes, 'stsd'), MOST_DESCRIPTION_BYTES);
  const first = splitBoxes(description.subarray(8)).at(0);
  if (!first) throw new CorruptDataError('MP4: the audio track does not name its codec');
  const reader = new ByteReader(first.body, 'MP4: the description of the audio');
  reader.skip(8); // reserved, data_reference_index
  const version = reader.u16be();
  reader.skip(6); // revision, vendor
  const entry = {
    type: first.type,
    channels: reader.u16be(),
    bitsPerSample: reader.u16be(),
    sampleRate: 0,
    formatFlags: 0,
  };
  reader.skip(4); // compression id, packet size
  entry.sampleRate = reader.u32be() >>> 16;
  // ISO's version 1, unlike QuickTime's, adds no fields.
  if (version === 1 && !isBoxAt(first.body, reader.offset)) reader.skip(Math.min(VERSION_1_BYTES, reader.remaining));
  if (version === 2) {
    reader.skip(4);
    entry.sampleRate = Math.round(reader.f64be());
    entry.channels = reader.u32be();
    reader.skip(4);
    entry.bitsPerSample = reader.u32be();
    entry.formatFlags = reader.u32be();
    reader.skip(8); // bytes and frames in a packet
  }
  const boxes = splitBoxes(reader.bytes(reader.remaining));
  const wave = findBox(boxes, 'wave');
  return { ...entry, boxes: wave ? [...boxes, ...splitBoxes(wave.body)] : boxes };
}
