import type { SidModelName } from '../../chips/c64/sid-models';
import type { SidPlacement } from '../../codecs/sid/config';
import { ByteReader } from '../../io/byte-reader';
import { untilNul } from '../../io/bytes';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import { decodeText } from '../../io/text';

const NEWEST_VERSION = 4;
const MOST_SONGS = 256;
const IS_SIDPLAYER_DATA = 1;
/** In an RSID, that it needs BASIC; in a PSID, that it was made for PlaySID. */
const IS_SPECIAL = 2;

export interface SidHeader {
  isRealC64: boolean;
  dataOffset: number;
  /** 0 where the data starts with it. */
  loadAddress: number;
  initAddress: number;
  playAddress: number;
  songCount: number;
  /** Counted from 0. */
  firstSong: number;
  /** A bit for each song that is timed by the CIA. */
  speeds: number;
  isForPlaySid: boolean;
  name: string;
  author: string;
  released: string;
  isNtsc: boolean;
  sids: SidPlacement[];
}

/** A tune that suits either model, or does not say, gets the first SID's; that one's default is the 6581. */
function modelOf(bits: number, fallback: SidModelName): SidModelName {
  return (bits & 3) === 1 ? '6581' : (bits & 3) === 2 ? '8580' : fallback;
}

function placeSids(flags: number, extraAddresses: number[]): SidPlacement[] {
  const sids = [{ address: 0xd400, model: modelOf(flags >> 4, '6581') }];
  extraAddresses.forEach((middle, index) => {
    const address = 0xd000 | (middle << 4);
    const isValid = middle % 2 === 0 && middle >= 0x42 && (middle < 0x80 || middle >= 0xe0);
    if (!isValid || sids.some((sid) => sid.address === address)) return;
    sids.push({ address, model: modelOf(flags >> (6 + 2 * index), sids[0].model) });
  });
  return sids;
}

export function readSidHeader(bytes: Uint8Array): SidHeader {
  const header = new ByteReader(bytes, 'SID: the header');
  const readText = (): string => decodeText(untilNul(header.bytes(32)), 'windows-1252');
  const isRealC64 = header.ascii(4) === 'RSID';
  const version = header.u16be();
  if (version < 1 || version > NEWEST_VERSION) throw new UnsupportedError(`Version ${version} of the SID format`);
  const fields = {
    dataOffset: header.u16be(),
    loadAddress: header.u16be(),
    initAddress: header.u16be(),
    playAddress: header.u16be(),
    songCount: Math.min(MOST_SONGS, header.u16be() || 1),
    firstSong: header.u16be() - 1,
    speeds: header.u32be(),
    name: readText(),
    author: readText(),
    released: readText(),
  };
  const flags = version >= 2 ? header.u16be() : 0;
  // After the free pages, which only a driver in the C64's own memory would need.
  const extraAddresses = version >= 2 ? [...header.bytes(4).subarray(2, version)] : [];
  if (fields.dataOffset < header.offset) throw new CorruptDataError('SID: the program starts inside the header');
  if (flags & IS_SIDPLAYER_DATA) throw new UnsupportedError("A SID file that holds Compute!'s Sidplayer data");
  if (isRealC64 && flags & IS_SPECIAL) throw new UnsupportedError('A SID tune written in BASIC');
  return {
    ...fields,
    isRealC64,
    isForPlaySid: version === 1 || (flags & IS_SPECIAL) !== 0,
    isNtsc: ((flags >> 2) & 3) === 2,
    sids: placeSids(flags, extraAddresses),
  };
}
