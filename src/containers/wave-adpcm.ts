// How WAVEFORMATEX describes each kind of ADPCM.
import type { AdpcmLayout, AdpcmVariant } from '../codecs/adpcm/config';
import { viewOf } from '../io/bytes';
import { adpcmBlocks } from './adpcm-blocks';
import type { BlockCodec } from './block-stream';
import type { WaveFormat } from './wave-format';

function layoutOf({ sampleRate, channels, blockAlign }: WaveFormat, variant: AdpcmVariant): AdpcmLayout {
  return { variant, sampleRate, channels, blockBytes: blockAlign };
}

function extraValues({ extra, isBigEndian }: WaveFormat): number[] {
  return Array.from({ length: extra.length >> 1 }, (_, i) => viewOf(extra).getInt16(2 * i, !isBigEndian));
}

export function microsoftAdpcm(format: WaveFormat): BlockCodec {
  const [blockFrames = 0, pairs = 0, ...weights] = extraValues(format);
  const isComplete = pairs > 0 && weights.length >= 2 * pairs;
  return adpcmBlocks({
    ...layoutOf(format, 'microsoft'),
    blockFrames: Math.max(0, blockFrames),
    weights: isComplete ? weights.slice(0, 2 * pairs) : [],
  });
}

export function imaAdpcm(format: WaveFormat): BlockCodec {
  const [blockFrames = 0] = extraValues(format);
  return adpcmBlocks({
    ...layoutOf(format, 'ima'),
    codeBits: format.bitsPerSample,
    blockFrames: Math.max(0, blockFrames),
  });
}

export function swfAdpcm(format: WaveFormat): BlockCodec {
  return adpcmBlocks({ ...layoutOf(format, 'swf'), codeBits: format.bitsPerSample });
}

export function okiAdpcm(format: WaveFormat): BlockCodec {
  return adpcmBlocks(layoutOf(format, 'oki'));
}

/** Only the block size tells the blocks of Yamaha's own codec, a thirtieth of a second each, from a bare stream. */
export function yamahaAdpcm(format: WaveFormat): BlockCodec {
  const hasHeaders = format.blockAlign === (Math.floor(format.sampleRate / 60) + 4) * format.channels;
  return adpcmBlocks(layoutOf(format, hasHeaders ? 'yamaha-blocks' : 'yamaha'));
}
