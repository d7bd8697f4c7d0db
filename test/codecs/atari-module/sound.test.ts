import { expect, test } from 'vitest';
import { listen, rms, seekError, shareAt } from '../../support/tunes';
import { atariFixtures, cmcFile, dltFile, mptFile, range, soloLine } from '../../support/writers/atari-modules';

const SQUARE_WAVE_SHARE = 0.81;
const pitchOf = (divisor) => 1_773_447 / 28 / (divisor + 1) / 2;

function cmcSolo(voice, extension) {
  const line = range(6).map((track) => (track === voice ? 0 : 0xff));
  return cmcFile({ extension, patterns: [[0, 0x58]], song: [line, [0x8f]] });
}

test.each(range(3))('CMC voice %i is heard', async (voice) => {
  expect(shareAt(await listen(cmcSolo(voice, 'cmc')), pitchOf(63))).toBeCloseTo(SQUARE_WAVE_SHARE, 1);
});

test.each(range(6))('CMS voice %i is heard on its own side', async (voice) => {
  const file = cmcSolo(voice, 'cms');
  const channel = voice < 3 ? 0 : 1;
  expect(shareAt(await listen(file, { channel }), pitchOf(63))).toBeCloseTo(SQUARE_WAVE_SHARE, 1);
  expect(rms(await listen(file, { channel: 1 - channel }))).toBe(0);
});

test.each(range(4))('MPT voice %i is heard', async (voice) => {
  const file = mptFile({ patterns: [[0x40, 0xbf, 21]], song: [soloLine(voice, 63), [0xfe]] });
  expect(shareAt(await listen(file), pitchOf(63))).toBeCloseTo(SQUARE_WAVE_SHARE, 1);
});

test.each(range(4))('DLT voice %i is heard', async (voice) => {
  const file = dltFile({ patterns: [[0x98, 0]], song: [soloLine(voice, 0xff)] });
  expect(shareAt(await listen(file), pitchOf(63))).toBeCloseTo(SQUARE_WAVE_SHARE, 1);
});

test.each(Object.entries(atariFixtures()))('a seek in %s sounds as playing through does', async (_, file) => {
  expect(await seekError(file)).toBeLessThan(1e-3);
});
