/** The rising borders of some bands or envelopes, in storage that is reused. */
export class EdgeList {
  readonly edges = new Int32Array(80);
  /** The number of bands: one less than of edges. */
  count = 0;

  get last(): number {
    return this.edges[this.count];
  }

  start(edge: number): void {
    this.count = 0;
    this.edges[0] = edge;
  }

  push(edge: number): void {
    this.edges[++this.count] = edge;
  }

  remove(index: number): void {
    this.edges.copyWithin(index, index + 1, this.count-- + 1);
  }

  has(edge: number): boolean {
    for (let i = 0; i <= this.count; i++) if (this.edges[i] === edge) return true;
    return false;
  }

  copy(from: EdgeList): void {
    this.edges.set(from.edges);
    this.count = from.count;
  }

  get isRising(): boolean {
    for (let i = 0; i < this.count; i++) if (this.edges[i] >= this.edges[i + 1]) return false;
    return true;
  }
}

/** Sorts the first `count` values, without the view that the built-in sort would need. */
export function sortStart(values: Int32Array, count: number): void {
  for (let i = 1; i < count; i++) {
    const value = values[i];
    let j = i;
    for (; j > 0 && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}
