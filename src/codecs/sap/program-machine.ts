import type { Cpu6502 } from '../../chips/6502/cpu';
import { CYCLES_PER_SCANLINE } from '../../chips/atari/timing';
import type { ChipMachine } from '../../chips/machine';
import type { StepSynth } from '../../dsp/step-synth';
import { CorruptDataError } from '../../io/errors';
import { AtariBus } from './atari-bus';
import type { SapSetup } from './config';

/** Type S counts down the first of these at each interval, and counts up the second when the first reaches 0. */
const SOFTSYNTH_COUNTDOWN = 0x45;
const SOFTSYNTH_TICKS = 0xb07b;

type Stage = 'settingModule' | 'initialising' | 'playing';

/** Calls a SAP file's routines by the rules of its type. */
export class ProgramMachine implements ChipMachine {
  readonly outputs: StepSynth[];
  hasCrashed = false;
  private readonly bus: AtariBus;
  private readonly cpu: Cpu6502;
  private readonly interval: number;
  private stage: Stage;
  private nextCall = 0;
  private isCallDue = false;
  private isInPlayer = false;
  /** The program that type D's player has interrupted. */
  private readonly interrupted = { pc: 0, a: 0, x: 0, y: 0, s: 0, status: 0 };

  constructor(
    private readonly setup: SapSetup,
    memory: Uint8Array,
  ) {
    this.bus = new AtariBus(setup);
    this.outputs = this.bus.outputs;
    this.interval = setup.scanlinesPerCall * CYCLES_PER_SCANLINE;
    const cpu = (this.cpu = this.bus.cpu);
    cpu.memory.set(memory);
    cpu.isIrqMasked = false;
    if (setup.type === 'C') {
      this.stage = 'settingModule';
      this.commandComposer(0x70, setup.music & 0xff, setup.music >> 8);
    } else {
      this.stage = setup.type === 'B' ? 'initialising' : 'playing';
      cpu.a = setup.song;
      cpu.call(setup.init);
    }
  }

  run(cycles: number): void {
    const { cpu } = this;
    while (cpu.cycle < cycles) {
      if (cpu.cycle >= this.nextCall) {
        this.nextCall += this.interval;
        this.isCallDue = this.stage === 'playing';
      }
      if (this.isCallDue && !this.isInPlayer) this.callPlayer();
      this.bus.step(Math.min(cycles, this.nextCall));
      if (cpu.isParked) this.afterRoutine();
    }
    this.bus.endSlice(cycles);
    this.nextCall -= cycles;
  }

  /** The Chaos Music Composer player takes its commands at its second entry point. */
  private commandComposer(a: number, x: number, y: number): void {
    const { cpu } = this;
    cpu.a = a;
    cpu.x = x;
    cpu.y = y;
    cpu.call(((this.setup.player ?? 0) + 3) & 0xffff);
  }

  private callPlayer(): void {
    const { cpu, interrupted } = this;
    const { type, player } = this.setup;
    this.isCallDue = false;
    if (type === 'S') {
      if (--cpu.memory[SOFTSYNTH_COUNTDOWN] === 0) cpu.memory[SOFTSYNTH_TICKS]++;
    } else if (player !== undefined) {
      interrupted.pc = cpu.pc;
      interrupted.a = cpu.a;
      interrupted.x = cpu.x;
      interrupted.y = cpu.y;
      interrupted.s = cpu.s;
      interrupted.status = cpu.status;
      this.isInPlayer = true;
      cpu.park();
      cpu.call(type === 'C' ? (player + 6) & 0xffff : player);
    }
  }

  private afterRoutine(): void {
    const { cpu, interrupted } = this;
    if (cpu.isJammed) {
      if (!this.isInPlayer) throw new CorruptDataError("SAP: the tune's program crashes");
      this.hasCrashed = true;
      cpu.isJammed = false;
    }
    if (this.isInPlayer) {
      this.isInPlayer = false;
      cpu.pc = interrupted.pc;
      cpu.s = interrupted.s;
      // With no program to go back to, the player keeps its registers, and may have unmasked interrupts.
      if (cpu.isParked) return;
      cpu.a = interrupted.a;
      cpu.x = interrupted.x;
      cpu.y = interrupted.y;
      cpu.status = interrupted.status;
    } else if (this.stage === 'settingModule') {
      this.stage = 'initialising';
      this.commandComposer(0, this.setup.song, 0);
    } else if (this.stage === 'initialising') {
      this.stage = 'playing';
      this.isCallDue = true;
      this.nextCall = cpu.cycle + this.interval;
    }
  }
}
