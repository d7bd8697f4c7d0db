import type { BitReader } from '../../../io/bit-reader';
import { CorruptDataError } from '../../../io/errors';
import { EdgeList } from './edge-list';

export const MOST_ENVELOPES = 5;
/** The bits of bs_frame_class. */
const VARIABLE_END = 1,
  VARIABLE_START = 2;

function check(isValid: boolean): void {
  if (!isValid) throw new CorruptDataError('AAC: the SBR envelopes of a frame are out of order');
}

/** sbr_grid(): where a frame's envelopes lie, in time slots of two QMF samples. */
export class Grid {
  readonly envelopes = new EdgeList();
  readonly noiseFloors = new EdgeList();
  readonly isHighResolution = new Uint8Array(MOST_ENVELOPES);
  /** The envelope that starts with a transient, or -1. It may be the first of the next frame. */
  transient = -1;
  /** One fixed envelope always has fine steps. */
  forcesFineSteps = false;

  read(bits: BitReader, slots: number): void {
    const { envelopes, noiseFloors } = this;
    const frameClass = bits.read(2);
    const middle = frameClass === 0 ? this.readFixed(bits, slots) : this.readVariable(bits, slots, frameClass);
    this.forcesFineSteps = frameClass === 0 && envelopes.count === 1;
    check(envelopes.isRising);
    noiseFloors.start(envelopes.edges[0]);
    if (envelopes.count > 1) noiseFloors.push(envelopes.edges[middle]);
    noiseFloors.push(envelopes.last);
  }

  copy(from: Grid): void {
    this.envelopes.copy(from.envelopes);
    this.noiseFloors.copy(from.noiseFloors);
    this.isHighResolution.set(from.isHighResolution);
    this.transient = from.transient;
    this.forcesFineSteps = from.forcesFineSteps;
  }

  /** Returns the envelope at which a second noise floor starts, as `readVariable` does. */
  private readFixed(bits: BitReader, slots: number): number {
    const count = 1 << bits.read(2);
    check(count <= MOST_ENVELOPES);
    this.isHighResolution.fill(bits.read(1));
    this.envelopes.start(0);
    for (let i = 1; i < count; i++) this.envelopes.push(i * Math.round(slots / count));
    this.envelopes.push(slots);
    this.transient = -1;
    return count >> 1;
  }

  private readVariable(bits: BitReader, slots: number, frameClass: number): number {
    const { edges } = this.envelopes;
    const start = frameClass & VARIABLE_START ? bits.read(2) : 0;
    const end = slots + (frameClass & VARIABLE_END ? bits.read(2) : 0);
    const leading = frameClass & VARIABLE_START ? bits.read(2) : 0;
    const count = leading + 1 + (frameClass & VARIABLE_END ? bits.read(2) : 0);
    check(count <= MOST_ENVELOPES);
    this.envelopes.count = count;
    edges[0] = start;
    edges[count] = end;
    for (let i = 1; i <= leading; i++) edges[i] = edges[i - 1] + 2 * bits.read(2) + 2;
    for (let i = count - 1; i > leading; i--) edges[i] = edges[i + 1] - 2 * bits.read(2) - 2;
    const pointer = bits.read(32 - Math.clz32(count));
    check(pointer <= count + 1);
    for (let i = 0; i < count; i++)
      this.isHighResolution[frameClass === VARIABLE_END ? count - 1 - i : i] = bits.read(1);

    if (frameClass & VARIABLE_END) {
      this.transient = pointer > 0 ? count + 1 - pointer : -1;
      return pointer > 1 ? this.transient : count - 1;
    }
    this.transient = pointer > 1 ? pointer - 1 : -1;
    return pointer === 0 ? 1 : pointer === 1 ? count - 1 : this.transient;
  }
}
