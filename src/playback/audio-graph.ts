import type { FeederToPage, PageToFeeder } from './feeder/messages';
import { type PageToWorklet, PROCESSOR_NAME, type WorkletToPage } from './messages';
import processorUrl from './worklet/processor.ts?worker&url';

const CODEC_URLS = import.meta.glob<string>('../codecs/*/worklet.ts', {
  query: '?worker&url',
  import: 'default',
  eager: true,
});

const WATCHDOG_INTERVAL_MS = 1000;
const STALLED_CHECKS = 4;

export interface GraphListener {
  onMessage(message: WorkletToPage | FeederToPage): void;
  /** The worklet or the feeder has stopped for good. */
  onBroken(): void;
}

/** One AudioContext with its worklet and the feeder worker that supplies it. */
export class AudioGraph {
  readonly context: AudioContext;
  private readonly feeder = new Worker(new URL('./feeder/feeder.worker.ts', import.meta.url), { type: 'module' });
  private readonly node: Promise<AudioWorkletNode>;
  private readonly addedCodecs = new Set<string>();
  private analyserNode: AnalyserNode | undefined;
  private watchdog: ReturnType<typeof setInterval> | undefined;

  /** @param sampleRate The device's own if undefined. */
  constructor(
    sampleRate: number | undefined,
    private listener: GraphListener | undefined,
  ) {
    // 'playback' tolerates a callback of 30 ms where 'interactive' tolerates 10, and still answers in under 0.1 s.
    this.context = new AudioContext({ sampleRate, latencyHint: 'playback' });
    const { port1, port2 } = new MessageChannel();
    this.feeder.postMessage(
      { type: 'connect', port: port1, outputRate: this.context.sampleRate } satisfies PageToFeeder,
      [port1],
    );
    this.feeder.onmessage = ({ data }: MessageEvent<FeederToPage>) => this.onFeederMessage(data);
    this.feeder.onerror = () => this.listener?.onBroken();
    this.node = this.createNode(port2);
    this.node.catch(() => this.listener?.onBroken());
  }

  get analyser(): AnalyserNode {
    if (this.analyserNode) return this.analyserNode;
    const analyser = new AnalyserNode(this.context, { fftSize: 4096, smoothingTimeConstant: 0.75 });
    this.withNode((node) => node.connect(analyser));
    return (this.analyserNode = analyser);
  }

  tellWorklet(message: PageToWorklet): void {
    this.withNode((node) => node.port.postMessage(message));
  }

  tellFeeder(message: PageToFeeder): void {
    this.feeder.postMessage(message);
  }

  wake(): void {
    void this.context.resume();
    this.watchdog ??= this.startWatchdog();
  }

  rest(): void {
    this.stopWatchdog();
    void this.context.suspend();
  }

  close(): void {
    this.abandon();
    void this.context.close();
  }

  /** Closing a context whose worklet hangs would freeze the page, so it is only let go. */
  abandon(): void {
    this.listener = undefined;
    this.stopWatchdog();
    this.feeder.terminate();
    // If it ever wakes, it must not play over its successor.
    this.tellWorklet({ type: 'playing', isPlaying: false });
  }

  private async createNode(feederPort: MessagePort): Promise<AudioWorkletNode> {
    await this.context.audioWorklet.addModule(processorUrl);
    const node = new AudioWorkletNode(this.context, PROCESSOR_NAME, { numberOfInputs: 0, outputChannelCount: [2] });
    node.port.postMessage(feederPort, [feederPort]);
    node.port.onmessage = ({ data }: MessageEvent<WorkletToPage>) => this.listener?.onMessage(data);
    node.onprocessorerror = () => this.listener?.onBroken();
    node.connect(this.context.destination);
    return node;
  }

  /** A failure to create the node is reported once, by the constructor. */
  private withNode(use: (node: AudioWorkletNode) => void): void {
    this.node.then(use, () => undefined);
  }

  private onFeederMessage(message: FeederToPage): void {
    if (message.type === 'opened') for (const codec of message.codecs) void this.addCodec(codec);
    this.listener?.onMessage(message);
  }

  private async addCodec(codec: string): Promise<void> {
    if (this.addedCodecs.has(codec)) return;
    this.addedCodecs.add(codec);
    try {
      await this.context.audioWorklet.addModule(CODEC_URLS[`../codecs/${codec}/worklet.ts`]);
    } catch {
      this.addedCodecs.delete(codec);
    }
    // The worklet finds out for itself whether the codec registered, and fails the run if not.
    this.tellWorklet({ type: 'codec-added', codec });
  }

  /** A worklet that spins stops the clock while the context still claims to be running. */
  private startWatchdog(): ReturnType<typeof setInterval> {
    let lastTime = -1;
    let stalledChecks = 0;
    return setInterval(() => {
      const { state, currentTime } = this.context;
      stalledChecks = state === 'running' && currentTime === lastTime ? stalledChecks + 1 : 0;
      lastTime = currentTime;
      if (stalledChecks === STALLED_CHECKS) this.listener?.onBroken();
    }, WATCHDOG_INTERVAL_MS);
  }

  private stopWatchdog(): void {
    clearInterval(this.watchdog);
    this.watchdog = undefined;
  }
}
