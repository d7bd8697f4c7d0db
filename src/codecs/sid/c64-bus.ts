import { type Bus, Cpu6502, TRAP_READS, TRAP_WRITES } from '../../chips/6502/cpu';
import { Cia } from '../../chips/c64/cia';
import type { Sid } from '../../chips/c64/sid';
import { Vic, type VideoStandard } from '../../chips/c64/vic';
import { NEVER } from '../../chips/machine';
import { STAND_IN_ROM } from './kernal';

const PORT_DIRECTION = 0;
export const BANK_REGISTER = 1;
const IO = 0xd000;
const SID = 0xd400;
const COLOUR_RAM = 0xd800;
const CIA_1 = 0xdc;
const CIA_2 = 0xdd;
const CIA_INTERRUPTS = 0xd;

/** For each value of the bank register's low three bits, the pages that are not RAM. */
const LAYOUTS = Array.from({ length: 8 }, (_, bits) => {
  const traps = new Uint8Array(0x100);
  traps[0] = TRAP_WRITES;
  if ((bits & 3) === 3) traps.fill(TRAP_READS, 0xa0, 0xc0);
  if (bits & 3) traps.fill(bits & 4 ? TRAP_READS | TRAP_WRITES : TRAP_READS, 0xd0, 0xe0);
  if (bits & 2) traps.fill(TRAP_READS, 0xe0);
  return traps;
});

/** A C64 without a screen or a keyboard: the CPU, banked memory, two CIAs, the raster and the SIDs. */
export class C64Bus implements Bus {
  readonly cpu: Cpu6502 = new Cpu6502(this);
  private readonly vic: Vic;
  private readonly cia1 = new Cia();
  private readonly cia2 = new Cia();
  /** The chip, if any, that answers in each 32 bytes of the I/O area. */
  private readonly sidsBySlot: (Sid | undefined)[];
  private readonly colourRam = new Uint8Array(0x400);

  /** @param addresses Each SID's. The first also answers at its mirrors. */
  constructor(
    standard: VideoStandard,
    private readonly sids: readonly Sid[],
    addresses: readonly number[],
  ) {
    this.vic = new Vic(standard);
    this.sidsBySlot = Array.from({ length: 0x80 }, (_, slot) => {
      const address = IO + 32 * slot;
      return sids[addresses.indexOf(address)] ?? (address >= SID && address < COLOUR_RAM ? sids[0] : undefined);
    });
    this.write(PORT_DIRECTION, 0x2f);
    this.write(BANK_REGISTER, 0x37);
  }

  /** Brings the timers up to the CPU, and returns whether any of them is asking for an IRQ. */
  pollInterrupts(): boolean {
    const { cpu, vic, cia1, cia2 } = this;
    cpu.cycle = vic.waitForFetch(cpu.cycle);
    vic.runTo(cpu.cycle);
    cia1.runTo(cpu.cycle);
    cia2.runTo(cpu.cycle);
    if (cia2.takeEdge()) cpu.isNmiPending = true;
    return vic.isInterrupting || cia1.isInterrupting;
  }

  acknowledgeIrq(): void {
    this.vic.acknowledge();
    this.cia1.acknowledge();
  }

  /** Runs the CPU up to `limit`, the next event, or the end of its routine. */
  step(limit: number): void {
    const { cpu, vic } = this;
    const nextFetch = cpu.isParked && !cpu.isIrqAsserted && !cpu.isNmiPending ? NEVER : vic.nextFetch;
    cpu.run(Math.min(limit, nextFetch, vic.nextInterrupt, this.cia1.nextInterrupt, this.cia2.nextInterrupt));
  }

  endSlice(cycles: number): void {
    this.vic.endSlice(cycles);
    this.cia1.endSlice(cycles);
    this.cia2.endSlice(cycles);
    for (let i = 0; i < this.sids.length; i++) this.sids[i].endSlice(cycles);
    this.cpu.cycle -= cycles;
  }

  read(address: number): number {
    const { cpu } = this;
    const page = address >> 8;
    if (!(cpu.traps[page] & TRAP_WRITES)) return STAND_IN_ROM[address];
    if (address < SID) return this.vic.read(address & 0x3f, cpu.cycle);
    if (page === CIA_1 || page === CIA_2) {
      if ((address & 15) === CIA_INTERRUPTS) cpu.yieldToHost();
      return (page === CIA_1 ? this.cia1 : this.cia2).read(address & 15, cpu.cycle);
    }
    const sid = this.sidsBySlot[(address - IO) >> 5];
    if (sid) return sid.read(address & 31, cpu.cycle);
    return page < CIA_1 ? this.colourRam[address - COLOUR_RAM] : 0;
  }

  write(address: number, value: number): void {
    const { cpu } = this;
    const page = address >> 8;
    if (page === 0) {
      const { memory } = cpu;
      memory[address] = value;
      // A line that is not an output floats high.
      if (address <= BANK_REGISTER) cpu.traps.set(LAYOUTS[(memory[BANK_REGISTER] | ~memory[PORT_DIRECTION]) & 7]);
    } else if (address < SID) {
      this.vic.write(address & 0x3f, value, cpu.cycle);
      cpu.yieldToHost();
    } else if (page === CIA_1 || page === CIA_2) {
      (page === CIA_1 ? this.cia1 : this.cia2).write(address & 15, value, cpu.cycle);
      cpu.yieldToHost();
    } else if (address >= COLOUR_RAM && page < CIA_1) this.colourRam[address - COLOUR_RAM] = value & 15;
    else this.sidsBySlot[(address - IO) >> 5]?.write(address & 31, value, cpu.cycle);
  }
}
