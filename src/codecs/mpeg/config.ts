import { CorruptDataError } from '../../io/errors';
import type { CodecConfig } from '../decoder';
import {
  channelsOf,
  frameBytes,
  HEADER_BYTES,
  headerAt,
  isMpeg1,
  layerOf,
  sampleRateOf,
  samplesPerFrame,
  sideInfoBytes,
} from './frame-header';

export interface MpegSetup {
  /** The unpadded length of a free-format frame. If 0, such a frame takes the rest of its packet. */
  freeFormatBytes: number;
}

const POLYPHASE_MEMORY = 512;
const GRANULE_OVERLAP = 576;

/** Layer 3 needs as many earlier frames as the bit reservoir can span at the lowest bit rate. */
function preRollFrames(header: number): number {
  if (layerOf(header) < 3) return POLYPHASE_MEMORY;
  const leanest = (header & ~0xf200) | 0x1000;
  const mainDataBytes = frameBytes(leanest) - HEADER_BYTES - sideInfoBytes(header);
  const reservoirFrames = Math.ceil((isMpeg1(header) ? 511 : 255) / mainDataBytes);
  return reservoirFrames * samplesPerFrame(header) + GRANULE_OVERLAP + POLYPHASE_MEMORY;
}

/** @param frame At least the first four bytes of any frame. Packets are then one or more whole frames. */
export function mpegConfig(frame: Uint8Array, freeFormatBytes = 0): CodecConfig<MpegSetup> {
  const header = headerAt(frame, 0);
  if (!header) throw new CorruptDataError('MPEG audio: the first frame has no valid header');
  return {
    codec: 'mpeg',
    name: `MP${layerOf(header)}`,
    sampleRate: sampleRateOf(header),
    channels: channelsOf(header),
    preRollFrames: preRollFrames(header),
    setup: { freeFormatBytes },
  };
}
