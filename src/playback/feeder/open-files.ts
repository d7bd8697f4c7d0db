import { type AudioFile, openAudioFile } from '../../formats/open';
import type { ByteSource } from '../../io/byte-source';
import type { RunSource } from './messages';

/** The current track, the next and the one before. */
const KEPT_FILES = 3;

/** Keeps recent files open, so that a seek finds its index already built. */
export class OpenFiles {
  private readonly files = new Map<string, Promise<AudioFile>>();

  constructor(private readonly toByteSource: (blob: Blob) => ByteSource) {}

  get(source: RunSource): Promise<AudioFile> {
    const key = `${source.key}|${source.defaultSongSeconds}|${source.loopCount}`;
    const file = this.files.get(key) ?? this.open(source);
    this.files.delete(key);
    this.files.set(key, file);
    if (this.files.size > KEPT_FILES) this.files.delete([...this.files.keys()][0]);
    file.catch(() => this.files.delete(key));
    return file;
  }

  /** For after a read error: the same key may come back with a fresh Blob that works. */
  clear(): void {
    this.files.clear();
  }

  private async open({ file, name, companions, defaultSongSeconds, loopCount }: RunSource): Promise<AudioFile> {
    const openCompanion = async (extension: string): Promise<ByteSource | undefined> => {
      const companion = companions[extension];
      return companion && this.toByteSource(companion);
    };
    const audio = await openAudioFile(this.toByteSource(file), name, { defaultSongSeconds, loopCount, openCompanion });
    // Pictures can be tens of megabytes, and playing needs none.
    return { ...audio, tagBlocks: [] };
  }
}
