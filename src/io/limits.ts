import { MediaError } from './errors';

const MIB = 2 ** 20;

/** Bounds on what a file may claim, well above real use. docs/limits.md lists them. */
export const LIMITS = {
  tagBytes: { most: 64 * MIB, label: 'tag size in bytes' },
  tagFields: { most: 10_000, label: 'number of tag fields' },
  pictureBytes: { most: 32 * MIB, label: 'picture size in bytes' },
  picturePixels: { most: 100_000_000, label: 'picture size in pixels' },
  chapters: { most: 10_000, label: 'number of chapters' },
  nesting: { most: 32, label: 'nesting depth' },
  channels: { most: 32, label: 'channel count' },
  sampleRate: { most: 768_000, label: 'sample rate' },
  packetBytes: { most: 32 * MIB, label: 'packet size in bytes' },
  indexBytes: { most: 96 * MIB, label: 'header or index size in bytes' },
  wholeFileBytes: { most: 32 * MIB, label: 'size in bytes of a module or chip tune' },
  songs: { most: 1024, label: 'number of songs or chained streams' },
  textFileBytes: { most: 32 * MIB, label: 'size in bytes of a playlist, cue sheet or lyrics file' },
  textLines: { most: 500_000, label: 'number of lines in a playlist, cue sheet or lyrics file' },
  lyricsLines: { most: 20_000, label: 'number of lines of lyrics' },
  playlistEntries: { most: 200_000, label: 'number of playlist entries' },
  cueTracks: { most: 999, label: 'number of cue sheet tracks' },
  folderDepth: { most: 64, label: 'folder depth' },
  backupBytes: { most: 128 * MIB, label: 'size in bytes of a backup' },
} as const;

/** Returns `value`, or refuses the file with a message that names the limit. */
export function withinLimit(limit: keyof typeof LIMITS, value: number): number {
  const { most, label } = LIMITS[limit];
  if (value <= most) return value;
  throw new MediaError('limit', `the ${label} is ${value}, over the limit of ${most}`);
}
