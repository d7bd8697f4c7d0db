import { HuffmanTable } from '../../io/huffman';

/** A prefix code from its all-zeros leaf to its all-ones leaf, as runs of `[length, ...symbols]`. */
export type CodeRuns = number[][];

export function buildCodeBook(runs: CodeRuns, rootBits = 9, mapSymbol = (symbol: number) => symbol): HuffmanTable {
  const lengths = runs.flatMap((run) => run.slice(1).fill(run[0]));
  const symbols = runs.flatMap((run) => run.slice(1).map(mapSymbol));
  return HuffmanTable.fromLeaves(lengths, { symbols, rootBits });
}
