import type { Chapter, Picture } from './tag-block';

export interface ReplayGain {
  /** Gains are in dB, peaks are linear. */
  trackGain?: number;
  trackPeak?: number;
  albumGain?: number;
  albumPeak?: number;
}

/** A file's tags, merged. Credits are as written: splitting "A feat. B" is the library's business. */
export interface Tags {
  title?: string;
  artists: string[];
  /** The ARTISTS field: the people of a joint credit, one by one. */
  artistNames: string[];
  album?: string;
  albumArtists: string[];
  genres: string[];
  composers: string[];
  comment?: string;
  grouping?: string;
  year?: number;
  track?: number;
  trackTotal?: number;
  disc?: number;
  discTotal?: number;
  compilation?: boolean;
  sort: { title?: string; artist?: string; album?: string; albumArtist?: string; composer?: string };
  musicBrainz: {
    recordingId?: string;
    trackId?: string;
    albumId?: string;
    releaseGroupId?: string;
    artistId?: string;
    albumArtistId?: string;
  };
  replayGain: ReplayGain;
  /** In LRC form where the tag has times. */
  lyrics?: string;
  /** The text of an embedded cue sheet. */
  cueSheet?: string;
  chapters: Chapter[];
  pictures: Picture[];
  /** The text fields that have no place above, by name. */
  other: Record<string, string[]>;
}
