import { Dct4 } from './dct4';
import { overlapFolded, unfoldFlat } from './imdct';
import { sineWindow } from './windows';

/** The transforms and sine slopes for blocks of a frame's size, its half, its quarter and so on. */
export class BlockTransforms {
  readonly dcts: Dct4[] = [];
  readonly slopes: Float32Array[] = [];

  constructor(
    readonly frameSize: number,
    sizeCount: number,
    scaleOf: (size: number) => number,
  ) {
    for (let halvings = 0; halvings < sizeCount; halvings++) {
      const size = frameSize >> halvings;
      this.dcts.push(new Dct4(size, scaleOf(size)));
      this.slopes.push(sineWindow(size));
    }
  }
}

/**
 * One channel of an inverse MDCT whose frames are cut into blocks of changing size. Neighbours overlap by the size of
 * the smaller. The output lags by half a frame, because the next frame may start with a block of full size.
 */
export class SwitchedOverlap {
  private readonly samples: Float32Array;
  /** A lasting view of its first frame, so that `takeFrame` copies natively. */
  private readonly frame: Float32Array;
  private previous: Float32Array;
  private current: Float32Array;
  private previousHalvings = 0;
  /** `samples` is final up to here: the middle of the last block. */
  private written = 0;

  constructor(private readonly transforms: BlockTransforms) {
    const { frameSize } = transforms;
    this.samples = new Float32Array(frameSize * 1.5);
    this.frame = this.samples.subarray(0, frameSize);
    this.previous = new Float32Array(frameSize);
    this.current = new Float32Array(frameSize);
  }

  /** @param spectrum Undefined for a silent block. */
  addBlock(spectrum: Float32Array | undefined, halvings: number): void {
    const { samples, previous, current, transforms } = this;
    const size = transforms.frameSize >> halvings;
    if (spectrum) transforms.dcts[halvings].transform(spectrum, 0, current, 0);
    else current.fill(0, 0, size);

    const slope = transforms.slopes[Math.max(halvings, this.previousHalvings)];
    const halfSlope = slope.length >> 1;
    const previousHalf = transforms.frameSize >> (this.previousHalvings + 1);
    const slopeStart = this.written + previousHalf - halfSlope;
    unfoldFlat(previous, previousHalf - 1, samples, this.written, previousHalf - halfSlope);
    overlapFolded(previous, 0, current, size, slope, samples, slopeStart);
    unfoldFlat(current, size - halfSlope - 1, samples, slopeStart + slope.length, (size >> 1) - halfSlope);

    this.written += previousHalf + (size >> 1);
    this.previous = current;
    this.current = previous;
    this.previousHalvings = halvings;
  }

  /** Call it when the blocks add up to a frame. */
  takeFrame(output: Float32Array): void {
    const { samples } = this;
    const { frameSize } = this.transforms;
    output.set(this.frame);
    samples.copyWithin(0, frameSize, this.written);
    this.written -= frameSize;
  }

  clear(): void {
    this.previous.fill(0);
    this.previousHalvings = this.written = 0;
  }
}
