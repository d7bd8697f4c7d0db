import type { Cpu6502 } from './cpu';

/** Runs a play routine in the middle of whatever the CPU is doing, as an interrupt handler would. */
export class Preemption {
  isActive = false;
  private pc = 0;
  private a = 0;
  private x = 0;
  private y = 0;
  private s = 0;
  private status = 0;

  constructor(private readonly cpu: Cpu6502) {}

  begin(routine: number): void {
    const { cpu } = this;
    this.isActive = true;
    this.pc = cpu.pc;
    this.a = cpu.a;
    this.x = cpu.x;
    this.y = cpu.y;
    this.s = cpu.s;
    this.status = cpu.status;
    cpu.park();
    cpu.call(routine);
  }

  /** Call once the routine has parked the CPU. */
  end(): void {
    const { cpu } = this;
    this.isActive = false;
    cpu.pc = this.pc;
    cpu.s = this.s;
    // With no program to go back to, the routine keeps its registers, and may have unmasked interrupts.
    if (cpu.isParked) return;
    cpu.a = this.a;
    cpu.x = this.x;
    cpu.y = this.y;
    cpu.status = this.status;
  }
}
