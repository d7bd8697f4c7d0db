import type { RunSettings } from '../messages';

/** The file behind a track, and how to read it. */
export interface RunSource {
  /** Equal for runs that can share an opened file and its seek index. */
  key: string;
  name: string;
  file: Blob;
  /** Files beside it with the same name, by extension. */
  companions: Partial<Record<string, Blob>>;
  /** An index; the file's default if absent. */
  song?: number;
  defaultSongSeconds: number;
  loopCount: number;
}

export type PageToFeeder =
  | { type: 'connect'; port: MessagePort; outputRate: number }
  | { type: 'load'; source: RunSource; settings: RunSettings };

export type FeederToPage =
  { type: 'opened'; id: number; codecs: string[] } | { type: 'failed'; id: number; message: string };
