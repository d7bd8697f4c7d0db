import { adpcmConfig, adpcmFramesIn, type AdpcmLayout } from '../codecs/adpcm/config';
import type { BlockCodec } from './block-stream';

export function adpcmBlocks(layout: AdpcmLayout): BlockCodec {
  const config = adpcmConfig(layout);
  const { blockBytes, blockFrames } = config.setup;
  return {
    config,
    blockBytes,
    blockFrames,
    // A damaged block costs the rest of its packet, so blocks that are long enough go alone.
    joinsBlocks: blockFrames <= 512,
    framesInPart: (bytes) => adpcmFramesIn(config.setup, bytes),
  };
}
