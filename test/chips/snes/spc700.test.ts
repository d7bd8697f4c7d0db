import { describe, expect, test } from 'vitest';
import { Apu } from '../../../src/chips/snes/apu';
import { IdleWatch } from '../../../src/chips/snes/idle-watch';
import { Spc700 } from '../../../src/chips/snes/spc700';
import { Timer } from '../../../src/chips/snes/timer';
import { brrBlock, PROGRAM_START, ramWithSamples, SCALE_PROGRAM, SINE_NIBBLES } from '../../support/writers/spc';

const STOP = 0xff;
const [N, V, H, Z, C] = [0x80, 0x40, 0x08, 0x02, 0x01];

function run(hex, registers = {}, memory = {}) {
  const ram = Object.assign(new Uint8Array(0x10000).fill(STOP, PROGRAM_START), memory);
  ram.set(Buffer.from(hex.replaceAll(' ', ''), 'hex'), PROGRAM_START);
  const cpu = Object.assign(new Spc700(ram, {}), { pc: PROGRAM_START, sp: 0xef }, registers);
  cpu.run(1000);
  const { a, x, y, sp, pc, status } = cpu;
  return { a, x, y, sp, status, stoppedAt: pc - 1, ...ram.subarray(0, 0x200) };
}

test.each([
  ['ADC overflows', '88 01', { a: 0x7f }, {}, { a: 0x80, status: N | V | H }],
  ['SBC borrows', 'a8 01', { a: 0, status: C }, {}, { a: 0xff, status: N }],
  ['CMP keeps A', '68 05', { a: 5 }, {}, { a: 5, status: Z | C }],
  ['OR, AND and EOR', '08 f0 28 3c 48 ff', { a: 5 }, {}, { a: 0xcb }],
  ['memory with memory', '89 10 11', {}, { 0x10: 2, 0x11: 3 }, { 0x10: 2, 0x11: 5 }],
  ['memory with a constant', '98 04 10', {}, { 0x10: 2 }, { 0x10: 6 }],
  ['(X) with (Y)', 'b9', { x: 0x10, y: 0x11, status: C }, { 0x10: 9, 0x11: 2 }, { 0x10: 7 }],
  ['dp+X wraps in its page', 'f4 ff', { x: 0x11 }, { 0x10: 7 }, { a: 7 }],
  ['SETP moves the page', '40 e4 10', {}, { 0x110: 7 }, { a: 7 }],
  ['[dp+X]', 'e7 0e', { x: 2 }, { 0x10: 0x20, 0x11: 1, 0x120: 7 }, { a: 7 }],
  ['[dp]+Y', 'd7 10', { a: 7, y: 2 }, { 0x10: 0x20, 0x11: 1 }, { 0x122: 7 }],
  ['(X)+', 'bf af', { x: 0x10 }, { 0x10: 7 }, { x: 0x12, 0x11: 7 }],
  ['shifts and rotations', '1c 2b 10 4b 11 7c', { a: 0x81 }, { 0x10: 1, 0x11: 3 }, { a: 0x81, 0x10: 3, 0x11: 1 }],
  ['ADDW', '7a 10', { y: 0x7f, a: 0xff }, { 0x10: 1 }, { y: 0x80, a: 0, status: N | V | H }],
  ['SUBW', '9a 10', { y: 1, a: 0 }, { 0x10: 1 }, { y: 0, a: 0xff, status: H | C }],
  ['CMPW', '5a 10', { y: 1, a: 2 }, { 0x10: 2, 0x11: 1 }, { status: Z | C }],
  ['INCW and DECW', '3a 10 1a 12', {}, { 0x10: 0xff }, { 0x10: 0, 0x11: 1, 0x12: 0xff, 0x13: 0xff, status: N }],
  ['MUL', 'cf', { y: 200, a: 100 }, {}, { y: 0x4e, a: 0x20 }],
  ['DIV', '9e', { y: 3, a: 0xe8, x: 7 }, {}, { a: 142, y: 6 }],
  ['DIV by zero', '9e', { y: 0x12, a: 0x34 }, {}, { a: 0xed, y: 0x34, status: N | V | H }],
  ['DAA', '88 28 df', { a: 0x79 }, {}, { a: 0x07 }],
  ['DAS', '80 a8 19 be', { a: 0x42 }, {}, { a: 0x23 }],
  ['XCN', '9f', { a: 0x1e }, {}, { a: 0xe1 }],
  ['SET1 and CLR1', 'e2 10 12 10', {}, { 0x10: 3 }, { 0x10: 0x82 }],
  ['TSET1 and TCLR1', '0e 10 00 4e 11 00', { a: 6 }, { 0x10: 1, 0x11: 7 }, { 0x10: 7, 0x11: 1 }],
  ['bits through the carry', 'aa 10 40 ca 11 e0 ea 10 00', {}, { 0x10: 4 }, { 0x10: 5, 0x11: 0x80 }],
  ['DBNZ', 'bc fe fd', { y: 5 }, {}, { a: 5, y: 0 }],
  ['BBS and BBC', '03 10 01 bc 13 10 01 3d', {}, { 0x10: 1 }, { a: 0, x: 1 }],
  ['CBNE', '2e 10 01 3d', { a: 1 }, {}, { x: 0 }],
  ['CALL and RET', '3f 04 02 ff 3d 6f', {}, {}, { x: 1, sp: 0xef, stoppedAt: 0x203 }],
  ['TCALL', '11', {}, { 0xffdc: 0x34, 0xffdd: 0x12 }, { stoppedAt: 0x1234, 0x1ee: 1, 0x1ef: 2 }],
  ['JMP [abs+X]', '1f 0e 00', { x: 2 }, { 0x10: 0x34, 0x11: 0x12 }, { stoppedAt: 0x1234 }],
  ['BRK and RETI', '0f', { status: C }, { 0xffde: 0, 0xffdf: 3, 0x300: 0x7f }, { stoppedAt: 0x201, status: C }],
  ['POP PSW with both N and Z', '2d 8e', { a: N | Z }, {}, { status: N | Z }],
])('%s', (_, program, registers, memory, expected) => {
  expect(run(program, registers, memory)).toMatchObject(expected);
});

test.each([N, V, C, Z].map((flag, index) => [flag, 0x10 + 0x40 * index]))(
  'branches follow flag %i',
  (flag, ifClear) => {
    const skips = (opcode, status) => run(`${opcode.toString(16)} 01 3d`, { status }).x === 0;
    expect([skips(ifClear, 0), skips(ifClear, flag)]).toEqual([true, false]);
    expect([skips(ifClear + 0x20, 0), skips(ifClear + 0x20, flag)]).toEqual([false, true]);
  },
);

describe('timers', () => {
  test('count to their target, in four bits that reading clears', () => {
    const timer = new Timer(128);
    timer.setTarget(10, 1);
    timer.setRunning(true, 1);
    expect(timer.nextRise).toBe(1281);
    expect([1280, 1281, 1282, 1281 + 18 * 1280].map((cycle) => timer.read(cycle))).toEqual([0, 1, 0, 2]);
  });

  test('take a target of 0 for 256', () => {
    const timer = new Timer(16);
    timer.setRunning(true, 1);
    expect(timer.read(1 + 3 * 256 * 16)).toBe(3);
  });

  test('passing over idle loops changes no sample', () => {
    const play = () => {
      const ram = ramWithSamples([[brrBlock(SINE_NIBBLES, { flags: 3 })]]);
      ram.set(SCALE_PROGRAM, PROGRAM_START);
      const apu = new Apu({ ram, dspRegisters: new Uint8Array(128), cpu: { pc: PROGRAM_START, sp: 0xef } }, 32_000, 1);
      return Array.from({ length: 80 }, () => (apu.run(), apu.outputs[0].samples.join()));
    };
    const passed = play();
    const { notePoll } = IdleWatch.prototype;
    IdleWatch.prototype.notePoll = () => {};
    expect(play()).toEqual(passed);
    IdleWatch.prototype.notePoll = notePoll;
    expect(new Set(passed).size).toBeGreaterThan(40);
  });
});
