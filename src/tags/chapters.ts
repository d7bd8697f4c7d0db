import { LIMITS } from '../io/limits';
import type { Chapter } from './tag-block';

/** CHAPTER001=00:01:30.500 with CHAPTER001NAME=…, as Vorbis comments and APE tags carry them. */
export class ChapterFields {
  private readonly byNumber = new Map<number, Partial<Chapter>>();

  /** Returns whether the field belongs to a chapter. */
  take(name: string, value: string): boolean {
    const match = /^CHAPTER_?(\d+)_?(NAME)?$/i.exec(name);
    if (!match) return false;
    const chapter = this.byNumber.get(Number(match[1])) ?? {};
    this.byNumber.set(Number(match[1]), chapter);
    if (match[2]) chapter.title = value;
    else chapter.start = value.split(':').reduce((seconds, part) => seconds * 60 + Number(part.replace(',', '.')), 0);
    return true;
  }

  list(): Chapter[] {
    return Array.from(this.byNumber.values(), ({ title = '', start = NaN }) => ({ title, start }));
  }
}

/** In order of time, within the limit, and each with a title. */
export function tidyChapters(chapters: Chapter[]): Chapter[] {
  return chapters
    .filter(({ start }) => start >= 0 && start < Infinity)
    .slice(0, LIMITS.chapters.most)
    .sort((a, b) => a.start - b.start)
    .map(({ title, start }, index) => ({ title: title || `Chapter ${index + 1}`, start }));
}
