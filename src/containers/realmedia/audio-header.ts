// The ".ra" header, which starts a bare RealAudio file and describes each audio stream in RealMedia.
import { ByteReader } from '../../io/byte-reader';
import { UnsupportedError } from '../../io/errors';

export interface AudioHeader {
  codec: string;
  interleaver: string;
  sampleRate: number;
  channels: number;
  bitrate: number;
  /** An interleaved block is `rows` packets of `rowBytes`, made of frames of `frameBytes`. */
  rows: number;
  rowBytes: number;
  frameBytes: number;
  codecData: Uint8Array;
  /** Only a bare file uses these: its title and other strings, and where its frames start. */
  strings: Uint8Array;
  dataStart: number;
}

export const AUDIO_SIGNATURE = '.ra\xfd';
const CODECS_WITH_DATA = ['cook', 'atrc', 'raac', 'racp'];
const NO_BYTES = new Uint8Array(0);

/** Version 3 knows one codec, and says little else. */
function speechHeader(bytes: Uint8Array): AudioHeader {
  const layout = { interleaver: 'Int0', rows: 1, rowBytes: 20, frameBytes: 20, dataStart: 0 };
  return {
    ...layout,
    codec: 'lpcJ',
    sampleRate: 8000,
    channels: 1,
    bitrate: 8000,
    codecData: NO_BYTES,
    strings: bytes.subarray(22),
  };
}

export function parseAudioHeader(bytes: Uint8Array): AudioHeader {
  const reader = new ByteReader(bytes, 'RealAudio: the stream header');
  reader.skip(AUDIO_SIGNATURE.length);
  const version = reader.u16be();
  if (version === 3) return speechHeader(bytes);
  if (version !== 4 && version !== 5) throw new UnsupportedError(`RealAudio version ${version}`);

  reader.skip(12); // a second signature, the data size and a second version
  const dataStart = 16 + reader.u32be();
  reader.skip(10); // flavour, packet size, total bytes
  const bitrate = (8 * reader.u32be()) / 60;
  reader.skip(4);
  const rows = reader.u16be();
  const rowBytes = reader.u16be();
  const frameBytes = reader.u16be();
  reader.skip(version === 5 ? 8 : 2);
  const sampleRate = reader.u16be();
  reader.skip(4); // the rate's fraction, and the sample size
  const channels = reader.u16be();
  const readName = (): string => reader.ascii(version === 5 ? 4 : reader.u8());
  const interleaver = readName();
  const codec = readName();
  reader.skip(Math.min(reader.remaining, version === 5 ? 4 : 3)); // copy permission and stream type
  const codecData = CODECS_WITH_DATA.includes(codec) ? reader.bytes(reader.u32be()) : NO_BYTES;
  const strings = bytes.subarray(reader.offset, dataStart);
  return {
    codec,
    interleaver,
    sampleRate,
    channels,
    bitrate,
    rows,
    rowBytes,
    frameBytes,
    codecData,
    strings,
    dataStart,
  };
}
