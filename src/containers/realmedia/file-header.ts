// The chunks of a RealMedia file that stand before its data.
import { ByteReader } from '../../io/byte-reader';
import { type ByteSource, readExactly } from '../../io/byte-source';
import { hasSignature } from '../../io/bytes';
import { CorruptDataError } from '../../io/errors';
import { withinLimit } from '../../io/limits';
import { parseRealContent } from '../../tags/real';
import type { TagBlock } from '../../tags/tag-block';
import { AUDIO_SIGNATURE, type AudioHeader, parseAudioHeader } from './audio-header';

export interface RealAudioStream {
  number: number;
  /** 0 if unknown. */
  milliseconds: number;
  bitrate: number;
  header: AudioHeader;
  /** Whether the stream's packets mix several encodings, of which `header` describes the first. */
  hasAlternatives: boolean;
}

export interface FileHeader {
  streamNumbers: Set<number>;
  audio: RealAudioStream[];
  hasLosslessAudio: boolean;
  milliseconds: number;
  tagBlocks: TagBlock[];
  dataStart: number;
  /** As the first data chunk claims. */
  dataEnd: number;
}

export const DATA_HEAD_BYTES = 18;
const CHUNK_HEAD_BYTES = 10;
const MOST_CHUNKS = 1024;

/** The descriptions in a stream's own data: one, or a list after a table of which rule plays which. */
function descriptionsIn(typeData: Uint8Array): Uint8Array[] {
  if (!hasSignature(typeData, 'MLTI')) return [typeData];
  const reader = new ByteReader(typeData, 'RealMedia: a list of encodings');
  reader.skip(4);
  reader.skip(2 * reader.u16be());
  return Array.from({ length: reader.u16be() }, () => reader.bytes(reader.u32be()));
}

function readMediaProperties(reader: ByteReader, file: FileHeader): void {
  const number = reader.u16be();
  reader.skip(4);
  const bitrate = reader.u32be();
  reader.skip(16); // packet sizes, start time, preroll
  const milliseconds = reader.u32be();
  reader.skip(reader.u8()); // name
  const mime = reader.ascii(reader.u8());
  file.streamNumbers.add(number);
  if (mime.startsWith('logical-')) return;
  const [first, ...others] = descriptionsIn(reader.bytes(reader.u32be()));
  if (first && hasSignature(first, 'LSD:')) file.hasLosslessAudio = true;
  if (!first || !hasSignature(first, AUDIO_SIGNATURE)) return;
  file.audio.push({
    number,
    milliseconds,
    bitrate,
    header: parseAudioHeader(first),
    hasAlternatives: others.length > 0,
  });
}

export async function readFileHeader(source: ByteSource): Promise<FileHeader> {
  const what = 'RealMedia: the header';
  const file: FileHeader = {
    streamNumbers: new Set(),
    audio: [],
    hasLosslessAudio: false,
    milliseconds: 0,
    tagBlocks: [],
    dataStart: 0,
    dataEnd: 0,
  };
  for (let count = 0, offset = 0; count < MOST_CHUNKS; count++) {
    const head = new ByteReader(await readExactly(source, offset, CHUNK_HEAD_BYTES, what), what);
    const id = head.ascii(4);
    const size = head.u32be();
    if (id === 'DATA') return { ...file, dataStart: offset + DATA_HEAD_BYTES, dataEnd: offset + size };
    if (size < CHUNK_HEAD_BYTES) break;
    if (id === 'PROP' || id === 'MDPR' || id === 'CONT') {
      const body = await readExactly(
        source,
        offset + CHUNK_HEAD_BYTES,
        withinLimit('tagBytes', size) - CHUNK_HEAD_BYTES,
        what,
      );
      const reader = new ByteReader(body, what);
      if (id === 'CONT') file.tagBlocks.push(parseRealContent(body, 2));
      else if (id === 'MDPR') readMediaProperties(reader, file);
      else {
        reader.skip(20); // bit rates, packet sizes and count
        file.milliseconds = reader.u32be();
      }
    }
    offset += size;
  }
  throw new CorruptDataError(`${what} does not lead to any data`);
}
