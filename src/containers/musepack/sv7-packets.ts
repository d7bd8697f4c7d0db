import { FILTER_DELAY, type MusepackSetup, SAMPLES_PER_FRAME } from '../../codecs/musepack/config';
import { CELLS, SideInfo } from '../../codecs/musepack/frame';
import { makePacket } from '../../codecs/musepack/packet';
import { FRAME_LENGTH_BITS, readSv7SideInfo } from '../../codecs/musepack/sv7-side-info';
import { BitReader } from '../../io/bit-reader';
import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import type { Packet } from '../container';

const FIRST_FRAME_BIT = 200;
/** After the last stated frame stands its number of samples. One more frame follows if the filter delay needs it. */
const SAMPLE_COUNT_BITS = 11;
const PACKET_FRAMES = 8;
/** Longer than any frame that a 20-bit length can claim. */
const BATCH_BYTES = 192 * 1024;

/** All that is needed to go on from a frame. */
interface Place {
  frame: number;
  bit: number;
  scaleFactors: Uint8Array;
}

/** Cuts the one long bit stream of version 7 into packets, and remembers a place for each batch to seek from. */
export class Sv7Packets {
  private readonly places: Place[] = [{ frame: 0, bit: FIRST_FRAME_BIT, scaleFactors: new Uint8Array(CELLS) }];
  private readonly frames: number;

  constructor(
    private readonly source: ByteSource,
    private readonly setup: MusepackSetup,
    private readonly statedFrames: number,
    samples: number,
  ) {
    this.frames = Math.ceil((samples + FILTER_DELAY) / SAMPLES_PER_FRAME);
  }

  async *from(sample: number): AsyncIterable<Packet[]> {
    const wanted = Math.floor((sample + FILTER_DELAY) / SAMPLES_PER_FRAME);
    const bits = new BitReader();
    let place = this.places.findLast(({ frame }) => frame <= wanted) ?? this.places[0];
    while (place.frame < this.frames) {
      const offset = 4 * Math.floor(place.bit / 32);
      await this.load(bits, offset);
      bits.position = place.bit % 32;
      const packets: Packet[] = [];
      const next = this.cut(bits, place, wanted, packets);
      if (next.frame === place.frame) throw new CorruptDataError('Musepack: the audio ends before its stated length');
      place = { ...next, bit: 8 * offset + bits.position };
      if (place.frame > this.places[this.places.length - 1].frame) this.places.push(place);
      if (packets.length > 0) yield packets;
    }
  }

  /** The bits run from the top of little-endian words. */
  private async load(bits: BitReader, offset: number): Promise<void> {
    bits.load(await this.source.read(offset, BATCH_BYTES));
    bits.append(new Uint8Array(-bits.length & 3));
    for (let at = 0; at < bits.length; at += 4) bits.view.setInt32(at, bits.view.getInt32(at, true));
  }

  /** Adds the whole frames in `bits` to `packets`, except for packets that end before frame `wanted`. */
  private cut(bits: BitReader, place: Place, wanted: number, packets: Packet[]): Omit<Place, 'bit'> {
    const side = new SideInfo();
    side.scaleFactors[2].set(place.scaleFactors);
    for (let frame = place.frame; ;) {
      const first = frame;
      const startBit = bits.position;
      const scaleFactors = side.scaleFactors[2].slice();
      const end = Math.min(first + PACKET_FRAMES, first < this.statedFrames ? this.statedFrames : this.frames);
      while (frame < end && this.passFrame(bits, side)) frame++;
      if (frame === first) return { frame, scaleFactors };
      if (frame > wanted) {
        const body = bits.bytes.subarray(startBit >> 3, (bits.position + 7) >> 3);
        const data = makePacket(first, frame - first, scaleFactors, Uint8Array.of(startBit & 7), body);
        packets.push({ data, position: first * SAMPLES_PER_FRAME - FILTER_DELAY });
      }
      if (frame === this.statedFrames) bits.skip(SAMPLE_COUNT_BITS);
    }
  }

  /** Follows a frame's scale factors and moves past it. False if it is not all there. */
  private passFrame(bits: BitReader, side: SideInfo): boolean {
    const length = bits.peek(FRAME_LENGTH_BITS);
    if (length === 0 || FRAME_LENGTH_BITS + length > bits.bitsLeft) return false;
    bits.skip(FRAME_LENGTH_BITS);
    const end = bits.position + length;
    readSv7SideInfo(bits, this.setup, side);
    bits.position = end;
    return true;
  }
}
