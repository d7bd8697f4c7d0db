import { interleave, wavHeader } from '../../src/formats/wav-writer';

export function floatWav(planes, sampleRate) {
  const frames = planes[0].length;
  const header = wavHeader({ sampleRate, channels: planes.length, sampleType: 'float32' }, frames);
  const bytes = new Uint8Array(header.length + 4 * planes.length * frames);
  bytes.set(header);
  interleave(planes, frames, 'float32', bytes, header.length);
  return bytes;
}

/** Reads what `spindle decode` writes. */
export function readFloatWav(file) {
  const bytes = Buffer.from(file);
  const format = bytes.indexOf('fmt ') + 8;
  const channels = bytes.readUInt16LE(format + 2);
  const start = bytes.indexOf('data', format) + 8;
  const frames = bytes.readUInt32LE(start - 4) / 4 / channels;
  const planes = Array.from({ length: channels }, (_, channel) =>
    Float32Array.from({ length: frames }, (_, i) => bytes.readFloatLE(start + 4 * (i * channels + channel))),
  );
  return { sampleRate: bytes.readUInt32LE(format + 4), planes };
}
