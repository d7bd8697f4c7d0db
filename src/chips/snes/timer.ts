/** One of the SPC700's three timers. It is brought up to date only when the program looks at it or changes it. */
export class Timer {
  /** The 4-bit count that the program reads. */
  output = 0;
  private isRunning = false;
  /** 0 stands for 256. */
  private target = 0;
  private ticks = 0;
  private nextTick = 1;

  constructor(private readonly cyclesPerTick: number) {}

  /** The cycle at which the output will next rise, if the timer runs. */
  get nextRise(): number {
    return this.nextTick + (this.ticksToRise() - 1) * this.cyclesPerTick;
  }

  setRunning(isRunning: boolean, cycle: number): void {
    this.runTo(cycle);
    if (isRunning && !this.isRunning) this.ticks = this.output = 0;
    this.isRunning = isRunning;
  }

  setTarget(target: number, cycle: number): void {
    this.runTo(cycle);
    this.target = target;
  }

  /** Reading clears the count. */
  read(cycle: number): number {
    this.runTo(cycle);
    const { output } = this;
    this.output = 0;
    return output;
  }

  endSlice(cycles: number): void {
    this.runTo(cycles);
    this.nextTick -= cycles;
  }

  /** The 8-bit counter is compared for equality, so one that has passed its target goes all the way round. */
  private ticksToRise(): number {
    return ((this.target - this.ticks - 1) & 0xff) + 1;
  }

  private runTo(cycle: number): void {
    if (cycle < this.nextTick) return;
    const elapsed = (((cycle - this.nextTick) / this.cyclesPerTick) | 0) + 1;
    this.nextTick += elapsed * this.cyclesPerTick;
    if (!this.isRunning) return;
    const beyond = elapsed - this.ticksToRise();
    if (beyond < 0) {
      this.ticks = (this.ticks + elapsed) & 0xff;
      return;
    }
    const period = this.target || 256;
    this.output = (this.output + 1 + ((beyond / period) | 0)) & 15;
    this.ticks = beyond % period;
  }
}
