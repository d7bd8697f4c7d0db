import { linkCatalogue } from './catalogue';
import { emptyCatalogueData } from './catalogue-data';
import type { Catalogue, Track } from './model';
import { nextTask } from './scheduling';
import { prepareSearch } from './search/search';
import type { PostedData } from './service/protocol';

const SLICE_MS = 8;

async function inSlices<Result>(steps: Generator<void, Result>): Promise<Result> {
  for (let sliceStart = performance.now(); ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await nextTask();
    sliceStart = performance.now();
  }
}

/** Puts the worker's pieces together without holding up the page. */
export class CatalogueReceiver {
  private data = emptyCatalogueData();
  private tracksBefore: readonly Track[] = [];

  add({ tracks = [], ...others }: Partial<PostedData>): void {
    for (const track of tracks) this.data.tracks.push(typeof track === 'number' ? this.tracksBefore[track] : track);
    for (const [name, items] of Object.entries(others)) {
      const list: unknown[] = this.data[name as keyof typeof others];
      for (const item of items) list.push(item);
    }
  }

  async finish(): Promise<Catalogue> {
    const steps = linkCatalogue(this.data);
    this.tracksBefore = this.data.tracks;
    this.data = emptyCatalogueData();
    const catalogue = await inSlices(steps);
    await inSlices(prepareSearch(catalogue));
    return catalogue;
  }
}
