/** Limits how much of a run may wait in the worklet. */
export class Credit {
  isReleased = false;
  private readonly waitingBatches: number[] = [];
  private waitingBytes = 0;
  private wake: (() => void) | undefined;

  constructor(private readonly mostBytes: number) {}

  spend(bytes: number): void {
    this.waitingBatches.push(bytes);
    this.waitingBytes += bytes;
  }

  refund(batches: number): void {
    for (const bytes of this.waitingBatches.splice(0, batches)) this.waitingBytes -= bytes;
    this.wake?.();
  }

  release(): void {
    this.isReleased = true;
    this.wake?.();
  }

  /** Resolves when there is room for more, or the run is no longer wanted. */
  async available(): Promise<void> {
    while (!this.isReleased && this.waitingBytes >= this.mostBytes) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }
}
