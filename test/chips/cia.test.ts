import { expect, test } from 'vitest';
import { Cia } from '../../src/chips/c64/cia';

/** Timer A is loaded with 9 and started at cycle 100, with its interrupt enabled. */
function started(control) {
  const cia = new Cia();
  cia.write(4, 9, 0);
  cia.write(5, 0, 0);
  cia.write(0xd, 0x81, 0);
  cia.write(0xe, control, 100);
  return cia;
}

test('a running timer shows its latch twice and never 0', () => {
  const cia = started(0x11);
  expect(Array.from({ length: 12 }, (_, i) => cia.read(4, 104 + i))).toEqual([8, 7, 6, 5, 4, 3, 2, 1, 9, 9, 8, 7]);
});

test('the CPU sees an underflow two cycles late, and once', () => {
  const cia = started(0x11);
  expect(cia.nextInterrupt).toBe(114);
  const edges = [112, 113, 114, 115, 130].map((cycle) => (cia.runTo(cycle), cia.takeEdge()));
  expect(edges).toEqual([false, false, true, false, false]);
  expect([cia.read(0xd, 130), cia.read(0xd, 131)]).toEqual([0x81, 0]);
});

test('a one-shot timer stops at its latch', () => {
  const cia = started(0x19);
  expect([cia.read(4, 500), cia.read(0xe, 500), cia.read(0xd, 500), cia.read(0xd, 900)]).toEqual([9, 8, 0x81, 0]);
});
