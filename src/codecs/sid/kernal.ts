// A stand-in for the C64's ROMs: only the interrupt paths that tunes use, at the addresses where they expect them.

const RTS = 0x60;
const NOP = 0xea;
const SAVE_REGISTERS = [0x48, 0x8a, 0x48, 0x98, 0x48];
const RESTORE_REGISTERS_AND_RETURN = [0x68, 0xa8, 0x68, 0xaa, 0x68, 0x40];
/** JMP $FFFF, where the CPU waits for the host. */
const GIVE_UP = [0x4c, 0xff, 0xff];

// prettier-ignore
const ROUTINES: [address: number, code: number[]][] = [
  // The usual IRQ handler: INC $A2, BNE, INC $A1 for the jiffy clock, then a slide, as tunes join it at many points.
  [0xea31, [0xe6, 0xa2, 0xd0, 0x02, 0xe6, 0xa1, ...new Array<number>(0xea7e - 0xea37).fill(NOP)]],
  // LDA $DC0D acknowledges the timer.
  [0xea7e, [0xad, 0x0d, 0xdc, ...RESTORE_REGISTERS_AND_RETURN]],
  // Reset.
  [0xfce2, GIVE_UP],
  // NMI: SEI, JMP ($0318), and its usual handler, an RTI.
  [0xfe43, [0x78, 0x6c, 0x18, 0x03, 0x40]],
  // The usual BRK handler.
  [0xfe66, GIVE_UP],
  [0xfebc, RESTORE_REGISTERS_AND_RETURN],
  // IRQ: TSX, LDA #$10, AND $0104,X tells a BRK, which BNE sends through $0316 instead of $0314.
  [0xff48, [...SAVE_REGISTERS, 0xba, 0xa9, 0x10, 0x3d, 0x04, 0x01, 0xd0, 0x03, 0x6c, 0x14, 0x03, 0x6c, 0x16, 0x03]],
  // GETIN: LDA #0, for no key.
  [0xffe4, [0xa9, 0x00]],
  // The NMI, reset and IRQ vectors.
  [0xfffa, [0x43, 0xfe, 0xe2, 0xfc, 0x48, 0xff]],
];

/** Indexed by address. Every other entry point of the KERNAL and of BASIC just returns. */
export const STAND_IN_ROM = new Uint8Array(0x10000).fill(RTS);
for (const [address, code] of ROUTINES) STAND_IN_ROM.set(code, address);

/** What the KERNAL leaves in RAM at start: the video standard, and the IRQ, BRK and NMI handlers. */
export function setKernalVariables(ram: Uint8Array, isNtsc: boolean): void {
  ram[0x02a6] = isNtsc ? 0 : 1;
  ram.set([0x31, 0xea, 0x66, 0xfe, 0x47, 0xfe], 0x0314);
}
