import { SPEED } from '../../codecs/mod/cell';
import { modConfig, type ModSetup } from '../../codecs/mod/config';
import { type ByteSource, readWholeFile } from '../../io/byte-source';
import { latin1, untilNul } from '../../io/bytes';
import type { Container, ContainerOptions } from '../container';
import { headerTags, tuneSong, walkedLength } from '../tune';
import {
  judgeDialect,
  judgePanRange,
  moderniseEffects,
  parametersOf,
  startingTempo,
  surveyPatterns,
  type Usage,
} from './dialect';
import { type ModHeader, readModHeader } from './header';
import { type ModBody, readModBody } from './layout';
import { type SongWalk, walkSong } from './song-length';

const SUSPICIOUS_SECONDS = 8 * 60;
const USUAL_SLOWEST_TEMPO = 100;

function makeSetup(header: ModHeader, { voices, orders, samples }: ModBody, usage: Usage): ModSetup {
  const dialect = judgeDialect(header, voices, usage);
  const hasRestart = header.signature !== '' && header.restartByte < orders.length;
  return {
    dialect,
    voices,
    orders,
    samples,
    restartOrder: hasRestart ? header.restartByte : 0,
    tempo: startingTempo(header),
    hasFixedTempo: /^(M&K!|N\.T\.|FEST)$/.test(header.signature),
    panRange: judgePanRange(usage, dialect),
  };
}

/** A long pause written as F30 would, taken for a tempo, leave the rest of the song crawling. */
function settleTiming(setup: ModSetup, patterns: Uint8Array, usage: Usage): { setup: ModSetup; walk: SongWalk } {
  const walk = walkSong(setup, patterns);
  const mayBeFixed =
    setup.dialect === 'protracker' &&
    walk.seconds >= SUSPICIOUS_SECONDS &&
    parametersOf(usage, SPEED).every((parameter) => parameter < USUAL_SLOWEST_TEMPO);
  if (!mayBeFixed) return { setup, walk };
  const fixedSetup = { ...setup, hasFixedTempo: true };
  const fixedWalk = walkSong(fixedSetup, patterns);
  return fixedWalk.seconds < walk.seconds ? { setup: fixedSetup, walk: fixedWalk } : { setup, walk };
}

/** The Amiga's character set is Latin-1. */
function amigaText(bytes: Uint8Array): string {
  return latin1(untilNul(bytes))
    .replace(/\p{Cc}/gu, ' ')
    .trimEnd();
}

export async function openContainer(source: ByteSource, options: ContainerOptions): Promise<Container> {
  const bytes = await readWholeFile(source);
  const header = readModHeader(bytes);
  const body = readModBody(bytes, header);
  const usage = surveyPatterns(body);
  const firstSetup = makeSetup(header, body, usage);
  moderniseEffects(body.patterns, firstSetup.dialect, usage);
  const { setup, walk } = settleTiming(firstSetup, body.patterns, usage);
  const length = walkedLength(walk, options.loopCount);
  // Composers write their notes to the listener in the samples' names.
  const comment = header.samples
    .map(({ name }) => amigaText(name))
    .filter(Boolean)
    .join('\n');
  return {
    name: 'MOD',
    songs: [tuneSong({ config: modConfig(setup), data: body.packet, length, fault: body.fault }, options)],
    tagBlocks: [headerTags({ title: amigaText(header.title), comment })],
  };
}
