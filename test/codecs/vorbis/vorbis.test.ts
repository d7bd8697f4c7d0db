import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Codebook, END_OF_PACKET } from '../../../src/codecs/vorbis/codebook';
import { LsbBitReader } from '../../../src/io/lsb-bit-reader';
import { amplitudeAt, decodeInput, fixture, snr } from '../../support/audio';
import { corpus, ffmpeg, ffmpegDecode, hasCorpus, hasFfmpeg, scratchFolder } from '../../support/outside';

/** Bits in the order in which they are read. */
const bitsOf = (text) =>
  new LsbBitReader(Uint8Array.from(text.match(/.{1,8}/g), (byte) => parseInt([...byte].reverse().join(''), 2)));

describe('Vorbis', () => {
  const folder = scratchFolder();

  test('each entry takes the lowest free code of its length', () => {
    const book = new Codebook({ dimensions: 1, lengths: Uint8Array.of(2, 4, 4, 4, 4, 2, 3, 3) });
    const bits = bitsOf(['00', '0100', '0111', '10', '110', '111', '0101', '10'].join(''));
    expect(Array.from({ length: 9 }, () => book.read(bits))).toEqual([0, 1, 4, 5, 6, 7, 2, 5, END_OF_PACKET]);
  });

  test('lengths that overfill the tree are refused', () => {
    expect(() => new Codebook({ dimensions: 1, lengths: Uint8Array.of(1, 1, 1) })).toThrow('a code book');
  });

  test('residue 0 spreads the values that residue 1 puts side by side', () => {
    const lookup = {
      isLattice: false,
      minimum: 1,
      step: 1,
      isCumulative: true,
      multiplicands: Uint16Array.of(0, 0, 2, 0),
    };
    const book = new Codebook({ dimensions: 2, lengths: Uint8Array.of(1, 1), lookup });
    const [adjacent, interleaved] = [new Float32Array(4), new Float32Array(4)];
    book.addAdjacent(bitsOf('01'), adjacent, 0, 4);
    book.addInterleaved(bitsOf('01'), interleaved, 0, 4);
    expect([...adjacent, ...interleaved]).toEqual([1, 2, 3, 4, 1, 3, 2, 4]);
  });

  test('the fixture holds its tones', async () => {
    const { planes } = await decodeInput(fixture('audio/vorbis-stereo.ogg'));
    expect(amplitudeAt(planes[0], 440, 48000)).toBeCloseTo(0.4, 1);
    expect(amplitudeAt(planes[1], 660, 48000)).toBeCloseTo(0.3, 1);
    expect(amplitudeAt(planes[1], 440, 48000)).toBeLessThan(0.01);
  });

  test.skipIf(!hasFfmpeg).each([
    ['3.0', 3],
    ['5.1', 6],
    ['6.1', 7],
    ['7.1', 8],
  ])('%s matches ffmpeg, in WAV order', async (layout, channels) => {
    const path = join(folder, `${layout}.ogg`);
    const tones = Array.from({ length: channels }, (_, channel) => `0.3*sin(${300 + 200 * channel}*t)`).join('|');
    ffmpeg('-f', 'lavfi', '-i', `aevalsrc=${tones}:c=${layout}:d=0.3`, '-c:a', 'libvorbis', path);
    const { planes } = await decodeInput(path);
    expect(
      snr(
        ffmpegDecode(path, channels),
        planes.map((samples) => samples.subarray(0, 12000)),
      ),
    ).toBeGreaterThan(110);
  });

  test.skipIf(!hasCorpus || !hasFfmpeg)('floor 0 matches ffmpeg', async () => {
    const path = corpus('vorbis/floor0-2000-10-short.ogg');
    const { planes } = await decodeInput(path, { endSeconds: 3 });
    expect(snr(ffmpegDecode(path, 2), planes)).toBeGreaterThan(85);
  });
});
