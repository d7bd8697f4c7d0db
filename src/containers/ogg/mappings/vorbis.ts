import {
  COMMENT_SIGNATURE,
  IDENTIFICATION_SIGNATURE,
  vorbisConfig,
  vorbisPacketTimer,
} from '../../../codecs/vorbis/config';
import { hasSignature } from '../../../io/bytes';
import { parseVorbisComment } from '../../../tags/vorbis-comment';
import type { OggMapping } from './mapping';

/** Vorbis I appendix A. */
export const vorbisMapping: OggMapping = {
  signature: IDENTIFICATION_SIGNATURE,
  isHeader: (packet, earlierHeaders) => earlierHeaders.length < 3 && (packet[0] & 1) === 1,
  open(headers) {
    const config = vorbisConfig(headers);
    const comment = headers.find((packet) => hasSignature(packet, COMMENT_SIGNATURE));
    return {
      config,
      preSkip: 0,
      tagBlocks: comment ? [parseVorbisComment(comment.subarray(COMMENT_SIGNATURE.length))] : [],
      // Only then can a packet name a mode that does not exist.
      mustCount: !Number.isInteger(Math.log2(config.setup.modes.length)),
      createTimer: () => vorbisPacketTimer(config.setup),
    };
  },
};
