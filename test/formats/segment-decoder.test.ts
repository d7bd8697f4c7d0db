import { expect, test } from 'vitest';
import { BlockDecoder } from '../../src/codecs/block-decoder';
import { SegmentDecoder } from '../../src/formats/segment-decoder';
import { CorruptDataError } from '../../src/io/errors';

const BAD = 255;

/** A sample for each byte. */
class ByteDecoder extends BlockDecoder {
  decodeBlock(packet, index) {
    if (packet[0] === BAD) throw new CorruptDataError('bad packet');
    this.block[0].set(packet);
    return index === 0 ? packet.length : 0;
  }
  clearHistory() {}
}

function play(packets, plan = {}) {
  const config = { channels: 1, sampleRate: 10, bitsPerSample: 8 };
  const faults = [];
  const decoder = new SegmentDecoder(
    { config, start: 0, end: Infinity, offsetSeconds: 0, ...plan },
    new ByteDecoder(1, 256),
    (fault) => faults.push(fault),
  );
  decoder.push(packets.map(([position, ...data]) => ({ position, data: Uint8Array.from(data) })));
  decoder.endInput();
  const out = [new Float32Array(3)];
  const samples = [];
  while (decoder.state !== 'ended') samples.push(...out[0].subarray(0, decoder.read(out, 3)));
  return { samples, faults };
}

test('encoder delay and padding are cut', () => {
  expect(
    play(
      [
        [-3, 9, 9],
        [undefined, 9, 1],
        [undefined, 2, 9],
      ],
      { end: 2, isLengthExact: true },
    ),
  ).toEqual({ samples: [1, 2], faults: [] });
});

test('a gap is filled with silence and an overlap is dropped', () => {
  expect(
    play([
      [0, 1],
      [3, 2, 3],
      [4, 9, 4],
    ]).samples,
  ).toEqual([1, 0, 0, 2, 3, 4]);
});

test('a bad packet becomes silence of the usual length, and is reported with its time', () => {
  expect(
    play([
      [0, 1, 2],
      [undefined, BAD],
      [undefined, 5, 6],
    ]),
  ).toEqual({ samples: [1, 2, 0, 0, 5, 6], faults: [{ seconds: 0.2, message: 'bad packet' }] });
});

test('an absurd position is not believed', () => {
  expect(
    play([
      [0, 1],
      [1e9, 2],
      [1e9 + 1, 3],
      [3, 4],
    ]).samples,
  ).toEqual([1, 2, 3, 4]);
});

test('ending before an exact length is reported', () => {
  expect(play([[0, 1, 2]], { end: 5, isLengthExact: true }).faults).toEqual([
    { seconds: 0.2, message: 'the audio ends before its stated length' },
  ]);
});

test('a tune fades over its last frames', () => {
  expect(play([[0, ...Array(9).fill(16)]], { end: 6, frames: 6, fadeFrames: 4 }).samples).toEqual([
    16, 16, 16, 9, 4, 1,
  ]);
});

test('a tune of unknown length ends after five seconds of silence', () => {
  const { samples } = play([[0, 0, 9, 0, ...Array(200).fill(0)]], { end: 200, frames: 200, endsOnSilence: true });
  expect(samples.length).toBe(54);
});
