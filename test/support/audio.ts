import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { decodeSong } from '../../src/formats/decode-song';
import { describeSong } from '../../src/formats/describe';
import { openAudioFile } from '../../src/formats/open';
import { memorySource } from '../../src/io/byte-source';

/** An input is a path, or `{ name, bytes }` for a file made by the test. */
export function openInput(input, options = {}) {
  const { name, bytes } = typeof input === 'string' ? { name: input, bytes: readFileSync(input) } : input;
  return openAudioFile(memorySource(new Uint8Array(bytes)), name, options);
}

export const fixture = (path) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));

export const describeInput = async (input, options = {}) => describeSong(await openInput(input, options));

/** Takes the options of `openAudioFile` and `decodeSong`, and `song`, an index. */
export async function decodeInput(input, options = {}) {
  const file = await openInput(input, options);
  const song = file.songs[options.song ?? file.defaultSong];
  const { sampleRate, channels } = song.streams[0].config;
  const blocks = [];
  const faults = [];
  await decodeSong(song, {
    ...options,
    onFault: (fault) => faults.push(fault),
    onBlock: (planes, frames) => void blocks.push(planes.map((samples) => samples.slice(0, frames))),
  });
  const planes = Array.from({ length: channels }, (_, channel) => join(blocks.map((block) => block[channel])));
  return { sampleRate, planes, faults };
}

export function join(parts) {
  const joined = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((offset, part) => (joined.set(part, offset), offset + part.length), 0);
  return joined;
}

export * from './signals';
