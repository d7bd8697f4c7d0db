import { vi } from 'vitest';
import { WorkletEngine } from '../../src/playback/engine';
import { Player } from '../../src/playback/player';
import { describeInput } from '../support/audio';
import { OfflineGraph } from '../support/offline-graph';
import { floatWav } from '../support/wav';

vi.mock('../../src/playback/audio-graph', async () => ({
  AudioGraph: (await import('../support/offline-graph')).OfflineGraph,
}));

export const RATE = 48_000;

export const steady = (level, seconds) => new Float32Array(seconds * RATE).fill(level);

/** Each track is `{ samples | planes | bytes, rate, ...PlayableTrack }`. Their ids are their indexes. */
export async function rigPlayer(specs, sound = {}) {
  const tracks = specs.map(
    ({ samples, planes = [samples], rate = RATE, bytes = floatWav(planes, rate), ...rest }, index) => ({
      id: String(index),
      fileName: `${index}.wav`,
      albumId: 'album',
      rootId: 'root',
      albumIndex: index,
      duration: (planes[0]?.length ?? rate) / rate,
      start: 0,
      end: Infinity,
      replayGain: {},
      bytes,
      ...rest,
    }),
  );
  // The container's code is loaded now, so that opening takes no rendered time later.
  await Promise.allSettled(tracks.map(({ fileName, bytes }) => describeInput({ name: fileName, bytes })));
  const problems = [];
  const plays = [];
  const resumes = new Map();
  const library = {
    track: (id) => tracks[id],
    async open(id) {
      const { failure, bytes, fileName } = tracks[id];
      return failure ? { failure } : { source: { key: id, name: fileName, file: bytes, companions: {}, loopCount: 1 } };
    },
    recordPlay: (id) => plays.push(id),
    resumePosition: (id) => resumes.get(id),
    saveResumePosition: (id, seconds) => resumes.set(id, seconds),
  };
  const player = new Player(new WorkletEngine(), library, (problem) => problems.push(problem));
  player.setSound(sound);
  player.playTracks(
    tracks.map(({ id }) => id),
    0,
  );
  return {
    player,
    problems,
    plays,
    resumes,
    render: (seconds) => OfflineGraph.latest.render(seconds),
    graph: () => OfflineGraph.latest,
  };
}

/** Without the silence at either end. */
export function audible(samples) {
  return samples.subarray(samples.findIndex(Boolean), samples.findLastIndex(Boolean) + 1);
}

export function largestStep(samples) {
  return samples.reduce((largest, value, i) => (i ? Math.max(largest, Math.abs(value - samples[i - 1])) : 0), 0);
}
