import { USUAL_CHANNEL_MASKS } from '../dsp/downmix';
import { concatBytes, viewOf } from '../io/bytes';

const SAMPLE_BYTES = { int16: 2, int24: 3, int32: 4, float32: 4, float64: 8 } as const;

export type SampleType = keyof typeof SAMPLE_BYTES;

export interface WavLayout {
  sampleRate: number;
  channels: number;
  channelMask?: number;
  sampleType: SampleType;
  /** Whole chunks to stand before the samples. */
  tagChunks?: Uint8Array;
}

const LARGEST_RIFF = 2 ** 32 - 1;
const FORMAT_PCM = 1;
const FORMAT_FLOAT = 3;
const FORMAT_EXTENSIBLE = 0xfffe;
const GUID_TAIL = [0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];

const ascii = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
const littleEndian = (value: number, length: number): number[] =>
  Array.from({ length }, (_, i) => Math.floor(value / 256 ** i) % 256);
const chunk = (id: string, body: number[]): number[] => [...ascii(id), ...littleEndian(body.length, 4), ...body];

export function riffChunk(id: string, body: Uint8Array): Uint8Array {
  return concatBytes([
    Uint8Array.from([...ascii(id), ...littleEndian(body.length, 4)]),
    body,
    new Uint8Array(body.length % 2),
  ]);
}

export function frameBytesOf({ channels, sampleType }: WavLayout): number {
  return channels * SAMPLE_BYTES[sampleType];
}

function formatChunk(layout: WavLayout): number[] {
  const { sampleRate, channels, channelMask, sampleType } = layout;
  const format = sampleType.startsWith('float') ? FORMAT_FLOAT : FORMAT_PCM;
  const bits = littleEndian(8 * SAMPLE_BYTES[sampleType], 2);
  const mask = littleEndian(channelMask ?? USUAL_CHANNEL_MASKS[channels] ?? 0, 4);
  const extension = channels > 2 ? [...bits, ...mask, ...littleEndian(format, 2), ...GUID_TAIL] : [];
  return chunk('fmt ', [
    ...littleEndian(extension.length > 0 ? FORMAT_EXTENSIBLE : format, 2),
    ...littleEndian(channels, 2),
    ...littleEndian(sampleRate, 4),
    ...littleEndian(sampleRate * frameBytesOf(layout), 4),
    ...littleEndian(frameBytesOf(layout), 2),
    ...bits,
    ...littleEndian(extension.length, 2),
    ...extension,
  ]);
}

/** Its length does not depend on `frames`, so it can be written again once they are known. Past 4 GB it is RF64. */
export function wavHeader(layout: WavLayout, frames: number): Uint8Array<ArrayBuffer> {
  const format = formatChunk(layout);
  const dataBytes = frames * frameBytesOf(layout);
  const { tagChunks = new Uint8Array(0) } = layout;
  const riffBytes = 4 + 36 + format.length + tagChunks.length + 8 + dataBytes + (dataBytes % 2);
  const isLarge = riffBytes > LARGEST_RIFF;
  const sizes = [riffBytes, dataBytes, frames].flatMap((size) => littleEndian(isLarge ? size : 0, 8));
  const head = Uint8Array.from([
    ...ascii(isLarge ? 'RF64' : 'RIFF'),
    ...littleEndian(Math.min(riffBytes, LARGEST_RIFF), 4),
    ...ascii('WAVE'),
    ...chunk(isLarge ? 'ds64' : 'JUNK', [...sizes, 0, 0, 0, 0]),
    ...format,
  ]);
  const dataHead = Uint8Array.from([...ascii('data'), ...littleEndian(isLarge ? LARGEST_RIFF : dataBytes, 4)]);
  return concatBytes([head, tagChunks, dataHead]);
}

/** Four samples a turn, for the reason given in dsp/planes.ts. */
function spreadFloats(samples: Float32Array, count: number, view: DataView, start: number, stride: number): void {
  let i = 0;
  let at = start;
  for (; i < count - 3; i += 4, at += 4 * stride) {
    view.setFloat32(at, samples[i], true);
    view.setFloat32(at + stride, samples[i + 1], true);
    view.setFloat32(at + 2 * stride, samples[i + 2], true);
    view.setFloat32(at + 3 * stride, samples[i + 3], true);
  }
  for (; i < count; i++, at += stride) view.setFloat32(at, samples[i], true);
}

/** Writes `frames` frames as WAV sample data at `offset` and returns the offset after them. */
export function interleave(
  planes: Float32Array[],
  frames: number,
  sampleType: SampleType,
  target: Uint8Array,
  offset: number,
): number {
  const view = viewOf(target);
  const sampleBytes = SAMPLE_BYTES[sampleType];
  const frameBytes = sampleBytes * planes.length;
  const fullScale = 2 ** (8 * sampleBytes - 1);
  planes.forEach((samples, channel) => {
    let at = offset + sampleBytes * channel;
    if (sampleType === 'float32') {
      spreadFloats(samples, frames, view, at, frameBytes);
    } else if (sampleType === 'float64') {
      for (let i = 0; i < frames; i++, at += frameBytes) view.setFloat64(at, samples[i], true);
    } else {
      for (let i = 0; i < frames; i++, at += frameBytes) {
        const value = Math.max(-fullScale, Math.min(fullScale - 1, Math.round(samples[i] * fullScale)));
        for (let byte = 0; byte < sampleBytes; byte++) target[at + byte] = value >> (8 * byte);
      }
    }
  });
  return offset + frames * frameBytes;
}
