import { isMpeg1, modeExtension } from '../frame-header';
import type { BandLayout } from './bands';
import type { Granule } from './granule';
import type { ScaleFactors } from './scale-factors';

export const INTENSITY_STEREO = 1;
export const MID_SIDE_STEREO = 2;

const MPEG1_POSITIONS = 7;
const MPEG1_CENTRE = 3;

/** The left gain, then the right gain, of each intensity position. */
const MPEG1_PANS = Float64Array.from({ length: 2 * MPEG1_POSITIONS }, (_, i) => {
  const angle = ((i >> 1) * Math.PI) / 12;
  return (i & 1 ? Math.cos(angle) : Math.sin(angle)) / (Math.sin(angle) + Math.cos(angle));
});
/** By intensity_scale. Odd positions lower the left channel, even ones the right. */
const MPEG2_PANS = [0.25, 0.5].map((step) =>
  Float64Array.from({ length: 64 }, (_, i) => {
    const position = i >> 1;
    return (position & 1) === (i & 1) ? 1 : 2 ** (-step * ((position + 1) >> 1));
  }),
);

export function undoMidSide(left: Float64Array, right: Float64Array, start: number, end: number): void {
  for (let line = start; line < end; line++) {
    const mid = left[line];
    const side = right[line];
    left[line] = (mid + side) * Math.SQRT1_2;
    right[line] = (mid - side) * Math.SQRT1_2;
  }
}

function isSilent(spectrum: Float64Array, start: number, end: number): boolean {
  for (let line = start; line < end; line++) {
    if (spectrum[line] !== 0) return false;
  }
  return true;
}

/** Above the right channel's last sound, found for each window, its scale factors pan the left channel. */
export class IntensityStereo {
  /** The last band of each window in which the right channel has sound. */
  private readonly lastSounding = new Int32Array(3);

  /** `granule` and `factors` are the right channel's. Bands without intensity get mid/side if the frame has it. */
  apply(header: number, granule: Granule, factors: ScaleFactors, left: Float64Array, right: Float64Array): void {
    const { edges, bands, longBands } = granule.layout;
    const pans = isMpeg1(header) ? MPEG1_PANS : MPEG2_PANS[granule.scaleFactorCompress & 1];
    this.findLastSound(granule.layout, right);
    for (let band = 0; band < bands; band++) {
      const position = this.positionOf(header, factors, band, bands, longBands);
      if (position >= 0) {
        for (let line = edges[band]; line < edges[band + 1]; line++) {
          right[line] = left[line] * pans[2 * position + 1];
          left[line] *= pans[2 * position];
        }
      } else if (modeExtension(header) & MID_SIDE_STEREO) {
        undoMidSide(left, right, edges[band], edges[band + 1]);
      }
    }
  }

  private findLastSound({ edges, bands, longBands }: BandLayout, right: Float64Array): void {
    const { lastSounding } = this;
    lastSounding.fill(-1);
    for (let band = 0; band < bands; band++) {
      if (isSilent(right, edges[band], edges[band + 1])) continue;
      if (band < longBands) lastSounding.fill(band);
      else lastSounding[(band - longBands) % 3] = band;
    }
  }

  /** -1 for a band without intensity stereo. */
  private positionOf(header: number, factors: ScaleFactors, band: number, bands: number, longBands: number): number {
    const { lastSounding } = this;
    const lastSound =
      band < longBands
        ? Math.max(lastSounding[0], lastSounding[1], lastSounding[2])
        : lastSounding[(band - longBands) % 3];
    if (band <= lastSound) return -1;
    // The top band has no factor, and follows the one below it.
    const windows = longBands === bands ? 1 : 3;
    const source = band < bands - windows ? band : band - windows;
    if (source <= lastSound) return isMpeg1(header) ? MPEG1_CENTRE : 0;
    const position = factors.values[source];
    const firstIllegal = isMpeg1(header) ? MPEG1_POSITIONS : Math.max(1, (1 << factors.widths[source]) - 1);
    return position < firstIllegal ? position : -1;
  }
}
