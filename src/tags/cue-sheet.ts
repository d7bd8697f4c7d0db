import { LIMITS, withinLimit } from '../io/limits';
import { parseDecimal, parseYear } from './values';
import type { ReplayGain } from './tags';

export interface CueTrack {
  number: number;
  title?: string;
  performer?: string;
  songwriter?: string;
  isrc?: string;
  genre?: string;
  year?: number;
  /** INDEX 01, in seconds from the start of its file. A track lasts until the next one starts, or its file ends. */
  start: number;
  /** With the sheet's album gain and peak. */
  replayGain: ReplayGain;
}

export interface CueFile {
  /** As written: it may be another computer's path, or have an extension that the file has since lost. */
  name: string;
  /** The audio tracks that start in this file, in order of time. */
  tracks: CueTrack[];
}

export interface CueSheet {
  title?: string;
  performer?: string;
  songwriter?: string;
  genre?: string;
  year?: number;
  comment?: string;
  disc?: number;
  discTotal?: number;
  /** Only those in which an audio track starts. */
  files: CueFile[];
}

/** The sheet's own commands, or one track's. REM fields are among them, without the REM. */
type Commands = Map<string, string>;

interface TrackDraft {
  number: number;
  isAudio: boolean;
  commands: Commands;
  /** The file is the one named last before INDEX 01: a pregap may lie in the file before. */
  place?: { file: CueFile; start: number; index: number };
}

const CD_FRAMES_PER_SECOND = 75;

/** Quotes inside a value are not escaped, so the outermost pair counts. */
function unquote(text: string): string {
  if (!text.startsWith('"')) return text;
  const close = text.lastIndexOf('"');
  return text.slice(1, close > 0 ? close : undefined).trim();
}

function fileName(argument: string): string {
  return argument.startsWith('"')
    ? unquote(argument)
    : argument.replace(/\s(WAVE|MP3|AIFF|FLAC|BINARY|MOTOROLA)$/i, '').trim();
}

function placeTrack(track: TrackDraft, file: CueFile, argument: string): void {
  const match = /^(\d+)\s+(\d+):(\d+)(?:[:.](\d+))?/.exec(argument);
  if (!match) return;
  const [index, minutes, seconds, frames] = match.slice(1).map((digits) => Number(digits ?? 0));
  // Any other index stands in only while the track has no INDEX 01.
  if (track.place && (index !== 1 || track.place.index === 1)) return;
  track.place = { file, index, start: minutes * 60 + seconds + frames / CD_FRAMES_PER_SECOND };
}

function finishTrack({ number, commands }: TrackDraft, start: number, sheet: Commands): CueTrack {
  const decimal = (name: string): number | undefined => parseDecimal(commands.get(name) ?? sheet.get(name) ?? '');
  return {
    number,
    title: commands.get('TITLE'),
    performer: commands.get('PERFORMER'),
    songwriter: commands.get('SONGWRITER') ?? commands.get('COMPOSER'),
    isrc: commands.get('ISRC'),
    genre: commands.get('GENRE'),
    year: parseYear(commands.get('DATE') ?? ''),
    start,
    replayGain: {
      trackGain: decimal('REPLAYGAIN_TRACK_GAIN'),
      trackPeak: decimal('REPLAYGAIN_TRACK_PEAK'),
      albumGain: decimal('REPLAYGAIN_ALBUM_GAIN'),
      albumPeak: decimal('REPLAYGAIN_ALBUM_PEAK'),
    },
  };
}

/** Lines that cannot be understood are passed over; text that is no cue sheet gives no files. */
export function parseCueSheet(text: string): CueSheet {
  const sheet: Commands = new Map();
  const drafts: TrackDraft[] = [];
  // An embedded sheet may name no file.
  const files: CueFile[] = [{ name: '', tracks: [] }];
  for (const line of text.split(/[\r\n]+/, LIMITS.textLines.most)) {
    const match = /^(REM\s+)?(\w+)\s+(.*)$/is.exec(line.trim());
    if (!match) continue;
    const [, remark, word, argument] = match;
    const command = word.toUpperCase();
    const track = drafts.at(-1);
    const commands = track?.commands ?? sheet;
    if (!remark && command === 'FILE') files.push({ name: fileName(argument), tracks: [] });
    else if (!remark && command === 'TRACK') {
      const number = parseInt(argument, 10) || drafts.length + 1;
      withinLimit('cueTracks', drafts.push({ number, isAudio: !/MODE|CDI/i.test(argument), commands: new Map() }));
    } else if (!remark && command === 'INDEX') {
      if (track) placeTrack(track, files[files.length - 1], argument);
    } else if (unquote(argument) && !(remark && commands.has(command))) commands.set(command, unquote(argument));
  }
  for (const draft of drafts) {
    if (draft.isAudio && draft.place) draft.place.file.tracks.push(finishTrack(draft, draft.place.start, sheet));
  }
  for (const { tracks } of files) tracks.sort((a, b) => a.start - b.start);
  const count = (name: string): number | undefined => parseInt(sheet.get(name) ?? '', 10) || undefined;
  return {
    title: sheet.get('TITLE'),
    performer: sheet.get('PERFORMER'),
    songwriter: sheet.get('SONGWRITER') ?? sheet.get('COMPOSER'),
    genre: sheet.get('GENRE'),
    year: parseYear(sheet.get('DATE') ?? ''),
    comment: sheet.get('COMMENT'),
    disc: count('DISCNUMBER'),
    discTotal: count('TOTALDISCS') ?? count('DISCTOTAL'),
    files: files.filter(({ tracks }) => tracks.length > 0),
  };
}
