import { CorruptDataError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

export interface Atrac3Setup {
  /** A packet is one frame of all channels. */
  frameBytes: number;
  isJointStereo: boolean;
  /** RealMedia XORs each frame with a fixed word. */
  isScrambled?: boolean;
}

export interface Atrac3Format extends Atrac3Setup {
  sampleRate: number;
  channels: number;
}

export const ATRAC3_FRAME = 1024;
const MOST_CHANNELS = 8;
const LARGEST_FRAME_BYTES = 4096;

export function atrac3Config({
  sampleRate,
  channels,
  frameBytes,
  isJointStereo,
  isScrambled,
}: Atrac3Format): CodecConfig<Atrac3Setup> {
  const hasPossibleChannels = channels >= 1 && channels <= MOST_CHANNELS && !(isJointStereo && channels % 2 === 1);
  if (!hasPossibleChannels || frameBytes < channels || frameBytes > LARGEST_FRAME_BYTES || frameBytes % channels > 0) {
    throw new CorruptDataError('ATRAC3: the stream header is impossible');
  }
  return {
    codec: 'atrac3',
    name: 'ATRAC3',
    sampleRate,
    channels,
    // Stereo parameters act two frames after they are sent, and the filter bank remembers a little more.
    preRollFrames: 3 * ATRAC3_FRAME,
    setup: { frameBytes, isJointStereo, isScrambled },
  };
}
