import type { NsfSetup } from '../../codecs/nsf/config';
import { ByteReader } from '../../io/byte-reader';
import { untilNul } from '../../io/bytes';
import { decodeText } from '../../io/text';
import type { TagText } from '../../tags/tag-block';

const HEADER_BYTES = 0x80;

/** What an NSF's header and an NSFE's chunks say, in one shape. The lists are by song. */
export interface NsfFile extends Pick<NsfSetup, 'loadAddress' | 'initAddress' | 'playAddress' | 'volumes'> {
  program: Uint8Array;
  songCount: number;
  /** Counted from 0. */
  firstSong: number;
  banks?: number[];
  regionFlags: number;
  chipFlags: number;
  nsf2Flags: number;
  /** In microseconds; 0 for once a frame. */
  ntscInterval: number;
  palInterval: number;
  vrc7Instruments?: Uint8Array;
  game?: TagText;
  artist?: TagText;
  copyright?: TagText;
  comment?: TagText;
  playlist?: number[];
  titles?: TagText[];
  artists?: TagText[];
  /** In milliseconds; negative where not known. */
  times?: number[];
  fades?: number[];
}

export function emptyNsfFile(): NsfFile {
  return {
    program: new Uint8Array(0),
    loadAddress: 0,
    initAddress: 0,
    playAddress: 0,
    songCount: 1,
    firstSong: 0,
    regionFlags: 0,
    chipFlags: 0,
    nsf2Flags: 0,
    ntscInterval: 0,
    palInterval: 0,
    volumes: {},
  };
}

/** Text is meant to be ASCII or UTF-8, but older rips hold Shift JIS or Windows-1252, which is left to be guessed. */
export function readText(field: Uint8Array): TagText {
  const bytes = untilNul(field);
  const text = decodeText(bytes);
  return text.includes('\ufffd') ? bytes : text;
}

/** Also returns the NSFE chunks that may follow the program. */
export function readNsf(bytes: Uint8Array): { file: NsfFile; chunks: Uint8Array; isCutShort: boolean } {
  const header = new ByteReader(bytes, 'NSF: the header');
  const file = emptyNsfFile();
  header.skip(5);
  const version = header.u8();
  file.songCount = header.u8();
  file.firstSong = header.u8() - 1;
  file.loadAddress = header.u16le();
  file.initAddress = header.u16le();
  file.playAddress = header.u16le();
  file.game = readText(header.bytes(32));
  file.artist = readText(header.bytes(32));
  file.copyright = readText(header.bytes(32));
  file.ntscInterval = header.u16le();
  const banks = [...header.bytes(8)];
  if (banks.some((bank) => bank !== 0)) file.banks = banks;
  file.palInterval = header.u16le();
  file.regionFlags = header.u8();
  file.chipFlags = header.u8();
  const nsf2Flags = header.u8();
  if (version >= 2) file.nsf2Flags = nsf2Flags;
  const programEnd = HEADER_BYTES + (header.u24le() || bytes.length - HEADER_BYTES);
  file.program = bytes.subarray(HEADER_BYTES, programEnd);
  return { file, chunks: bytes.subarray(programEnd), isCutShort: version >= 2 && programEnd > bytes.length };
}
