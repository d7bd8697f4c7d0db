import { NARROW_FRAME, NARROW_SUBFRAME, SPEEX_SIGNATURE, speexConfig } from '../../../codecs/speex/config';
import { parseVorbisComment } from '../../../tags/vorbis-comment';
import type { OggMapping } from './mapping';

/** The Speex manual, section 7.3. */
export const speexMapping: OggMapping = {
  signature: SPEEX_SIGNATURE,
  isHeader: (_packet, earlierHeaders) => earlierHeaders.length < 2 + speexConfig(earlierHeaders[0]).setup.extraHeaders,
  open([head, comment]) {
    const config = speexConfig(head);
    const { highBands, framesPerPacket } = config.setup;
    return {
      config,
      preSkip: 0,
      decoderDelay: NARROW_SUBFRAME << highBands,
      tagBlocks: comment ? [parseVorbisComment(comment)] : [],
      createTimer: () => () => framesPerPacket * (NARROW_FRAME << highBands),
    };
  },
};
