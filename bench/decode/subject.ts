// The work that is measured. The same bundle runs in Node and in Chromium.
import type { Decoder } from '../../src/codecs/decoder';
import type { Song } from '../../src/containers/container';
import { allocatePlanes } from '../../src/dsp/planes';
import { decodeSong } from '../../src/formats/decode-song';
import { songDuration } from '../../src/formats/describe';
import { openAudioFile } from '../../src/formats/open';
import { loadDecoder } from '../../src/formats/registry';
import { memorySource } from '../../src/io/byte-source';

/** What the worklet renders at a time. */
const QUANTUM_FRAMES = 128;

let file: { bytes: Uint8Array; name: string };
let bare: { decoder: Decoder; packets: Uint8Array[]; planes: Float32Array[]; sampleRate: number } | undefined;

export function load(bytes: Uint8Array, name: string): void {
  file = { bytes, name };
}

async function openSong(): Promise<Song> {
  const { songs, defaultSong } = await openAudioFile(memorySource(file.bytes), file.name);
  return songs[defaultSong];
}

export const songSeconds = async (): Promise<number> => songDuration(await openSong());

/** Opens the file and decodes it `repeats` times, each time for at most `limit` seconds. Returns the seconds decoded. */
export async function decodeFile(repeats: number, limit: number): Promise<number> {
  const song = await openSong();
  let seconds = 0;
  for (let i = 0; i < repeats; i++) {
    let frames = 0;
    await decodeSong(song, {
      endSeconds: limit,
      onBlock: (_planes, count) => void (frames += count),
      onFault({ message }) {
        throw new Error(`${file.name}: ${message}`);
      },
    });
    seconds += frames / song.streams[0].config.sampleRate;
  }
  return seconds;
}

/** Leaves the container's work and the decoder's construction out of what `decodePackets` does. */
export async function preparePackets(): Promise<void> {
  const [stream] = (await openSong()).streams;
  const { config } = stream;
  const packets: Uint8Array[] = [];
  for await (const batch of stream.packetsFrom(Number.MIN_SAFE_INTEGER)) packets.push(...batch.map(({ data }) => data));
  const decoder = (await loadDecoder(config.codec))(config, {});
  bare = { decoder, packets, planes: allocatePlanes(config.channels, QUANTUM_FRAMES), sampleRate: config.sampleRate };
}

function drain(decoder: Decoder, planes: Float32Array[], limit: number): number {
  let frames = 0;
  for (let count = 1; count > 0 && frames < limit; frames += count) count = decoder.read(planes, QUANTUM_FRAMES);
  return frames;
}

/** Feeds the first packet apart from the rest, because that is when a chip tune builds its machine. */
export function startPackets(): void {
  const { decoder, packets } = bare!;
  decoder.reset();
  decoder.feed(packets[0]);
}

/** Returns the packets decoded; a chip tune, which has only one, counts each read as a packet. */
export function decodePackets(seconds: number): number {
  const { decoder, packets, planes, sampleRate } = bare!;
  const limit = seconds * sampleRate;
  let frames = drain(decoder, planes, limit);
  let fed = 1;
  while (fed < packets.length && frames < limit) {
    decoder.feed(packets[fed++]);
    frames += drain(decoder, planes, limit - frames);
  }
  return packets.length === 1 ? frames / QUANTUM_FRAMES : fed;
}
