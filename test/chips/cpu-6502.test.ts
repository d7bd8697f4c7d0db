import { expect, test } from 'vitest';
import { Cpu6502, TRAP_READS, TRAP_WRITES } from '../../src/chips/6502/cpu';
import { OPCODES } from '../../src/chips/6502/opcodes';
import { assemble } from '../support/writers/assembler-6502';

function start(source, hasDecimalMode = true) {
  const writes = [];
  const cpu = new Cpu6502({ read: () => 0x41, write: (_, value) => writes.push(value) }, hasDecimalMode);
  cpu.traps[0xd0] = TRAP_READS | TRAP_WRITES;
  cpu.memory.set(assemble(0x1000, `${source}; rts`).bytes, 0x1000);
  cpu.call(0x1000);
  return { cpu, writes };
}

/** The state at the end, with `cycles` not counting the closing RTS, and `m` the byte at $10. */
function run(source, hasDecimalMode = true) {
  const { cpu, writes } = start(source, hasDecimalMode);
  cpu.run(10_000);
  const flags = [...'NV----ZC'].filter((name, i) => name !== '-' && cpu.status & (0x80 >> i)).join('');
  return { a: cpu.a, x: cpu.x, y: cpu.y, m: cpu.memory[0x10], flags, cycles: cpu.cycle - 6, writes };
}

test('opcodes have their published numbers and timings', () => {
  expect(assemble(0, 'lda #1; sta ($10),y; ldx $1234,y; jmp ($1234); lax $10; dcp $1234,x').bytes).toEqual([
    0xa9, 1, 0x91, 0x10, 0xbe, 0x34, 0x12, 0x6c, 0x34, 0x12, 0xa7, 0x10, 0xdf, 0x34, 0x12,
  ]);
  // prettier-ignore
  const published = [
    '7628335532224466', '2528446624274477', '6628335542224466', '2528446624274477',
    '6628335532223466', '2528446624274477', '6628335542225466', '2528446624274477',
    '2626333322224444', '2626444425255555', '2626333322224444', '2525444424244444',
    '2628335522224466', '2528446624274477', '2628335522224466', '2528446624274477',
  ];
  expect(OPCODES.map(({ cycles }) => cycles).join('')).toBe(published.join(''));
});

test.each([
  ['lda #$50; clc; adc #$50', { a: 0xa0, flags: 'NV' }],
  ['lda #$ff; sec; adc #0', { a: 0, flags: 'ZC' }],
  ['lda #$80; sec; sbc #1', { a: 0x7f, flags: 'VC' }],
  ['lda #0; clc; sbc #0', { a: 0xff, flags: 'N' }],
  ['sed; lda #$58; sec; adc #$46', { a: 0x05, flags: 'NVC' }],
  ['sed; lda #$12; sec; sbc #$21', { a: 0x91, flags: 'N' }],
  ['lda #$c0; sta $10; lda #1; bit $10', { flags: 'NVZ' }],
  ['lda #$f0; and #$3c; ora #1; eor #$ff', { a: 0xce, flags: 'N' }],
  ['ldx #5; cpx #5', { flags: 'ZC' }],
  ['ldy #4; cpy #5', { flags: 'N' }],
  ['lda #$81; asla; rola; sec; rora; lsra', { a: 0x41, flags: '' }],
  ['lda #$81; sta $10; lsr $10; ror $10; asl $10; rol $10; inc $10', { m: 0x82, flags: 'N' }],
  ['lda #$c3; pha; plp; php; pla', { a: 0xf3 }],
  ['lda #7; ldx #$20; sta $f0,x', { m: 7 }],
  ['lda #$20; sta $ff; lda #2; sta $00; lda #9; sta $0221; ldy #1; lda #0; lda ($ff),y', { a: 9 }],
  ['lda #$10; sta $24; ldx #4; lda #9; sta ($20,x)', { m: 9 }],
  ['lda #good; sta $02ff; lda #>good; sta $0200; jmp ($02ff); brk; good: ldx #1', { x: 1 }],
  ['jsr sub; iny; rts; sub: ldy #4', { y: 5 }],
  ['ldx #3; loop: dex; bne loop', { cycles: 16 }],
  ['ldx #1; lda $02ff,x; lda $0200,x; sta $0200,x', { cycles: 16 }],
  ['inc $d019', { writes: [0x41, 0x42] }],
])('%s', (source, expected) => expect(run(source)).toMatchObject(expected));

test.each([
  ['lda #$81; sta $10; lda #1; slo $10', { a: 3, m: 2, flags: 'C' }],
  ['lda #$81; sta $10; lda #$0e; sec; rla $10', { a: 2, m: 3, flags: 'C' }],
  ['lda #3; sta $10; lda #$81; sre $10', { a: 0x80, m: 1, flags: 'NC' }],
  ['lda #5; sta $10; lda #1; clc; rra $10', { a: 4, m: 2 }],
  ['lda #5; sta $10; lda #4; dcp $10', { m: 4, flags: 'ZC' }],
  ['lda #9; sec; isc $10', { a: 8, m: 1 }],
  ['lda #$0f; ldx #$3c; sax $10; lax $10', { a: 12, x: 12 }],
  ['lda #$f0; anc #$81', { a: 0x80, flags: 'NC' }],
  ['lda #$0f; alr #$03', { a: 1, flags: 'C' }],
  ['lda #$ff; sec; arr #$80', { a: 0xc0, flags: 'NVC' }],
  ['lda #$0f; ldx #$fe; sbx #4', { x: 10, flags: 'C' }],
  ['lda #$ff; ldx #$3c; ane #$0f', { a: 12 }],
  ['lda #$ff; lxa #$21', { a: 0x21, x: 0x21 }],
  ['ldx #$ff; ldy #0; shx $0610,y; lda $0610', { a: 7 }],
  ['ldy #$fe; ldx #0; shy $0610,x; lda $0610', { a: 6 }],
  ['lda #$fd; ldx #$ff; ldy #0; sha $0610,y; lda $0610', { a: 5 }],
  ['lda #$ff; sta $0610; ldy #0; las $0610,y', { a: 0xfd, x: 0xfd }],
  ['lda #$fd; ldx #$ff; ldy #0; tas $0610,y; lda $0610; tsx', { a: 5, x: 0xfd }],
])('undocumented: %s', (source, expected) => expect(run(source)).toMatchObject(expected));

test("the NES's CPU ignores the decimal flag", () => {
  expect(run('sed; lda #9; clc; adc #1', false).a).toBe(10);
});

test('an IRQ waits for CLI, and an NMI does not', () => {
  const { cpu } = start('ldx #50; wait: dex; bne wait; cli; nop');
  cpu.memory.set(assemble(0x2000, 'iny; rti; stx $10; jam').bytes, 0x2000);
  cpu.memory.set([0x00, 0x20, 0, 0, 0x02, 0x20], 0xfffa);
  cpu.memory[0x10] = 0xff;
  cpu.isIrqAsserted = cpu.isNmiPending = true;
  cpu.run(100);
  expect([cpu.y, cpu.memory[0x10]]).toEqual([1, 0xff]);
  cpu.run(1000);
  expect([cpu.memory[0x10], cpu.isJammed]).toEqual([0, true]);
});

test.each(['loop: jmp loop', 'loop: inx; jmp loop', 'brk'])('"%s" stops at the deadline', (source) => {
  const { cpu } = start(source);
  cpu.run(5000);
  expect(cpu.cycle).toBeGreaterThanOrEqual(5000);
  expect(cpu.cycle).toBeLessThan(5008);
  expect(cpu.isParked).toBe(false);
});
