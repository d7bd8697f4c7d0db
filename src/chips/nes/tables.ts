// prettier-ignore
export const NOTE_LENGTHS = Uint8Array.of(
  10, 254, 20, 2, 40, 4, 80, 6, 160, 8, 60, 10, 14, 12, 26, 14,
  12, 16, 24, 18, 48, 20, 96, 22, 192, 24, 72, 26, 16, 28, 32, 30,
);

/** In cycles. */
export interface RegionTiming {
  quarterFrame: number;
  noisePeriods: readonly number[];
  samplePeriods: readonly number[];
}

export const NTSC_TIMING: RegionTiming = {
  quarterFrame: 7457,
  noisePeriods: [4, 8, 16, 32, 64, 96, 128, 160, 202, 254, 380, 508, 762, 1016, 2034, 4068],
  samplePeriods: [428, 380, 340, 320, 286, 254, 226, 214, 190, 160, 142, 128, 106, 84, 72, 54],
};

export const PAL_TIMING: RegionTiming = {
  quarterFrame: 8313,
  noisePeriods: [4, 8, 14, 30, 60, 88, 118, 148, 188, 236, 354, 472, 708, 944, 1890, 3778],
  samplePeriods: [398, 354, 316, 298, 276, 236, 210, 198, 176, 148, 132, 118, 98, 78, 66, 50],
};

/** The VRC7's instruments 1 to 15, each as the values of registers 0 to 7 that would make it (Nuke.YKT's dump). */
// prettier-ignore
export const VRC7_INSTRUMENTS = [
  '03210506e8814227', '1341140dd8f62312', '11110808fab22012', '31610c07a8646127', '32211e06e1760128',
  '02010600a3e2f4f4', '21611d0782811107', '23212217a2720117', '3511250040737201', 'b5010f0fa8a55102',
  '17c12407f8f82212', '7123110665741816', '0102d305c9950302', '61630c0094c033f6', '21720d00c1d55606',
];

/** Twice the frequency multiple that each value of an FM operator's MULT field gives. */
export const DOUBLED_MULTIPLES = [1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 20, 24, 24, 30, 30];

/** Key scaling in the top octave at 6 dB an octave, in steps of 0.375 dB, by the frequency's top four bits. */
export const KEY_SCALE_LEVELS = [0, 48, 64, 74, 80, 86, 90, 94, 96, 100, 102, 104, 106, 108, 110, 112];
