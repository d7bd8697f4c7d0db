import type { TagBlock } from './tag-block';
import type { Tags } from './tags';

/** @param _legacyEncoding A WHATWG label that overrides the guess for legacy text. */
export function mergeTags(blocks: readonly TagBlock[], _legacyEncoding?: string): Tags {
  return {
    artists: [],
    artistNames: [],
    albumArtists: [],
    genres: [],
    composers: [],
    sort: {},
    musicBrainz: {},
    replayGain: {},
    chapters: [],
    pictures: blocks.flatMap((block) => block.pictures ?? []),
    other: {},
  };
}
