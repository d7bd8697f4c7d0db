import { expect, test } from 'vitest';
import { decodeInput, describeInput, openInput } from '../../support/audio';
import { writeAtrac3, writeOma } from '../../support/writers/atrac3';

const made = (options) => ({ name: 'a.oma', bytes: writeOma(writeAtrac3(), options) });

test("reads the facts and Sony's tags", async () => {
  const { tags, ...facts } = await describeInput(
    made({
      tagFrames: [
        ['TIT2', 'Song'],
        ['TXXX', 'OMG_TRACK\x007'],
      ],
    }),
  );
  expect(facts).toMatchObject({ codec: 'ATRAC3', sampleRate: 44100, bitrate: 66150, duration: (24 * 1024) / 44100 });
  expect(tags).toMatchObject({ title: 'Song', track: 7 });
});

test.each([
  [{ codec: 1 }, 'ATRAC3plus is not supported'],
  [{ keyId: 1 }, 'DRM-protected audio (OpenMG) is not supported'],
])('refuses %o when it is opened', async (options, message) => {
  await expect(openInput(made(options))).rejects.toThrow(message);
});

test('plays the whole frames of a file that was cut, and says so', async () => {
  const { planes, faults } = await decodeInput(
    { name: 'a.oma', bytes: made().bytes.subarray(0, -50) },
    { verify: true },
  );
  expect(planes[0].length).toBe(23 * 1024);
  expect(faults[0].message).toBe('OpenMG: the file is cut short');
});
