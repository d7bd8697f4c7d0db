// A song is a list of lines. Patterns are given as the bytes that the editors store.
const ADDRESS = 0x8000;

export const range = (count) => [...Array(count).keys()];

function binaryFile(extension, address, body) {
  const last = address + body.length - 1;
  const header = [0xff, 0xff, address & 0xff, address >> 8, last & 0xff, last >> 8];
  return { name: `tune.${extension}`, bytes: Uint8Array.from([...header, ...body]) };
}

function point(body, lowOffset, highOffset) {
  body[lowOffset] = (ADDRESS + body.length) & 0xff;
  body[highOffset] = (ADDRESS + body.length) >> 8;
}

/** A line is a pattern for each voice, or a command and its arguments. */
export function cmcFile({ extension = 'cmc', tempo = 6, instruments = [{}], patterns, song = [[0], [0x8f]] }) {
  const body = Array(0x200).fill(0).fill(0xff, 0x14, 0x94);
  body[0x13] = tempo;
  instruments.forEach(({ drum = 0, sound = 0xa0, pitches = 0, fade = 0, drumSteps = 0, volumes = [8] }, index) => {
    const volumeAt = (step) => volumes[step] ?? volumes.at(-1);
    body.splice(0x94 + 6 * index, 6, drum, sound, pitches, fade, drumSteps >> 8, drumSteps & 0xff);
    body.splice(0x130 + 8 * index, 8, ...range(8).map((pair) => volumeAt(2 * pair) | (volumeAt(2 * pair + 1) << 4)));
  });
  for (const track of range(extension === 'cms' ? 6 : 3)) {
    body.push(...range(85).map((line) => song[line]?.[track] ?? (track === 0 && !song[line] ? 0xfe : 0xff)));
    if (track % 3 === 2) body.push(0xff);
  }
  patterns.forEach((pattern, index) => {
    point(body, 0x14 + index, 0x54 + index);
    body.push(...pattern, 0xff);
  });
  return binaryFile(extension, ADDRESS, body);
}

/** A line is a pattern and a transposition for each voice. By default a note's divisor is three times its index. */
export function mptFile({
  extension = 'mpt',
  tempo = 6,
  rows = 16,
  divisorOf = (index) => (3 * index) & 0xff,
  instruments = [{}],
  patterns,
  song = [[0, 0], [0xfe]],
}) {
  const body = [...Array(0xc0).fill(0), ...range(256).map(divisorOf), ...Array(8).fill(0), rows, tempo];
  for (const voice of range(4)) {
    point(body, 0x1c0 + voice, 0x1c4 + voice);
    body.push(...song.flatMap((line) => [line[2 * voice] ?? 63, line[2 * voice + 1] ?? 0]));
  }
  instruments.forEach((instrument, index) => {
    const { controls = [0xa8], accents = [], values = [], arpeggio = [0, 0, 0, 0] } = instrument;
    const { effect = 0, tuning = 0, fade = 0, audioControl = 0 } = instrument;
    point(body, 2 * index, 2 * index + 1);
    body.push(...range(16).flatMap((step) => [controls[step] ?? controls.at(-1), accents[step] ?? 0]));
    body.push(effect, tuning, fade, audioControl, ...arpeggio, ...range(8).map((slot) => values[slot] ?? 0));
  });
  patterns.forEach((pattern, index) => {
    point(body, 0x40 + 2 * index, 0x41 + 2 * index);
    // An empty cell that lasts for the rest of the pattern.
    body.push(...pattern, 0xbf, 0xfe);
  });
  return binaryFile(extension, ADDRESS, body);
}

/** A line is a pattern and a transposition for each voice. The first line written sets the tempo. */
export function dltFile({ tempo = 6, instruments = [{}], patterns, song = [[0, 0]] }) {
  const body = new Uint8Array(0x2c00).fill(0xff, 0x2000, 0x2400);
  patterns.forEach((pattern, index) => body.set(pattern, 128 * index));
  [[0x42, tempo], ...song].forEach((entries, line) => {
    entries.forEach((entry, column) => (body[0x2000 + 128 * column + line] = entry));
  });
  instruments.forEach((instrument, index) => {
    const { controls = [0xa8], accents = [], values = [], arpeggio = [] } = instrument;
    const { audioControl = 0, fade = 0, slide = 0, pace = 1 } = instrument;
    const column = (list, rest) => range(16).map((place) => list[15 - place] ?? rest);
    const columns = [...column(controls, controls.at(-1)), ...column(accents, 0), ...column(values, 0)];
    body.set([...columns, audioControl, fade, slide, pace, ...arpeggio], 0x2400 + 64 * index);
  });
  return binaryFile('dlt', 0x2000, body);
}

/** A line in which one voice plays pattern 0, and the others the pattern number given. */
export const soloLine = (voice, unused) => range(4).flatMap((other) => [other === voice ? 0 : unused, 0]);

const MELODY = [12, 16, 19, 24, 19, 16, 14, 12];
const DECAY = [12, 11, 10, 9, 8, 7, 6];
const decayOf = (distortion) => DECAY.map((volume) => distortion | volume);

/** A melody over a bass, about 1.3 s long, for each replayer. */
export function atariFixtures() {
  const cmc = {
    tempo: 1,
    instruments: [
      { sound: 0xa4, volumes: DECAY },
      { sound: 0xc3, drum: 0xe0, drumSteps: 0x8000, volumes: DECAY, fade: 4 },
    ],
    patterns: [
      [0, ...MELODY.flatMap((note) => [0x40 + note, 0x86])],
      [1, 0x4c, 0x9e, 0x53],
    ],
  };
  return {
    'atari-module-chaos.cmc': cmcFile({ ...cmc, song: [[0, 1], [0x8f]] }),
    'atari-module-stereo.cms': cmcFile({ ...cmc, extension: 'cms', song: [[0, 0xff, 0xff, 1], [0x8f]] }),
    'atari-module-delta.dlt': dltFile({
      tempo: 1,
      instruments: [
        { controls: decayOf(0xa0), pace: 0x82, arpeggio: [0, 1, 0, 0xff] },
        { controls: decayOf(0xc0), accents: [1], values: [8], fade: 8 },
      ],
      patterns: [MELODY.flatMap((note) => [0x80 + note, ...Array(15).fill(0)]), [0xc8, 1]],
      song: [[0, 0, 1, 0], [0x40]],
    }),
    'atari-module-protracker.mpt': mptFile({
      tempo: 4,
      divisorOf: (index) => Math.round(256 / 2 ** ((index % 64) / 12)) - 1,
      instruments: [
        { controls: decayOf(0xa0), effect: 0x61 },
        { controls: decayOf(0xc0), accents: [1], values: [8], fade: 4 },
      ],
      patterns: [
        [0x40, 0x81, ...MELODY],
        [0x41, 0x87, 12, 7],
      ],
      song: [[0, 0, 1, 0], [0xfe]],
    }),
  };
}
