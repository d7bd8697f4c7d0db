import { UnsupportedError } from '../io/errors';
import type { AudioStream, Container } from './container';

export interface StreamFacts {
  /** The codec, or the protection, that stands in the way. */
  name: string;
  sampleRate: number;
  channels: number;
  seconds: number;
}

/** The songs and refusal of a file whose facts and tags can be read although its sound cannot. */
export function unplayable({ name, sampleRate, channels, seconds }: StreamFacts): Pick<Container, 'songs' | 'refusal'> {
  const refusal = new UnsupportedError(name);
  const stream: AudioStream = {
    config: { codec: '', name, sampleRate, channels, preRollFrames: 0, setup: undefined },
    frames: Math.round(seconds * sampleRate),
    isLengthExact: false,
    packetsFrom() {
      throw refusal;
    },
  };
  return { songs: [{ streams: [stream] }], refusal };
}
