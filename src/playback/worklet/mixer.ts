import { allocatePlanes } from '../../dsp/planes';
import type { StereoSource } from '../../dsp/time-stretcher';
import type { RunPlan } from '../messages';
import { Deck } from './deck';
import { RunReader, type WorkletHost } from './run-reader';

/** Long enough to make no click, short enough to sound immediate. */
export const DECLICK_SECONDS = 0.012;
/** What a deck gathers before it starts, and what it tries to keep at all costs. */
const RESERVE_SECONDS = 0.025;

/** Decides which decks sound: the current one, those fading out, and one waiting to be crossfaded in. */
export class Mixer implements StereoSource {
  current: Deck | undefined;
  isStarved = false;
  /** Frames of silence that a run was late with, since the worklet started. */
  starvedFrames = 0;
  /** Source frames used for each output frame, which scales the reserve. */
  speed = 1;

  private readonly runs = new Map<number, RunReader>();
  private readonly fading: Deck[] = [];
  private waiting: Deck | undefined;
  private stoppedUpTo = 0;
  private withdrawnUpTo = 0;
  private primingId: number | undefined;
  private readonly scratch: Float32Array[];

  constructor(
    private readonly host: WorkletHost,
    private readonly rate: number,
    largestRender: number,
  ) {
    this.scratch = allocatePlanes(2, largestRender);
  }

  get isIdle(): boolean {
    return !this.current && this.fading.length === 0;
  }

  run(id: number): RunReader | undefined {
    return this.runs.get(id);
  }

  add(plan: RunPlan): void {
    const run = new RunReader(plan, this.host);
    this.runs.set(plan.id, run);
    if (plan.id > this.stoppedUpTo && plan.afterId === undefined) {
      this.stop(plan.id - 1);
      this.current = new Deck(run, this.rate);
      // A start in mid-song would click; a start from the top must stay exact.
      if (plan.startSeconds > 0) this.fadeIn(this.current, DECLICK_SECONDS);
    } else if (plan.id > this.withdrawnUpTo && this.current && this.current.decoding.plan.id === plan.afterId) {
      this.current.following = plan.crossfadeSeconds > 0 ? undefined : run;
      this.waiting = plan.crossfadeSeconds > 0 ? new Deck(run, this.rate) : undefined;
    }
    this.releaseUnused(plan.id);
  }

  stop(upToId: number): void {
    this.stoppedUpTo = Math.max(this.stoppedUpTo, upToId);
    if (this.current && this.current.heard.plan.id <= upToId) {
      if (this.current.hasBegun) this.fading.push(this.current);
      this.current = this.waiting = undefined;
    }
    for (const deck of this.fading) deck.fade.moveTo(0, DECLICK_SECONDS * this.rate);
    this.releaseUnused(upToId);
  }

  /** While paused there is nothing to fade, and a leftover would be heard on resuming. */
  dropFading(): void {
    if (this.fading.splice(0).length > 0) this.releaseUnused();
  }

  withdraw(upToId: number): void {
    this.withdrawnUpTo = upToId;
    if (this.current?.following && this.current.following.plan.id <= upToId) this.current.following = undefined;
    if (this.waiting && this.waiting.heard.plan.id <= upToId) this.waiting = undefined;
    this.releaseUnused();
  }

  /** Whether a deck that is being heard is close to running dry. */
  get isUrgent(): boolean {
    return this.current !== undefined && this.current.ring.length < this.reserve;
  }

  /** One bounded step of decoding, where it is needed most. False if there is nothing to do. */
  step(): boolean {
    const { current, fading, reserve } = this;
    for (let i = 0; i < fading.length; i++) {
      if (fading[i].ring.length < reserve && fading[i].step(reserve)) return true;
    }
    return current !== undefined && (current.step(reserve) || this.prime(current));
  }

  render(out: Float32Array[], frames: number): void {
    out[0].fill(0, 0, frames);
    out[1].fill(0, 0, frames);
    if (this.current) this.startCrossfadeIfDue(this.current);
    for (let i = this.fading.length - 1; i >= 0; i--) {
      const deck = this.fading[i];
      this.mixIn(deck, out, frames);
      if (deck.fade.isSilent || deck.ring.length === 0) {
        this.fading.splice(i, 1);
        this.releaseUnused();
      }
    }
    if (this.current) this.renderCurrent(this.current, out, frames);
  }

  private get reserve(): number {
    // The time stretcher takes a whole grain at once, and more of them the faster it goes.
    return RESERVE_SECONDS * this.rate * (this.speed === 1 ? 1 : 3 + this.speed);
  }

  /** Gets the next run's slow start (setting up, seeking to a cue point) done well before it is due. */
  private prime(current: Deck): boolean {
    const run = this.waiting?.decoding ?? current.following;
    const primingId =
      run && run.blockFrames === 0 && !run.isEnded && !this.waiting?.ring.length ? run.plan.id : undefined;
    if (primingId !== this.primingId) this.host.tellPage({ type: 'priming', id: (this.primingId = primingId) });
    return this.waiting ? this.waiting.step(this.reserve) : (run?.step() ?? false);
  }

  private renderCurrent(deck: Deck, out: Float32Array[], frames: number): void {
    if (!deck.hasBegun) {
      if (deck.ring.length < this.reserve && !deck.isDecoded) return;
      deck.hasBegun = true;
      if (!deck.heard.hasFailed) this.host.tellPage({ type: 'started', id: deck.heard.plan.id });
    }
    const missing = frames - this.mixIn(deck, out, frames);
    this.isStarved = missing > 0 && !deck.isOver;
    if (this.isStarved) this.starvedFrames += missing;
    while (deck.passMark()) {
      this.host.tellPage({ type: 'started', id: deck.heard.plan.id });
      this.releaseUnused();
    }
    if (!deck.isOver) return;
    this.current = this.waiting?.heard.hasFailed ? undefined : this.waiting;
    this.waiting = undefined;
    if (!this.current && !deck.heard.hasFailed) this.host.tellPage({ type: 'ended', id: deck.heard.plan.id });
    this.releaseUnused();
  }

  private startCrossfadeIfDue(deck: Deck): void {
    const next = this.waiting;
    if (!next || next.heard.hasFailed || next.ring.length < this.reserve || deck.heard !== deck.decoding) return;
    const secondsLeft = deck.heard.plan.endSeconds - deck.seconds;
    if (secondsLeft > next.heard.plan.crossfadeSeconds) return;
    const seconds = Math.max(secondsLeft, DECLICK_SECONDS);
    deck.fade.moveTo(0, seconds * this.rate);
    this.fadeIn(next, seconds);
    this.fading.push(deck);
    this.current = next;
    this.waiting = undefined;
  }

  private fadeIn(deck: Deck, seconds: number): void {
    deck.fade.moveTo(0, 0);
    deck.fade.moveTo(1, seconds * this.rate);
  }

  private mixIn(deck: Deck, out: Float32Array[], frames: number): number {
    const { scratch } = this;
    const count = deck.ring.take(scratch, frames);
    for (let i = 0; i < count; i++) {
      const fade = deck.fade.next();
      const gain = fade === 1 ? 1 : Math.sin((Math.PI / 2) * fade);
      out[0][i] += gain * scratch[0][i];
      out[1][i] += gain * scratch[1][i];
    }
    return count;
  }

  /** Lets go of the runs that no deck holds, and has the feeder stop reading them. */
  private releaseUnused(upToId = Infinity): void {
    const decks = [this.current, this.waiting, ...this.fading];
    for (const [id, run] of this.runs) {
      if (id > upToId || decks.some((deck) => deck?.holds(run))) continue;
      this.runs.delete(id);
      this.host.tellFeeder({ type: 'release', id });
    }
  }
}
