import { ChapterFields, tidyChapters } from './chapters';
import { type Field, matchField } from './field-names';
import { resolveGenre } from './genres';
import { type TextReader, textReaderFor } from './legacy/text-reader';
import { type Chapter, TAG_KINDS, type TagBlock, type TagText } from './tag-block';
import type { ReplayGain, Tags } from './tags';
import { parseDecimal, parseFlag, parsePosition, parseYear } from './values';

/** R128 gains aim at -23 LUFS and ReplayGain at -18. */
const R128_TO_REPLAY_GAIN = 5;
const R128_STEPS_PER_DB = 256;
/** Beyond this a gain is damage, and applying it could hurt. */
const LARGEST_GAIN = 64;
const RANKS_PER_BLOCK = 100;

/** The values that one block has under one name. */
interface Offer {
  /** Lower is better: by block first, then by name. */
  rank: number;
  values: string[];
}

/** All that a file's blocks say, sorted by field. */
class Offers {
  readonly other = new Map<string, { block: TagBlock; values: string[] }>();
  chapters: Chapter[] = [];
  private readonly byField = new Map<Field, Offer[]>();

  constructor(
    blocks: readonly TagBlock[],
    private readonly readText: TextReader,
  ) {
    blocks.forEach((block, index) => this.addBlock(block, index * RANKS_PER_BLOCK));
  }

  /** The best value that `parse` accepts, so that a bad one gives way to the next tag's. */
  parsed<Value>(field: Field, parse: (text: string) => Value | undefined): Value | undefined {
    for (const { values } of this.byField.get(field) ?? []) {
      for (const text of values) {
        const value = parse(text);
        if (value !== undefined) return value;
      }
    }
    return undefined;
  }

  text(field: Field): string | undefined {
    return this.byField.get(field)?.[0].values[0];
  }

  list(field: Field): string[] {
    return distinct(this.byField.get(field)?.[0].values ?? []);
  }

  private addBlock(block: TagBlock, blockRank: number): void {
    let chapterFields: ChapterFields | undefined;
    for (const { name, value } of block.fields) {
      const text = this.clean(value);
      if (!text) continue;
      const match = matchField(name);
      if (match) this.addOffer(match.field, blockRank + match.rank, text);
      else if (!(chapterFields ??= new ChapterFields()).take(name, text)) this.addOther(block, name, text);
    }
    if (this.chapters.length > 0) return;
    const own = block.chapters?.map(({ title, start }) => ({ title: this.clean(title), start }));
    this.chapters = tidyChapters(own?.length ? own : (chapterFields?.list() ?? []));
  }

  private addOffer(field: Field, rank: number, text: string): void {
    const offers = this.byField.get(field);
    const offer = offers?.find((other) => other.rank === rank);
    if (offer) offer.values.push(text);
    else if (!offers) this.byField.set(field, [{ rank, values: [text] }]);
    else offers.splice(offers.findLastIndex((other) => other.rank < rank) + 1, 0, { rank, values: [text] });
  }

  private addOther(block: TagBlock, name: string, text: string): void {
    const entry = this.other.get(name);
    if (!entry) this.other.set(name, { block, values: [text] });
    else if (entry.block === block) entry.values.push(text);
  }

  private clean(value: TagText): string {
    const text = this.readText(value);
    const nul = text.indexOf('\0');
    return (nul < 0 ? text : text.slice(0, nul)).trim();
  }
}

function distinct(values: string[]): string[] {
  return values.length < 2 ? values : [...new Set(values)];
}

function soundGain(gain: number | undefined): number | undefined {
  return gain !== undefined && Math.abs(gain) <= LARGEST_GAIN ? gain : undefined;
}

function mergeReplayGain(offers: Offers): ReplayGain {
  const gain = (scope: 'track' | 'album'): number | undefined =>
    offers.parsed(`${scope}Gain`, (text) => soundGain(parseDecimal(text))) ??
    offers.parsed(`${scope}GainR128`, (text) => soundGain(Number(text) / R128_STEPS_PER_DB + R128_TO_REPLAY_GAIN)) ??
    offers.parsed(`${scope}Adjustment`, (text) => soundGain(parseDecimal(text)));
  const peak = (field: Field): number | undefined =>
    offers.parsed(field, (text) => (text.startsWith('-') ? undefined : parseDecimal(text)));
  return {
    trackGain: gain('track'),
    trackPeak: peak('trackPeak'),
    albumGain: gain('album'),
    albumPeak: peak('albumPeak'),
  };
}

function collect(offers: Offers): Omit<Tags, 'pictures'> {
  const number = (field: Field): number | undefined => offers.parsed(field, (text) => parsePosition(text).number);
  const total = (field: Field): number | undefined => offers.parsed(field, (text) => parsePosition(text).total);
  return {
    title: offers.text('title'),
    artists: offers.list('artists'),
    artistNames: offers.list('artistNames'),
    album: offers.text('album'),
    albumArtists: offers.list('albumArtists'),
    genres: distinct(offers.list('genres').flatMap(resolveGenre)),
    composers: offers.list('composers'),
    comment: offers.text('comment'),
    grouping: offers.text('grouping'),
    year: offers.parsed('year', parseYear),
    track: number('track') ?? offers.parsed('trackFromZero', (text) => parseInt(text, 10) + 1 || undefined),
    trackTotal: total('track') ?? number('trackTotal'),
    disc: number('disc'),
    discTotal: total('disc') ?? number('discTotal'),
    compilation: offers.parsed('compilation', parseFlag),
    sort: {
      title: offers.text('titleSort'),
      artist: offers.text('artistSort'),
      album: offers.text('albumSort'),
      albumArtist: offers.text('albumArtistSort'),
      composer: offers.text('composerSort'),
    },
    musicBrainz: {
      recordingId: offers.text('recordingId'),
      trackId: offers.text('trackId'),
      albumId: offers.text('albumId'),
      releaseGroupId: offers.text('releaseGroupId'),
      artistId: offers.text('artistId'),
      albumArtistId: offers.text('albumArtistId'),
    },
    replayGain: mergeReplayGain(offers),
    lyrics: offers.text('lyrics'),
    cueSheet: offers.text('cueSheet'),
    chapters: offers.chapters,
    // fromEntries makes a field named "__proto__" an ordinary key.
    other: Object.fromEntries(Array.from(offers.other, ([name, { values }]) => [name, values])),
  };
}

/**
 * Takes each field from the richest block that has it; of two blocks of one kind, from the earlier.
 * @param legacyEncoding A WHATWG label that overrides the guess for legacy text.
 * @param songBlock What is true of one song of the file, which outranks every other block.
 */
export function mergeTags(blocks: readonly TagBlock[], legacyEncoding?: string, songBlock?: TagBlock): Tags {
  const ranked = blocks.toSorted((a, b) => TAG_KINDS.indexOf(a.kind) - TAG_KINDS.indexOf(b.kind));
  if (songBlock) ranked.unshift(songBlock);
  const tags = collect(new Offers(ranked, textReaderFor(ranked, legacyEncoding)));
  return Object.assign(tags, { pictures: ranked.find((block) => block.pictures?.length)?.pictures ?? [] });
}
