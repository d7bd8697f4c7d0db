import { CorruptDataError, UnsupportedError } from '../../io/errors';
import type { CodecConfig } from '../decoder';
import { channelModeAt, enhancedFrameBytesAt, frameBytesAt, hasLfeAt, sampleRateAt } from './frame-header';
import { LFE, MODE_SPEAKERS } from './speakers';

export interface Ac3Setup {
  /** The speakers of the output. Frames with another channel mode are mixed to them. */
  speakers: number;
}

const BLOCK_OVERLAP = 256;

/** @param frame At least the first eight bytes of a frame, big-endian. Packets are then one or more whole frames. */
export function ac3Config(frame: Uint8Array): CodecConfig<Ac3Setup> {
  if (enhancedFrameBytesAt(frame, 0)) throw new UnsupportedError('E-AC-3 (Dolby Digital Plus)');
  if (!frameBytesAt(frame, 0)) throw new CorruptDataError('AC-3: the first frame has no valid header');
  const present = [...MODE_SPEAKERS[channelModeAt(frame, 0)], ...(hasLfeAt(frame, 0) ? [LFE] : [])];
  const speakers = present.reduce((mask, speaker) => mask | speaker);
  return {
    codec: 'ac3',
    name: 'AC-3',
    sampleRate: sampleRateAt(frame, 0),
    channels: present.length,
    channelMask: speakers,
    preRollFrames: BLOCK_OVERLAP,
    setup: { speakers },
  };
}
