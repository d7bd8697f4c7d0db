import type { CodecConfig } from '../codecs/decoder';
import type { Song } from '../containers/container';
import type { Tags } from '../tags/tags';
import { decodeSong, type SongPart } from './decode-song';
import type { Fault } from './segment-decoder';
import { wavTagChunks } from './wav-tags';
import { frameBytesOf, interleave, type SampleType, wavHeader, type WavLayout } from './wav-writer';

const WRITE_BYTES = 2 ** 20;

/** Takes the file's bytes in order, and then the header once more at position 0. `bytes` is reused afterwards. */
export type WavSink = (bytes: Uint8Array<ArrayBuffer>, position: number) => Promise<void>;

/** The source's own kind of sample. A lossy decoder's output is float, and may pass full scale. */
function sampleTypeFor({ bitsPerSample, isFloat }: CodecConfig): SampleType {
  if (bitsPerSample === undefined) return 'float32';
  if (isFloat) return bitsPerSample > 32 ? 'float64' : 'float32';
  return bitsPerSample <= 16 ? 'int16' : bitsPerSample <= 24 ? 'int24' : 'int32';
}

/** Streams a tagged WAV file, bit-exact for lossless sources. Returns the first damage that had to be concealed. */
export async function exportWav(song: Song, part: SongPart, tags: Tags, sink: WavSink): Promise<Fault | undefined> {
  const { config } = song.streams[0];
  const { sampleRate, channels, channelMask } = config;
  const layout: WavLayout = {
    sampleRate,
    channels,
    channelMask,
    sampleType: sampleTypeFor(config),
    tagChunks: wavTagChunks(tags),
  };
  const frameBytes = frameBytesOf(layout);
  const buffer = new Uint8Array(2 * WRITE_BYTES + 1);
  const placeholder = wavHeader(layout, 0);
  let position = placeholder.length;
  let buffered = 0;
  let totalFrames = 0;
  let firstFault: Fault | undefined;

  async function flush(): Promise<void> {
    await sink(buffer.subarray(0, buffered), position);
    position += buffered;
    buffered = 0;
  }

  await sink(placeholder, 0);
  await decodeSong(song, {
    ...part,
    keepsAllBits: true,
    onFault: (fault) => (firstFault ??= fault),
    onBlock(planes, frames) {
      buffered = interleave(planes, frames, layout.sampleType, buffer, buffered);
      totalFrames += frames;
      return buffered >= WRITE_BYTES ? flush() : undefined;
    },
  });
  // A chunk is padded to an even length.
  if ((totalFrames * frameBytes) % 2 === 1) buffer[buffered++] = 0;
  await flush();
  await sink(wavHeader(layout, totalFrames), 0);
  return firstFault;
}
