import { expect, test } from 'vitest';
import { decodeInput, describeInput, fixture } from '../../support/audio';
import { expectSameSamples } from '../../support/same-samples';
import { toAdts, writeAac } from '../../support/writers/aac/stream';
import { elementaryStream, fields, wide } from '../../support/writers/mp4';

function chunk(type, ...parts) {
  const body = fields(...parts);
  return fields(type, wide(body.length), body);
}

function caf(description, ...chunks) {
  const rate = Buffer.alloc(8);
  rate.writeDoubleBE(48000);
  return { name: 'made.caf', bytes: fields('caff', 0x10000, chunk('desc', rate, ...description), chunks) };
}

test('reads the stream and the info chunk', async () => {
  const expected = { container: 'CAF', codec: 'ALAC', bitsPerSample: 24, tags: { title: 'Tones' } };
  expect(await describeInput(fixture('audio/alac-24bit.caf'))).toMatchObject(expected);
});

test('plays PCM from a data chunk of open length', async () => {
  const file = caf(['lpcm', 2, 4, 1, 2, 16], fields('data', -1, -1, 0, '\0\x40\0\xc0\0\x20\0\0'));
  expect((await decodeInput(file)).planes).toEqual([Float32Array.of(0.5, 0.25), Float32Array.of(-0.5, 0)]);
});

test('trims and seeks AAC by the packet table', async () => {
  const stream = writeAac({ rate: 48000, frames: 12 });
  const [whole] = (await decodeInput({ name: 'made.aac', bytes: toAdts(stream) })).planes;
  const sizes = stream.packets.map(({ length }) => Uint8Array.of(0x80 | (length >> 7), length & 127));
  const file = caf(
    ['aac ', 0, 0, 1024, 1, 0],
    chunk('kuki', elementaryStream(stream.specificConfig)),
    chunk('data', 0, stream.packets),
    chunk('pakt', wide(12), wide(10000), 2112, 176, sizes),
  );
  expectSameSamples((await decodeInput(file)).planes[0], whole.slice(2112, 12112));
  expectSameSamples((await decodeInput(file, { startSeconds: 0.125 })).planes[0], whole.slice(8112, 12112));
});

test('refuses another codec by name', async () => {
  await expect(describeInput(caf(['ilbc', 0, 38, 160, 1, 0], chunk('data', 0, 0)))).rejects.toThrow(
    'iLBC is not supported',
  );
});
