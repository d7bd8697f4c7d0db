import type { CodecConfig } from '../codecs/decoder';
import type { AudioStream, Packet, Song } from '../containers/container';

/** Which frames of one stream to play. Plain data: it is posted to the worklet. */
export interface SegmentPlan extends Pick<AudioStream, 'frames' | 'isLengthExact' | 'fadeFrames' | 'endsOnSilence'> {
  config: CodecConfig;
  start: number;
  /** Infinity where the packets decide. */
  end: number;
  /** Where the stream's frame 0 lies in the song, in seconds. */
  offsetSeconds: number;
}

export interface Segment {
  plan: SegmentPlan;
  packets(): AsyncIterable<Packet[]>;
}

/** The parts of a song's streams between two times, in order. */
export function planSegments(song: Song, startSeconds = 0, endSeconds = Infinity): Segment[] {
  const segments: Segment[] = [];
  let offsetSeconds = 0;
  for (const stream of song.streams) {
    const { config, frames, isLengthExact, fadeFrames, endsOnSilence } = stream;
    const start = Math.max(0, Math.round((startSeconds - offsetSeconds) * config.sampleRate));
    const end = Math.min(
      isLengthExact ? frames : Infinity,
      Math.round((endSeconds - offsetSeconds) * config.sampleRate),
    );
    const isOpenEnded = !isLengthExact && stream === song.streams.at(-1);
    if (start < end && (start < frames || isOpenEnded)) {
      segments.push({
        plan: { config, frames, isLengthExact, fadeFrames, endsOnSilence, start, end, offsetSeconds },
        packets: () => stream.packetsFrom(start === 0 ? Number.MIN_SAFE_INTEGER : start - config.preRollFrames),
      });
    }
    offsetSeconds += frames / config.sampleRate;
  }
  return segments;
}
