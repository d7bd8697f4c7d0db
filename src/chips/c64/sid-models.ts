export type SidModelName = '6581' | '8580';

/**
 * Two waveforms chosen together short their bits to one another, so that each 0 drags its neighbours down.
 * A bit survives while the drag on it, which weakens by `reach` with each bit of distance, stays under `limit`.
 */
export interface Combination {
  reach: number;
  limit: number;
}

/** The analogue side of a SID, which is what sets the two models apart. */
export interface SidModel {
  /** By waveform number: saw and triangle (3), and the pulse with triangle (5), saw (6) or both (7). */
  combinations: Record<number, Combination>;
  /** Whether the sawtooth's top bit is lost in a combination. */
  losesTopBit: boolean;
  /** The 12-bit waveform value that the envelope does not move. */
  waveZero: number;
  /** The steady level that the volume scales, in voices' full swings: what makes writes to the volume audible. */
  mixerOffset: number;
  /** Hertz at evenly spaced values of the cutoff register, from 0 to 2048. */
  cutoffCurve: readonly number[];
  /** 1/Q at the lowest and highest resonance. */
  damping: readonly [number, number];
  filterGain: number;
  /** Against the other model's. */
  loudness: number;
}

export const SID_MODELS: Record<SidModelName, SidModel> = {
  6581: {
    combinations: {
      3: { reach: 0.6, limit: 0.7 },
      5: { reach: 0.6, limit: 0.7 },
      6: { reach: 0.6, limit: 0.4 },
      7: { reach: 0.6, limit: 0.3 },
    },
    losesTopBit: true,
    waveZero: 0x380,
    mixerOffset: 1,
    cutoffCurve: [220, 230, 250, 300, 420, 780, 1600, 3200, 5000, 6800, 9500, 12000, 14500, 16000, 17100, 17700, 18000],
    damping: [1.41, 0.58],
    filterGain: 1,
    loudness: 1,
  },
  8580: {
    combinations: {
      3: { reach: 0.6, limit: 0.7 },
      5: { reach: 0.6, limit: 0.8 },
      6: { reach: 0.6, limit: 0.9 },
      7: { reach: 0.6, limit: 0.5 },
    },
    losesTopBit: false,
    waveZero: 0x800,
    mixerOffset: 0.1,
    cutoffCurve: [30, 12500],
    damping: [1.41, 0.39],
    filterGain: 1,
    loudness: 1,
  },
};
