import {
  ATARI_NTSC_CLOCK,
  ATARI_PAL_CLOCK,
  CYCLES_PER_SCANLINE,
  NTSC_SCANLINES,
  PAL_SCANLINES,
} from '../../chips/atari/timing';
import { sapConfig, type SapSetup, type SapType } from '../../codecs/sap/config';
import { type ByteSource, readWholeFile } from '../../io/byte-source';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import { withinLimit } from '../../io/limits';
import type { Container, ContainerOptions } from '../container';
import { headerTags, nameTags, trackTags, type TuneLength, tuneSong, USUAL_FADE_SECONDS } from '../tune';
import { loadExecutable } from './executable';
import { SapHeader, type SapTime } from './header';

const NEEDED_LINES: Record<SapType, string[]> = {
  B: ['INIT', 'PLAYER'],
  C: ['MUSIC', 'PLAYER'],
  D: ['INIT'],
  S: ['INIT'],
  R: [],
};
const SOFTSYNTH_SCANLINES = 78;
const DUMPED_REGISTERS = 9;

function readType(header: SapHeader): SapType {
  const letter = header.text('TYPE');
  if (!letter || !/^[A-Z]$/.test(letter)) throw new CorruptDataError('SAP: the header gives no type');
  if (!(letter in NEEDED_LINES)) throw new UnsupportedError(`SAP type ${letter}`);
  const type = letter as SapType;
  const missing = NEEDED_LINES[type].find((name) => !header.has(name));
  if (missing) throw new CorruptDataError(`SAP: the header has no ${missing} line`);
  return type;
}

function readSetup(header: SapHeader): SapSetup {
  const type = readType(header);
  const isNtsc = header.has('NTSC');
  const frameLines = isNtsc ? NTSC_SCANLINES : PAL_SCANLINES;
  return {
    type,
    song: 0,
    init: header.address('INIT') ?? 0,
    music: header.address('MUSIC') ?? 0,
    player: header.address('PLAYER'),
    scanlinesPerCall: header.decimal('FASTPLAY') || (type === 'S' ? SOFTSYNTH_SCANLINES : frameLines),
    isNtsc,
    isStereo: header.has('STEREO'),
    hasCovox: header.has('COVOX') && type !== 'R',
  };
}

/** TIME runs to the point where a song repeats, which need not be to its start; so the whole is what is counted. */
function statedLength(time: SapTime | undefined, loopCount: number): TuneLength | undefined {
  if (!time?.loops) return time && { seconds: time.seconds, fadeSeconds: 0 };
  return { seconds: time.seconds * Math.max(1, loopCount), fadeSeconds: USUAL_FADE_SECONDS };
}

function dumpLength({ isStereo, isNtsc, scanlinesPerCall }: SapSetup, dump: Uint8Array): TuneLength {
  const records = Math.floor(dump.length / (DUMPED_REGISTERS * (isStereo ? 2 : 1)));
  if (records === 0) throw new CorruptDataError('SAP: the register dump is missing');
  const cycles = records * scanlinesPerCall * CYCLES_PER_SCANLINE;
  return { seconds: cycles / (isNtsc ? ATARI_NTSC_CLOCK : ATARI_PAL_CLOCK), fadeSeconds: 0 };
}

export async function openContainer(source: ByteSource, options: ContainerOptions): Promise<Container> {
  const bytes = await readWholeFile(source);
  const header = new SapHeader(bytes);
  const setup = readSetup(header);
  const body = bytes.subarray(header.length);
  const isDump = setup.type === 'R';
  const { memory: data, fault } = isDump ? { memory: body, fault: undefined } : loadExecutable(body);
  const songCount = isDump ? 1 : withinLimit('songs', header.decimal('SONGS') || 1);
  const songs = Array.from({ length: songCount }, (_, song) => {
    const length = isDump ? dumpLength(setup, body) : statedLength(header.times[song], options.loopCount);
    const config = sapConfig({ ...setup, song: song & 0xff });
    return tuneSong({ config, data, fault, length, tags: trackTags(song, songCount) }, options);
  });
  const tags = {
    ...nameTags(header.text('NAME'), songCount),
    artist: header.text('AUTHOR'),
    date: isoDate(header.text('DATE')),
  };
  return { name: 'SAP', songs, defaultSong: header.decimal('DEFSONG'), tagBlocks: [headerTags(tags)] };
}

/** SAP writes the day first. */
function isoDate(date: string | undefined): string | undefined {
  return date && /^(\d\d\/){1,2}\d{4}$/.test(date) ? date.split('/').reverse().join('-') : date;
}
