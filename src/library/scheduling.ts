const LONGEST_REST_MS = 30_000;

/** Runs tasks in the order given, at most `width` at a time. */
export class TaskQueue {
  private waiting: (() => void)[] = [];
  private nextIndex = 0;
  private active = 0;
  private readonly idlers: (() => void)[] = [];

  constructor(private readonly width = 1) {}

  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.active < this.width) this.active++;
    else await new Promise<void>((start) => this.waiting.push(start));
    try {
      return await task();
    } finally {
      this.handOver();
    }
  }

  async whenIdle(): Promise<void> {
    if (this.active > 0) await new Promise<void>((resolve) => this.idlers.push(resolve));
  }

  private handOver(): void {
    // An index, because shifting an array of 100,000 waiting files copies it each time.
    if (this.nextIndex < this.waiting.length) return this.waiting[this.nextIndex++]();
    this.waiting = [];
    this.nextIndex = 0;
    if (--this.active === 0) for (const resolve of this.idlers.splice(0)) resolve();
  }
}

/** Repeats a job on request, resting in proportion to what it cost, so that it takes a bounded share of the time. */
export class Throttled {
  private readonly queue = new TaskQueue();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readyAt = 0;
  private isWanted = false;

  constructor(
    private readonly job: () => Promise<void> | void,
    private readonly leastRestMs: number,
    private readonly restPerCost = 0,
  ) {}

  soon(): void {
    if (this.readyAt === Infinity) this.isWanted = true;
    else this.timer ??= setTimeout(() => void this.now(), this.readyAt - Date.now());
  }

  /** Settles once a run that began after this call has ended. */
  now(): Promise<void> {
    return this.queue.run(async () => {
      this.stop();
      const startedAt = Date.now();
      this.readyAt = Infinity;
      try {
        await this.job();
      } finally {
        const rest = Math.min(LONGEST_REST_MS, this.restPerCost * (Date.now() - startedAt));
        this.readyAt = Date.now() + Math.max(this.leastRestMs, rest);
        if (this.isWanted) this.soon();
      }
    });
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isWanted = false;
  }
}

/** Lets the page draw and take input. Unlike a timer, a message is not slowed in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
