// What WMA derives from the sample rate and the bit rate instead of stating it.
import type { CodecConfig } from '../decoder';
import type { WmaSetup } from './config';
import { CRITICAL_BANDS, SHORT_BLOCK_BANDS } from './tables';

export interface BlockLayout {
  size: number;
  halvings: number;
  /** The ends of the bands of the envelope. */
  bandEnds: Int32Array;
  /** Lines outside these are never coded. */
  codedStart: number;
  codedEnd: number;
  /** The edges of the high bands, each of which may be replaced by noise. */
  noiseEdges: Int32Array;
}

const STANDARD_RATES = [44100, 22050, 16000, 11025, 8000];

export const firstCodedLine = ({ version }: WmaSetup): number => (version === 1 ? 3 : 0);

/** Bits a line, with stereo counted as richer because the channels share much. */
function richness({ channels, setup }: CodecConfig<WmaSetup>): number {
  return channels === 2 ? Math.fround(setup.bitsPerLine * 1.6) : setup.bitsPerLine;
}

/** The share of the spectrum below the noise bands, or undefined for a stream without noise coding. */
export function noiseThreshold(config: CodecConfig<WmaSetup>): number | undefined {
  const { sampleRate } = config;
  const { version, bitsPerLine } = config.setup;
  const rich = richness(config);
  switch (version === 2 ? STANDARD_RATES.find((rate) => sampleRate >= rate) : sampleRate) {
    case 44100:
      return rich >= 0.61 ? undefined : 0.4;
    case 22050:
      return rich >= 1.16 ? undefined : rich >= 0.72 ? 0.7 : 0.6;
    case 16000:
      return bitsPerLine > 0.5 ? 0.5 : 0.3;
    case 11025:
      return 0.7;
    case 8000:
      return bitsPerLine > 0.75 ? undefined : bitsPerLine > 0.625 ? 0.65 : 0.5;
    default:
      return bitsPerLine >= 0.8 ? 0.75 : bitsPerLine >= 0.6 ? 0.6 : 0.5;
  }
}

/** Which pair of `COEFFICIENT_BOOKS` the stream uses. */
export function coefficientBookPair(config: CodecConfig<WmaSetup>): number {
  const rich = richness(config);
  return config.sampleRate < 32000 || rich >= 1.16 ? 2 : rich >= 0.72 ? 1 : 0;
}

function bandEndsOf({ sampleRate, setup }: CodecConfig<WmaSetup>, size: number): number[] {
  const fixed = SHORT_BLOCK_BANDS.find(({ lowestRate }) => sampleRate >= lowestRate)?.ends[Math.log2(size / 128)];
  if (setup.version === 2 && fixed) return fixed;
  const step = setup.version === 1 ? 1 : 4;
  const ends = CRITICAL_BANDS.map((hertz) =>
    Math.min(size, step * Math.round((2 * size * hertz) / (sampleRate * step))),
  );
  return [...new Set([...ends, size])].filter((end) => end > 0);
}

export function blockLayouts(config: CodecConfig<WmaSetup>): BlockLayout[] {
  const { frameSize, sizeCount } = config.setup;
  const threshold = noiseThreshold(config);
  return Array.from({ length: sizeCount }, (_, halvings) => {
    const size = frameSize >> halvings;
    const bandEnds = bandEndsOf(config, size);
    const codedEnd = (frameSize - Math.floor(frameSize * 0.09)) >> halvings;
    const noiseStart = threshold === undefined ? codedEnd : Math.round(size * threshold);
    const inner = bandEnds.filter((end) => end > noiseStart && end < codedEnd);
    return {
      size,
      halvings,
      bandEnds: Int32Array.from(bandEnds),
      codedStart: firstCodedLine(config.setup),
      codedEnd,
      noiseEdges: Int32Array.from(noiseStart < codedEnd ? [noiseStart, ...inner, codedEnd] : [codedEnd]),
    };
  });
}
