import type { CatalogueData } from '../catalogue-data';
import { isSameData, slicesOf } from '../collections';
import type { Track } from '../model';
import type { Remote } from '../rpc';
import type { Database } from '../storage/database';
import { type Host, type PostedData, type Preview, PREVIEW_KEY, type RootTotals } from './protocol';

/** Enough to fill a large screen. */
const PREVIEW_ALBUMS = 96;
/** The page unpacks a piece in one task, of about 10 ms at these sizes. */
const OBJECTS_PER_PIECE = 1000;
const NUMBERS_PER_PIECE = 50_000;

/** Sends catalogues to the page in pieces, leaving out the tracks that it has already. */
export class Publisher {
  private sent: readonly Track[] = [];
  private preview: Preview | undefined;

  constructor(
    private readonly database: Database,
    private readonly host: Remote<Host>,
  ) {}

  async publish(data: CatalogueData, totals: Record<string, RootTotals>): Promise<void> {
    const indexes = new Map(this.sent.map(({ id }, index) => [id, index]));
    const tracks = data.tracks.map((track) => {
      const index = indexes.get(track.id);
      return index !== undefined && isSameData(track, this.sent[index]) ? index : track;
    });
    const posted: PostedData = { ...data, tracks };
    for (const [name, items] of Object.entries(posted) as [string, unknown[]][]) {
      const length = items.every((item) => typeof item === 'number') ? NUMBERS_PER_PIECE : OBJECTS_PER_PIECE;
      for (const slice of slicesOf(items, length)) await this.host.receivePiece({ [name]: slice });
    }
    this.sent = data.tracks;
    await this.host.showCatalogue(totals);
    await this.storePreview(data, totals);
  }

  private async storePreview({ albums, tracks }: CatalogueData, totals: Preview['totals']): Promise<void> {
    const preview = {
      albums: albums.slice(0, PREVIEW_ALBUMS),
      albumCount: albums.length,
      trackCount: tracks.length,
      totals,
    };
    if (isSameData(preview, this.preview)) return;
    this.preview = preview;
    // Without it the next start is only slower.
    await this.database.put('preview', [[PREVIEW_KEY, preview]]).catch(() => undefined);
  }
}
