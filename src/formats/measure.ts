import type { Song } from '../containers/container';
import { LoudnessMeter, type Measurement } from '../dsp/loudness';
import { decodeSong, type SongPart } from './decode-song';

export async function measureSong(song: Song, part: SongPart = {}): Promise<Measurement> {
  const { sampleRate, channels, channelMask } = song.streams[0].config;
  const meter = new LoudnessMeter(sampleRate, channels, channelMask);
  await decodeSong(song, { ...part, onBlock: (planes, frames) => meter.add(planes, frames) });
  return meter.finish();
}
