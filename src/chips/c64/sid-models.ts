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
}

/** No two real chips are alike. These figures are fitted to test tones as sidplayfp plays them. */
export const SID_MODELS: Record<SidModelName, SidModel> = {
  6581: {
    combinations: {
      3: { reach: 0.9, limit: 3.3 },
      5: { reach: 0.8, limit: 1.64 },
      6: { reach: 0.9, limit: 1.6 },
      7: { reach: 0.9, limit: 1.2 },
    },
    losesTopBit: true,
    waveZero: 0x380,
    mixerOffset: 1,
    // prettier-ignore
    cutoffCurve: [
      230, 260, 620, 1230, 2000, 3500, 5400, 7000, 8400, 9900, 11400, 13000, 14300, 15600, 16600, 17500, 18000,
    ],
    damping: [1.41, 0.38],
    filterGain: 0.8,
  },
  8580: {
    combinations: {
      3: { reach: 0.5, limit: 0.47 },
      5: { reach: 0.6, limit: 0.81 },
      6: { reach: 0.7, limit: 1.08 },
      7: { reach: 0.6, limit: 0.71 },
    },
    losesTopBit: false,
    waveZero: 0x9a0,
    mixerOffset: -0.16,
    cutoffCurve: [20, 14200],
    damping: [1.41, 0.39],
    filterGain: 1,
  },
};
