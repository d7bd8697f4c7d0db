import { describe, expect, test } from 'vitest';
import { controlsOf, divisorsOf, NOISE_BYTE, registersOf } from '../../support/atari-registers';
import { cmcFile, dltFile, mptFile, soloLine } from '../../support/writers/atari-modules';

describe('CMC', () => {
  const playing = (instrument, note = 12, extension = 'cmc') =>
    cmcFile({ extension, instruments: [instrument], patterns: [[0, 0x40 + note]] });

  test.each([
    ['a transposition', { pitches: 0x30 }, [107, 107]],
    ['a vibrato', { sound: 0xa1 }, [127, 127, 127, 127, 126, 126, 126, 126, 127]],
    ['an arpeggio', { sound: 0xa1, pitches: 0x37 }, [107, 71, 107, 71]],
    ['a slide up', { sound: 0xa8 }, [127, 126, 125]],
    ['a slide down', { sound: 0xb0 }, [127, 128, 129]],
    ['a bass', { sound: 0xc3 }, [152]],
    ['a tuned drum within a slide', { sound: 0xa8, drum: 0x20, drumSteps: 0x4000 }, [127, 114, 125]],
    ['a fixed drum', { drum: 0xe0, drumSteps: 0x8000 }, [8, 127]],
  ])('%s sets the pitch', async (_, instrument, divisors) => {
    expect(await divisorsOf(playing(instrument), divisors.length)).toEqual(divisors);
  });

  test('CMR has other basses', async () => {
    expect(await divisorsOf(playing({ sound: 0xc3 }, 24), 1)).toEqual([103]);
    expect(await divisorsOf(playing({ sound: 0xc3 }, 24, 'cmr'), 1)).toEqual([77]);
  });

  test('the envelope has 15 steps, and the fade follows', async () => {
    const controls = await controlsOf(playing({ volumes: [15, 9, 2], fade: 2 }), 21);
    expect(controls).toEqual([0xaf, 0xa9, ...Array(14).fill(0xa2), 0xa1, 0xa1, 0xa0, 0xa0, 0xa0]);
  });

  test('a drum has its own distortion, which a held note does not keep', async () => {
    const controls = await controlsOf(playing({ drum: 3, drumSteps: 0x0002 }), 16);
    expect(controls.slice(13)).toEqual([0xa8, 0x48, 0xa8]);
  });

  test('a vibrato on the lowest note falls silent when it slides off the scale', async () => {
    expect(await controlsOf(playing({ sound: 0xb1 }, 0), 3)).toEqual([0xa8, 0xa8, 0xa0]);
  });

  test.each([
    ['doubled', 0xa4, [127, 0xa8, 101, 0xa8, 80, 0xa8, 126, 0xa8, 0]],
    ['filtered', 0xa5, [101, 0xa8, 127, 0xa8, 80, 0xa8, 126, 0, 0x02]],
    ['filtered and doubled', 0xa6, [101, 0xa8, 127, 0xa8, 80, 0xa8, 125, 0xa8, 0x02]],
    ['16-bit', 0xc7, [101, 0xa8, 80, 0xa8, 0x95, 0, 0x05, 0xc8, 0x28]],
  ])('the other voices make room for a %s first voice', async (_, sound, registers) => {
    const patterns = [
      [0, 0x4c],
      [1, 0x50],
      [1, 0x54],
    ];
    const file = cmcFile({ instruments: [{ sound }, {}], patterns, song: [[0, 1, 2], [0x8f]] });
    expect(await registersOf(file, 1)).toEqual([registers]);
  });

  test('only CMS leaves a drum on the channels of a filtered note', async () => {
    const instrument = { sound: 0xa5, drum: 0xd0, drumSteps: 0x8000 };
    expect(await registersOf(playing(instrument), 1)).toEqual([[15, 0x88, 0, 0, 0, 0, 15, 0, 0]]);
    expect(await registersOf(playing(instrument, 12, 'cms'), 1)).toEqual([[0, 0, 15, 0x88, 0, 0, 15, 0, 0]]);
  });
});

describe('MPT', () => {
  const playing = (instrument, voice = 0) =>
    mptFile({ instruments: [instrument], patterns: [[0x40, 0xbf, 16]], song: [soloLine(voice, 63), [0xfe]] });

  test.each([
    ['a square vibrato', { effect: 0x02 }, [50, 50, 48, 48, 46, 46, 48, 48, 50]],
    ['a detune', { effect: 0x12 }, [46, 46]],
    ['a slide down', { effect: 0x22 }, [48, 50, 52]],
    ['a slide down by notes', { effect: 0x31 }, [48, 45, 42]],
    ['a slide up', { effect: 0x42 }, [48, 46, 44]],
    ['a slide up by notes', { effect: 0x51 }, [48, 51, 54]],
    ['a triangle vibrato', { effect: 0x62 }, [49, 50, 49, 48, 47, 46, 45, 46, 47, 48, 49]],
    ['a vibrato by notes', { effect: 0x71 }, [51, 48, 45, 42, 45, 48]],
    ['a delayed effect', { effect: 0x12, tuning: 1 }, [48, 48, 48, 48, 46]],
    ['the second scale', { tuning: 0x10 }, [240]],
    [
      'an arpeggio that waits for an accent',
      { arpeggio: [0, 1, 2, 3], accents: [0, 1], values: [9] },
      [48, 9, 51, 54, 57, 48],
    ],
    ['detuning accents, which add up', { accents: [0x22, 0x22], values: [0, 5] }, [53, 58, 48]],
    ['a transposing accent', { accents: [3], values: [2] }, [54, 48]],
    ['a random accent', { accents: [7], values: [0x0f] }, [NOISE_BYTE & 0x0f, 48]],
  ])('%s sets the pitch', async (_, instrument, divisors) => {
    expect(await divisorsOf(playing(instrument), divisors.length)).toEqual(divisors);
  });

  test("accents replace the instrument's AUDCTL", async () => {
    const registers = await registersOf(playing({ audioControl: 0x08, accents: [4, 5, 6, 1] }, 2), 5);
    expect(registers.map((all) => all[8])).toEqual([0x20, 0x80, 0x01, 0, 0x08]);
  });

  test.each([
    ['filtered first', 0, 0x04, [48, 0xa8, 0, 0, 55, 0, 0, 0, 0x04]],
    ['filtered second', 1, 0x02, [0, 0, 48, 0xa8, 0, 0, 55, 0, 0x02]],
    ['16-bit second', 1, 0x10, [0xe6, 0, 0x05, 0xa8, 0, 0, 0, 0, 0x10]],
  ])('a %s voice tunes the channel that it needs', async (_, voice, audioControl, registers) => {
    expect(await registersOf(playing({ audioControl, values: [2] }, voice), 1)).toEqual([registers]);
  });

  test('the envelope has 16 steps, and the fade follows', async () => {
    const controls = await controlsOf(playing({ controls: [0x8f, 0x1f, 0xa2], fade: 2 }), 21);
    expect(controls).toEqual([0x8f, 0x10, ...Array(15).fill(0xa2), 0xa1, 0xa1, 0xa0, 0xa0]);
  });

  test('a level lasts for one cell, and an instrument can change within a note', async () => {
    const instruments = [{}, { controls: [0xcf] }];
    const file = mptFile({ tempo: 2, instruments, patterns: [[0x40, 0x80, 0xcc, 16, 0xfe, 0x41, 0xfe]] });
    expect(await controlsOf(file, 6)).toEqual([0xa5, 0xa5, 0xa8, 0xa8, 0xcf, 0xcf]);
  });
});

describe('DLT', () => {
  const playing = (instrument, voice = 0) =>
    dltFile({ instruments: [instrument], patterns: [[0x98, 0]], song: [soloLine(voice, 0xff)] });

  test.each([
    ['an arpeggio', { pace: 2, arpeggio: [3, 5, 7, 9] }, [53, 53, 47, 47, 42, 42, 37, 37, 53]],
    ['a vibrato', { pace: 0x81, arpeggio: [0, 1, 0, 0xff] }, [63, 64, 63, 62, 63]],
    ['a slide', { slide: 0xfe }, [63, 61, 59]],
    [
      'each accent, while a slide waits,',
      { slide: 1, accents: [0, 1, 2, 3], values: [0, 16, 16, 12] },
      [63, 16, 80, 32, 64],
    ],
  ])('%s sets the pitch', async (_, instrument, divisors) => {
    expect(await divisorsOf(playing(instrument), divisors.length)).toEqual(divisors);
  });

  test('the envelope has 16 steps, and the fade follows', async () => {
    const controls = await controlsOf(playing({ controls: [0x8f, 0xa2], fade: 1 }), 19);
    expect(controls).toEqual([0x8f, ...Array(15).fill(0xa2), 0xa1, 0xa0, 0xa0]);
  });

  test.each([
    [0, 0xd5],
    [1, 0x83],
    [2, 0xa9],
    [3, 0x81],
  ])('voice %i sets only the AUDCTL bits that concern it', async (voice, bits) => {
    const [registers] = await registersOf(playing({ audioControl: 0xff }, voice), 1);
    expect(registers[8]).toBe(bits);
  });

  test('a filtered voice tunes the channel two above, at its interval', async () => {
    const file = playing({ audioControl: 0x04, values: [...Array(15).fill(0), 12] });
    expect(await registersOf(file, 1)).toEqual([[63, 0xa8, 0, 0, 30, 0, 0, 0, 0x04]]);
  });
});
