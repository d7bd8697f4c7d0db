import { USUAL_CHANNEL_MASKS } from '../dsp/downmix';
import { viewOf } from '../io/bytes';

export interface WavLayout {
  sampleRate: number;
  channels: number;
  channelMask?: number;
  sampleType: 'float32';
}

const LARGEST_RIFF = 2 ** 32 - 1;
const FORMAT_FLOAT = 3;
const FORMAT_EXTENSIBLE = 0xfffe;
const GUID_TAIL = [0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];

const ascii = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
const littleEndian = (value: number, length: number): number[] =>
  Array.from({ length }, (_, i) => Math.floor(value / 256 ** i) % 256);
const chunk = (id: string, body: number[]): number[] => [...ascii(id), ...littleEndian(body.length, 4), ...body];

/** Its length does not depend on `frames`, so it can be written again once they are known. Past 4 GB it is RF64. */
export function wavHeader({ sampleRate, channels, channelMask }: WavLayout, frames: number): Uint8Array {
  const frameBytes = 4 * channels;
  const isExtensible = channels > 2;
  const extension = isExtensible
    ? [
        ...littleEndian(32, 2),
        ...littleEndian(channelMask ?? USUAL_CHANNEL_MASKS[channels] ?? 0, 4),
        ...littleEndian(FORMAT_FLOAT, 2),
        ...GUID_TAIL,
      ]
    : [];
  const format = chunk('fmt ', [
    ...littleEndian(isExtensible ? FORMAT_EXTENSIBLE : FORMAT_FLOAT, 2),
    ...littleEndian(channels, 2),
    ...littleEndian(sampleRate, 4),
    ...littleEndian(sampleRate * frameBytes, 4),
    ...littleEndian(frameBytes, 2),
    ...littleEndian(32, 2),
    ...littleEndian(extension.length, 2),
    ...extension,
  ]);
  const dataBytes = frames * frameBytes;
  const riffBytes = 4 + 36 + format.length + 8 + dataBytes;
  const isLarge = riffBytes > LARGEST_RIFF;
  const sizes = [riffBytes, dataBytes, frames].flatMap((size) => littleEndian(isLarge ? size : 0, 8));
  return Uint8Array.from([
    ...ascii(isLarge ? 'RF64' : 'RIFF'),
    ...littleEndian(Math.min(riffBytes, LARGEST_RIFF), 4),
    ...ascii('WAVE'),
    ...chunk(isLarge ? 'ds64' : 'JUNK', [...sizes, 0, 0, 0, 0]),
    ...format,
    ...ascii('data'),
    ...littleEndian(isLarge ? LARGEST_RIFF : dataBytes, 4),
  ]);
}

/** Writes `frames` frames as WAV sample data at `offset` and returns the offset after them. */
export function interleaveFloats(planes: Float32Array[], frames: number, target: Uint8Array, offset: number): number {
  const view = viewOf(target);
  const frameBytes = 4 * planes.length;
  planes.forEach((samples, channel) => {
    for (let i = 0, at = offset + 4 * channel; i < frames; i++, at += frameBytes) view.setFloat32(at, samples[i], true);
  });
  return offset + frames * frameBytes;
}
