import type { ByteSource } from '../../io/byte-source';
import { latin1 } from '../../io/bytes';
import { LIMITS } from '../../io/limits';
import { FRONT_COVER, makePicture, OTHER_PICTURE } from '../../tags/picture';
import type { Chapter, Picture, TagBlock, TagField } from '../../tags/tag-block';
import type { Master } from './ebml';
import { Id } from './ids';
import { type Element, listElements, readOptional, type Segment } from './segment';

const TRACK_LEVEL = 30;
const ALBUM_LEVEL = 50;
const LONGEST_NAME_BYTES = 256;
/** What muxers note about a track's size. */
const STATISTICS = /^(_STATISTICS_|NUMBER_OF_|BPS$|DURATION$)/;

/** From Matroska's names to those of Vorbis comments. */
const NAMES = new Map([
  ['PART_NUMBER', 'TRACKNUMBER'],
  ['TOTAL_PARTS', 'TRACKTOTAL'],
  ['DATE_RELEASED', 'DATE'],
  ['DATE_RELEASE', 'DATE'],
  ['DATE_RECORDED', 'YEAR'],
  ['LEAD_PERFORMER', 'PERFORMER'],
  ['REPLAYGAIN_GAIN', 'REPLAYGAIN_TRACK_GAIN'],
  ['REPLAYGAIN_PEAK', 'REPLAYGAIN_TRACK_PEAK'],
]);
const ALBUM_NAMES = new Map([
  ['TITLE', 'ALBUM'],
  ['ARTIST', 'ALBUMARTIST'],
  ['PART_NUMBER', 'DISCNUMBER'],
  ['REPLAYGAIN_GAIN', 'REPLAYGAIN_ALBUM_GAIN'],
  ['REPLAYGAIN_PEAK', 'REPLAYGAIN_ALBUM_PEAK'],
]);

const levelOf = (tag: Master): number => tag.master(Id.targets).unsigned(Id.targetTypeValue) ?? ALBUM_LEVEL;

function appliesTo(tag: Master, trackUid: number | undefined): boolean {
  const targets = tag.master(Id.targets);
  const isForPart = targets.unsigned(Id.tagChapterUid) || targets.unsigned(Id.tagAttachmentUid);
  return !isForPart && (targets.unsigned(Id.tagTrackUid) || trackUid) === trackUid;
}

function vorbisName(name: string, level: number): string | undefined {
  if (level > ALBUM_LEVEL) return name === 'TOTAL_PARTS' ? 'DISCTOTAL' : undefined;
  return (level === ALBUM_LEVEL ? ALBUM_NAMES.get(name) : undefined) ?? NAMES.get(name) ?? name;
}

function fieldsOf(tag: Master, level: number): TagField[] {
  return tag.all(Id.simpleTag).flatMap((simple) => {
    const name = vorbisName(simple.text(Id.tagName)?.toUpperCase() ?? '', level);
    const value = simple.text(Id.tagString);
    if (!name || !value || STATISTICS.test(name)) return [];
    const sortKey = simple
      .all(Id.simpleTag)
      .find((nested) => nested.text(Id.tagName) === 'SORT_WITH')
      ?.text(Id.tagString);
    return [{ name, value }, ...(sortKey ? [{ name: `${name}SORT`, value: sortKey }] : [])];
  });
}

/** A name's meaning depends on its level, but many programs put all of a song's tags at the default level, the album's. */
function tagFields(tags: Master[]): TagField[] {
  const usesLevels = tags.some((tag) => levelOf(tag) < ALBUM_LEVEL);
  const fields = tags
    .sort((a, b) => levelOf(a) - levelOf(b))
    .flatMap((tag) => fieldsOf(tag, usesLevels ? levelOf(tag) : Math.min(levelOf(tag), TRACK_LEVEL)));
  // What is said of the album holds for its tracks, unless they say otherwise.
  const hasArtist = fields.some(({ name }) => name === 'ARTIST');
  const inherited = usesLevels && !hasArtist ? fields.filter(({ name }) => name === 'ALBUMARTIST') : [];
  return [...fields, ...inherited.map(({ value }) => ({ name: 'ARTIST', value }))].slice(0, LIMITS.tagFields.most);
}

function chaptersOf(editions: Master[]): Chapter[] {
  const edition = editions.find((one) => one.unsigned(Id.editionFlagDefault)) ?? editions.at(0);
  return (edition?.all(Id.chapterAtom) ?? [])
    .filter((atom) => !atom.unsigned(Id.chapterFlagHidden) && atom.unsigned(Id.chapterFlagEnabled) !== 0)
    .slice(0, LIMITS.chapters.most)
    .map((atom) => ({
      title: atom.master(Id.chapterDisplay).text(Id.chapString) ?? '',
      start: (atom.unsigned(Id.chapterTimeStart) ?? 0) / 1e9,
    }));
}

/** Reads the data of pictures only: a film may carry megabytes of fonts. */
async function readPicture(source: ByteSource, file: Element): Promise<Picture | undefined> {
  const children = await listElements(source, file.start, file.end);
  async function read(id: number, mostBytes: number): Promise<Uint8Array> {
    const child = children.find((one) => one.id === id);
    return child && child.end - child.start <= mostBytes
      ? source.read(child.start, child.end - child.start)
      : new Uint8Array(0);
  }
  if (!latin1(await read(Id.fileMediaType, LONGEST_NAME_BYTES)).startsWith('image/')) return undefined;
  const isCover = /^(cover|folder|front)\./i.test(latin1(await read(Id.fileName, LONGEST_NAME_BYTES)));
  return makePicture(await read(Id.fileData, LIMITS.pictureBytes.most), isCover ? FRONT_COVER : OTHER_PICTURE);
}

async function readPictures(source: ByteSource, attachments: Element): Promise<Picture[]> {
  const pictures: Picture[] = [];
  let bytes = 0;
  for (const file of await listElements(source, attachments.start, attachments.end)) {
    const picture =
      file.id === Id.attachedFile && bytes < LIMITS.tagBytes.most ? await readPicture(source, file) : undefined;
    if (picture) pictures.push(picture);
    bytes += picture?.data.length ?? 0;
  }
  return pictures;
}

/** Tags, chapters and pictures, under the names of Vorbis comments. */
export async function readMetadata(
  source: ByteSource,
  { parts }: Segment,
  trackUid: number | undefined,
): Promise<TagBlock> {
  async function childrenOf(partId: number, childId: number): Promise<Master[]> {
    let children: Master[] = [];
    for (const part of parts.filter(({ id }) => id === partId))
      children = children.concat((await readOptional(source, part)).all(childId));
    return children;
  }
  const tags = (await childrenOf(Id.tags, Id.tag)).filter((tag) => appliesTo(tag, trackUid));
  const attachments = parts.find(({ id }) => id === Id.attachments);
  return {
    kind: 'vorbis',
    fields: tagFields(tags.slice(0, LIMITS.tagFields.most)),
    chapters: chaptersOf(await childrenOf(Id.chapters, Id.editionEntry)),
    pictures: attachments ? await readPictures(source, attachments) : [],
  };
}
