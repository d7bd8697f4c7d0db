import { NEVER } from '../machine';
import type { Spc700Core } from './spc700-core';

/** A loop may poll several timers; after this many other polls, the program has left the place that is watched. */
const MOST_POLLS_A_TURN = 8;
/** Keeps the cycle count small when no timer is running. */
const LONGEST_LEAP = 0x4000;

/**
 * Drivers spend most of their time going round a loop until a timer rises. If the CPU comes back to the same poll
 * with its registers and RAM as they were, every turn until then will be the same, and is passed over.
 */
export class IdleWatch {
  private pc = -1;
  private registers = 0;
  private status = 0;
  private ramDigest = 0;
  private cycle = 0;
  private otherPolls = 0;
  /** The first rise of any timer that this turn has polled. */
  private deadline = NEVER;

  constructor(private readonly cpu: Spc700Core) {}

  /** The program has done or seen something that the next turn may not. */
  disturb(): void {
    this.pc = -1;
  }

  /** The current instruction has read 0 from a timer that will stay so until the cycle `rise`. */
  notePoll(rise: number): void {
    const { cpu } = this;
    this.deadline = Math.min(this.deadline, rise);
    if (this.pc >= 0 && cpu.pc !== this.pc && ++this.otherPolls < MOST_POLLS_A_TURN) return;
    const registers = (cpu.a << 16) | (cpu.x << 8) | cpu.y;
    const status = (cpu.sp << 8) | cpu.status;
    const { ramDigest } = cpu;
    if (cpu.pc === this.pc && registers === this.registers && status === this.status && ramDigest === this.ramDigest) {
      const turn = cpu.cycle - this.cycle;
      const room = Math.min(this.deadline - 1 - cpu.cycle, LONGEST_LEAP);
      if (turn > 0 && room > 0) cpu.cycle += room - (room % turn);
    }
    this.pc = cpu.pc;
    this.registers = registers;
    this.status = status;
    this.ramDigest = ramDigest;
    this.cycle = cpu.cycle;
    this.otherPolls = 0;
    this.deadline = rise;
  }

  endSlice(cycles: number): void {
    // A turn longer than a leap gains nothing.
    if (this.cycle < -LONGEST_LEAP) return this.disturb();
    this.cycle -= cycles;
    this.deadline -= cycles;
  }
}
