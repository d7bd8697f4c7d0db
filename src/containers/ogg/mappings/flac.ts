import { flacConfig } from '../../../codecs/flac/config';
import { flacPacketTimer } from '../../../codecs/flac/packet-timer';
import { UnsupportedError } from '../../../io/errors';
import type { TagBlock } from '../../../tags/tag-block';
import { parseFlacPicture, parseVorbisComment } from '../../../tags/vorbis-comment';
import type { OggMapping } from './mapping';

const VERSION_AT = 5;
/** After the mapping's own header, "fLaC" and a block header. */
const STREAMINFO_AT = 17;
const BLOCK_HEADER_BYTES = 4;
const VORBIS_COMMENT = 4;
const PICTURE = 6;
const FRAME_SYNC = 0xff;

function tagsOf(block: Uint8Array): TagBlock[] {
  const type = block[0] & 127;
  const body = block.subarray(BLOCK_HEADER_BYTES);
  if (type === VORBIS_COMMENT) return [parseVorbisComment(body)];
  const picture = type === PICTURE ? parseFlacPicture(body) : undefined;
  return picture ? [{ kind: 'vorbis', fields: [], pictures: [picture] }] : [];
}

/** RFC 9639 section 10.1. */
export const flacMapping: OggMapping = {
  signature: '\x7fFLAC',
  isHeader: (packet) => packet[0] !== FRAME_SYNC,
  open([first, ...blocks]) {
    if (first[VERSION_AT] > 1) throw new UnsupportedError(`Ogg FLAC version ${first[VERSION_AT]}`);
    const config = flacConfig(first.subarray(STREAMINFO_AT));
    return { config, preSkip: 0, tagBlocks: blocks.flatMap(tagsOf), createTimer: () => flacPacketTimer(config.setup) };
  },
};
