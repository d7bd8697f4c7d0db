import { AudioGraph } from './audio-graph';
import type { FeederToPage, RunSource } from './feeder/messages';
import type { RunSettings, WorkletToPage } from './messages';
import { DEFAULT_SOUND, effectsOf, type SoundSettings } from './sound-settings';

/** Time for the last fade to leave the speakers before the context is suspended. */
const REST_DELAY_MS = 1000;

export type RunRequest = Omit<RunSettings, 'id' | 'afterId'>;

export type EngineEvent =
  | Exclude<WorkletToPage, { type: 'priming' }>
  | FeederToPage
  /** The audio system was abandoned while working on this run; nothing is playing now. */
  | { type: 'stalled'; id: number | undefined };

/** Plays runs and says what becomes of them. It knows nothing of tracks or queues. */
export interface Engine {
  onEvent: (event: EngineEvent) => void;
  readonly outputRate: number | undefined;
  readonly analyser: AnalyserNode | undefined;
  /** Starts the audio system ahead of need. Browsers allow it only during a user's gesture. */
  prepare(): void;
  /** Replaces whatever is playing, and returns the run's id. */
  start(source: RunSource, request: RunRequest): number;
  follow(afterId: number, source: RunSource, request: RunRequest): number;
  withdrawFollowing(): void;
  stop(): void;
  setPlaying(isPlaying: boolean): void;
  setGain(id: number, gain: number): void;
  /** A change of output rate drops all runs. */
  setSound(sound: SoundSettings): void;
}

export class WorkletEngine implements Engine {
  onEvent: (event: EngineEvent) => void = () => undefined;
  private graph: AudioGraph | undefined;
  private sound = DEFAULT_SOUND;
  private isPlaying = false;
  private lastId = 0;
  private primingId: number | undefined;
  private restTimer: ReturnType<typeof setTimeout> | undefined;

  get outputRate(): number | undefined {
    return this.graph?.context.sampleRate;
  }

  get analyser(): AnalyserNode | undefined {
    return this.graph?.analyser;
  }

  prepare(): AudioGraph {
    if (this.graph) return this.graph;
    this.graph = new AudioGraph(this.sound.outputRate || undefined, {
      onMessage: (message) => (message.type === 'priming' ? (this.primingId = message.id) : this.onEvent(message)),
      onBroken: () => this.abandonGraph(),
    });
    this.setSound(this.sound);
    this.setPlaying(this.isPlaying);
    return this.graph;
  }

  start(source: RunSource, request: RunRequest): number {
    this.stop();
    return this.load(source, request);
  }

  follow(afterId: number, source: RunSource, request: RunRequest): number {
    return this.load(source, { ...request, afterId });
  }

  withdrawFollowing(): void {
    this.graph?.tellWorklet({ type: 'withdraw', upToId: this.lastId });
  }

  stop(): void {
    this.primingId = undefined;
    this.graph?.tellWorklet({ type: 'stop', upToId: this.lastId });
  }

  setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    clearTimeout(this.restTimer);
    this.graph?.tellWorklet({ type: 'playing', isPlaying });
    if (isPlaying) this.prepare().wake();
    else this.restTimer = setTimeout(() => this.graph?.rest(), REST_DELAY_MS);
  }

  setGain(id: number, gain: number): void {
    this.graph?.tellWorklet({ type: 'gain', id, gain });
  }

  setSound(sound: SoundSettings): void {
    if (sound.outputRate !== this.sound.outputRate) {
      this.graph?.close();
      this.graph = undefined;
    }
    this.sound = sound;
    this.graph?.tellWorklet({ type: 'effects', effects: effectsOf(sound, this.graph.context.sampleRate) });
  }

  private load(source: RunSource, request: Omit<RunSettings, 'id'>): number {
    const id = ++this.lastId;
    this.prepare().tellFeeder({ type: 'load', source, settings: { ...request, id } });
    return id;
  }

  private abandonGraph(): void {
    this.graph?.abandon();
    this.graph = undefined;
    this.onEvent({ type: 'stalled', id: this.primingId });
  }
}
