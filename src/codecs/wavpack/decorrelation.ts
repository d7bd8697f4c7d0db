import { type BlockParts, damagedBlock, Part } from './block-format';
import { fromLog } from './logarithms';

const { imul } = Math;

/** Working buffers start with this many slots for a pass's earlier outputs. */
export const HISTORY = 8;
export const MOST_PASSES = 16;

// Terms 1 to 8 predict from the sample that far back. The rest:
const FULL_SLOPE = 17;
const HALF_SLOPE = 18;
const LEFT_LEADS = -1;
const RIGHT_LEADS = -2;
const BOTH_LAG = -3;

/** `weight * sample / 1024`, rounded. In two halves, so that 32-bit samples do not overflow. */
export function weigh(weight: number, sample: number): number {
  return ((imul(sample & 511, weight) >> 9) + imul(sample >> 9, weight) + 1) >> 1;
}

export function expandWeight(byte: number): number {
  const weight = (byte << 24) >> 21;
  return weight > 0 ? weight + ((weight + 64) >> 7) : weight;
}

function nudge(delta: number, source: number, residual: number): number {
  return source === 0 || residual === 0 ? 0 : imul(((source ^ residual) >> 31) | 1, delta);
}

/** The kernels return the new weight. */
function restoreFromDelay(samples: Int32Array, end: number, delay: number, firstWeight: number, delta: number): number {
  let weight = firstWeight;
  for (let i = HISTORY; i < end; i++) {
    const source = samples[i - delay];
    const residual = samples[i];
    samples[i] = residual + weigh(weight, source);
    weight = (weight + nudge(delta, source, residual)) | 0;
  }
  return weight;
}

function restoreFromSlope(
  samples: Int32Array,
  end: number,
  slopeShift: number,
  firstWeight: number,
  delta: number,
): number {
  let weight = firstWeight;
  let older = samples[HISTORY - 2];
  let newer = samples[HISTORY - 1];
  for (let i = HISTORY; i < end; i++) {
    const source = (newer + ((newer - older) >> slopeShift)) | 0;
    const residual = samples[i];
    older = newer;
    samples[i] = newer = (residual + weigh(weight, source)) | 0;
    weight = (weight + nudge(delta, source, residual)) | 0;
  }
  return weight;
}

const clampWeight = (weight: number): number => Math.max(-1024, Math.min(1024, weight));

/** One adaptive weight a channel, on one earlier value. A block chains up to 16 of these. */
export class Pass {
  private term = 0;
  private delta = 0;
  private readonly weights = new Int32Array(2);
  /** Each channel's last outputs, oldest first. */
  private readonly history = [new Int32Array(HISTORY), new Int32Array(HISTORY)];

  /** Takes the block's entry `index`, whose history starts at value `historyAt`. Returns where the next one's does. */
  load(parts: BlockParts, index: number, channels: number, historyAt: number): number {
    const { history } = this;
    const term = (this.term = (parts.byte(Part.terms, index) & 31) - 5);
    this.delta = parts.byte(Part.terms, index) >> 5;
    const isSlope = term === FULL_SLOPE || term === HALF_SLOPE;
    const isCross = term < 0 && term >= BOTH_LAG && channels === 2;
    if (!isSlope && !isCross && !(term >= 1 && term <= HISTORY)) throw damagedBlock();

    const depth = isSlope ? 2 : isCross ? 1 : term;
    for (let channel = 0; channel < channels; channel++) {
      this.weights[channel] = expandWeight(parts.byte(Part.weights, index * channels + channel));
      for (let age = 0; age < depth; age++) {
        // Slopes are stored by channel, newest first; the others by time, oldest first. A cross term stores its sources.
        const slot = isSlope ? 2 * channel + age : (depth - 1 - age) * channels + (isCross ? 1 - channel : channel);
        history[channel][HISTORY - 1 - age] = fromLog(parts.short(Part.history, historyAt + slot));
      }
    }
    return historyAt + depth * channels;
  }

  /** @param corrections Given if they were made against predictions from the corrected other channel. */
  apply(planes: Int32Array[], channels: number, end: number, corrections: Int32Array[] | undefined): void {
    const { term, delta, weights, history } = this;
    for (let channel = 0; channel < channels; channel++) {
      const samples = planes[channel];
      for (let i = 0; i < HISTORY; i++) samples[i] = history[channel][i];
      if (term >= FULL_SLOPE)
        weights[channel] = restoreFromSlope(samples, end, term - FULL_SLOPE, weights[channel], delta);
      else if (term > 0) weights[channel] = restoreFromDelay(samples, end, term, weights[channel], delta);
    }
    if (term < 0) this.restoreFromOtherChannel(planes, end, term === BOTH_LAG ? undefined : corrections);
    for (let channel = 0; channel < channels; channel++) {
      for (let i = 0; i < HISTORY; i++) history[channel][i] = planes[channel][end - HISTORY + i];
    }
  }

  /** The leader is predicted from the follower's last sample, and the follower from the leader's new one. */
  private restoreFromOtherChannel(planes: Int32Array[], end: number, corrections: Int32Array[] | undefined): void {
    const { term, delta, weights } = this;
    const lead = term === LEFT_LEADS || term === BOTH_LAG ? 0 : 1;
    const leader = planes[lead];
    const follower = planes[1 - lead];
    const lag = term === LEFT_LEADS || term === RIGHT_LEADS ? 0 : 1;
    let leaderWeight = weights[lead];
    let followerWeight = weights[1 - lead];
    for (let i = HISTORY; i < end; i++) {
      const leaderResidual = leader[i];
      const leaderSource = follower[i - 1];
      leader[i] = leaderResidual + weigh(leaderWeight, leaderSource);
      leaderWeight = clampWeight((leaderWeight + nudge(delta, leaderSource, leaderResidual)) | 0);

      const residual = follower[i];
      const source = leader[i - lag];
      const prediction = weigh(followerWeight, source);
      follower[i] = residual + prediction;
      if (corrections)
        corrections[1 - lead][i] += weigh(followerWeight, (source + corrections[lead][i]) | 0) - prediction;
      followerWeight = clampWeight((followerWeight + nudge(delta, source, residual)) | 0);
    }
    weights[lead] = leaderWeight;
    weights[1 - lead] = followerWeight;
  }
}
