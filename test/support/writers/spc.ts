export const DIRECTORY_PAGE = 0x10;
export const PROGRAM_START = 0x200;
const SAMPLE_START = 0x1100;

/** @param flags 1 ends the sample, 3 loops it. */
export function brrBlock(nibbles, { shift = 11, filter = 0, flags = 0 } = {}) {
  const pairs = Array.from({ length: 8 }, (_, i) => ((nibbles[2 * i] & 15) << 4) | (nibbles[2 * i + 1] & 15));
  return [(shift << 4) | (filter << 2) | flags, ...pairs];
}

/** 2 kHz at pitch 0x1000. */
export const SINE_NIBBLES = Array.from({ length: 16 }, (_, i) => Math.round(7 * Math.sin((Math.PI * i) / 8)));

/** RAM with a directory of samples, each a list of blocks that loops from its start. */
export function ramWithSamples(samples) {
  const ram = Buffer.alloc(0x10000);
  let address = SAMPLE_START;
  samples.forEach((blocks, index) => {
    ram.writeUInt16LE(address, DIRECTORY_PAGE * 256 + 4 * index);
    ram.writeUInt16LE(address, DIRECTORY_PAGE * 256 + 4 * index + 2);
    ram.set(blocks.flat(), address);
    address += 9 * blocks.length;
  });
  return new Uint8Array(ram);
}

const setDsp = (register, value) => [0x8f, register, 0xf2, 0x8f, value, 0xf3];

/** Plucks voice 0 four times a second, a step higher each time. */
// prettier-ignore
export const SCALE_PROGRAM = [
  ...Object.entries({
    0x6c: 0x20, 0x5d: DIRECTORY_PAGE, 0x0c: 0x7f, 0x1c: 0x7f, 0x00: 0x60, 0x01: 0x40, 0x05: 0xaf, 0x06: 0x30,
  }).flatMap(([register, value]) => setDsp(Number(register), value)),
  0x8f, 250, 0xfa, 0x8f, 0x01, 0xf1, // timer 0 rises 32 times a second
  0x3d, 0x7d, 0x28, 0x03, 0x60, 0x88, 0x03, // note: A = (++X & 3) + 3
  0x8f, 0x03, 0xf2, 0xc4, 0xf3, ...setDsp(0x4c, 1), // pitch, key on
  0x8d, 8, 0xe4, 0xfd, 0xf0, 0xfc, 0xfe, 0xfa, // wait for eight rises
  0x2f, 0xe4, // back to note
];

/** @param header Text or bytes to put in the header, by offset. */
export function writeSpc({ program = SCALE_PROGRAM, header = {}, extension = [] } = {}) {
  const file = Buffer.alloc(0x10200);
  file.write('SNES-SPC700 Sound File Data v0.30\x1a\x1a\x1a\x1e', 'latin1');
  file.writeUInt16LE(PROGRAM_START, 0x25);
  file[0x2b] = 0xef;
  for (const [offset, value] of Object.entries(header)) file.set(Buffer.from(value, 'latin1'), Number(offset));
  file.set(ramWithSamples([[brrBlock(SINE_NIBBLES, { flags: 3 })]]), 0x100);
  file.set(program, 0x100 + PROGRAM_START);
  file[0x10100 + 0x6c] = 0x20;
  return Buffer.concat([file, Buffer.from(extension)]);
}

export function spcFixture() {
  return writeSpc({ header: { 0x2e: 'Four notes', 0xa9: '2', 0xac: '0' } });
}
