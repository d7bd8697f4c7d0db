import { FILTER_DELAY, SAMPLES_PER_FRAME } from '../../codecs/musepack/config';
import { makePacket } from '../../codecs/musepack/packet';
import { BitReader } from '../../io/bit-reader';
import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import type { Packet } from '../container';
import { bodyOf, type Chunk, chunkAt, readNumber } from './sv8-chunks';

const RICE_BITS = 12;
const MOST_SEEK_POINTS = 1 << 17;

export interface Sv8Layout {
  /** Including `skippedSamples`. */
  samples: number;
  skippedSamples: number;
  blockFrames: number;
  audioOffset: number;
  seekTable: Chunk | undefined;
}

interface SeekPoint {
  block: number;
  offset: number;
}

/** After the first two, each offset is coded as its distance from the line through the two before it. */
function parseSeekTable(body: Uint8Array): SeekPoint[] {
  const bits = new BitReader(body);
  const count = Math.min(readNumber(bits), MOST_SEEK_POINTS);
  const spacing = 1 << bits.read(4);
  const points: SeekPoint[] = [];
  for (let i = 0; i < count && bits.bitsLeft > 0; i++) {
    const offset = i < 2 ? readNumber(bits) : 2 * points[i - 1].offset - points[i - 2].offset + readSignedRice(bits);
    points.push({ block: i * spacing, offset });
  }
  return points;
}

function readSignedRice(bits: BitReader): number {
  let high = 0;
  while (bits.bitsLeft > 0 && !bits.readFlag()) high++;
  const magnitude = high * 2 ** (RICE_BITS - 1) + bits.read(RICE_BITS - 1);
  return bits.readFlag() ? -magnitude : magnitude;
}

/** Gives a packet for each audio block. Without a seek table, a seek hops from block to block. */
export class Sv8Packets {
  private seekPoints: Promise<SeekPoint[]> | undefined;

  constructor(
    private readonly source: ByteSource,
    private readonly layout: Sv8Layout,
  ) {}

  async *from(sample: number): AsyncIterable<Packet> {
    const { samples, skippedSamples, blockFrames, audioOffset } = this.layout;
    const delay = FILTER_DELAY + skippedSamples;
    const frames = Math.ceil((samples + FILTER_DELAY) / SAMPLES_PER_FRAME);
    const wanted = Math.floor((sample + delay) / (blockFrames * SAMPLES_PER_FRAME));
    const start = wanted > 0 && (await this.soundPoint((points) => points.findLast(({ block }) => block <= wanted)));
    let { block, offset } = start || { block: 0, offset: audioOffset };
    let fault: string | undefined;
    while (block * blockFrames < frames) {
      const chunk = await chunkAt(this.source, offset);
      if (!chunk || chunk.key === 'SE') {
        const lost = block;
        const next = await this.soundPoint((points) => points.find((point) => point.block > lost));
        if (!next) break;
        ({ block, offset } = next);
        fault = 'Musepack: a block has no valid header';
        continue;
      }
      offset = chunk.end;
      if (chunk.key !== 'AP' || block++ < wanted) continue;
      const first = (block - 1) * blockFrames;
      const data = makePacket(first, Math.min(blockFrames, frames - first), await bodyOf(this.source, chunk));
      yield { data, position: first * SAMPLES_PER_FRAME - delay, fault };
      fault = undefined;
    }
    if (block * blockFrames < frames) throw new CorruptDataError('Musepack: the audio ends before its stated length');
  }

  /** The chosen seek point, if an audio block really starts there. */
  private async soundPoint(choose: (points: SeekPoint[]) => SeekPoint | undefined): Promise<SeekPoint | undefined> {
    const { seekTable } = this.layout;
    if (!seekTable) return undefined;
    const point = choose(await (this.seekPoints ??= bodyOf(this.source, seekTable).then(parseSeekTable)));
    return point && (await chunkAt(this.source, point.offset))?.key === 'AP' ? point : undefined;
  }
}
