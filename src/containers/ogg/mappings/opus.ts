import { OPUS_HEAD_SIGNATURE, opusConfig } from '../../../codecs/opus/config';
import { opusPacketFrames } from '../../../codecs/opus/toc';
import { hasSignature } from '../../../io/bytes';
import { parseVorbisComment } from '../../../tags/vorbis-comment';
import type { OggMapping } from './mapping';

const TAGS_SIGNATURE = 'OpusTags';

/** RFC 7845. */
export const opusMapping: OggMapping = {
  signature: OPUS_HEAD_SIGNATURE,
  isHeader: (packet, earlierHeaders) => earlierHeaders.length === 1 && hasSignature(packet, TAGS_SIGNATURE),
  open([head, ...tags]) {
    const config = opusConfig(head);
    return {
      config,
      preSkip: config.setup.preSkip,
      tagBlocks: tags.map((packet) => parseVorbisComment(packet.subarray(TAGS_SIGNATURE.length))),
      createTimer: () => opusPacketFrames,
    };
  },
};
