import type { BitReader } from '../../io/bit-reader';
import type { HuffmanTable } from '../../io/huffman';

export const BAND_SAMPLES = 36;
/** A band of one channel. They are numbered `2 * band + channel`, the order of the stream. */
export const CELLS = 64;
/** The resolution of a band that is replaced by noise. 0 is silence. */
export const NOISE = -1;
export const FINEST_RESOLUTION = 17;

export const levelsOf = (resolution: number): number =>
  resolution <= 4 ? 2 * resolution + 1 : (1 << (resolution - 1)) - 1;

/** What both stream versions say about a frame before its samples. */
export class SideInfo {
  /** Cells from here on are silent. */
  usedCells = 0;
  readonly resolutions = new Int8Array(CELLS);
  /** By band. */
  readonly isMidSide = new Uint8Array(CELLS / 2);
  /** Bit 1: the second third of the frame keeps the first's scale factor. Bit 0: the last keeps the second's. */
  readonly repeats = new Uint8Array(CELLS);
  /** By third of the frame. The next frame's are coded as steps from the last third's. */
  readonly scaleFactors = [0, 1, 2].map(() => new Uint8Array(CELLS));
}

/** The bit stream of one version. */
export interface FrameReader {
  readonly side: SideInfo;
  startPacket(bits: BitReader): void;
  readSideInfo(bits: BitReader): void;
  /** Reads a cell's samples, for a resolution above 0. */
  readSamples(bits: BitReader, resolution: number, samples: Int32Array): void;
  /** Throws unless the frame ended where it should. */
  checkEnd(bits: BitReader, framesRead: number): void;
}

/** Fills `samples` from codes that each stand for `count` entries of `digits`. */
export function readPacked(
  bits: BitReader,
  book: HuffmanTable,
  digits: Int8Array,
  count: number,
  samples: Int32Array,
): void {
  for (let i = 0; i < BAND_SAMPLES; i += count) {
    const first = count * book.read(bits);
    for (let digit = 0; digit < count; digit++) samples[i + digit] = digits[first + digit];
  }
}
