// Measures for streams that hold one steady line of a lapped transform.

export const rms = (samples) => Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);

/** The frequency in which the energy centres, counted in lines of a transform of `size`. */
export function centreLine(samples, size) {
  const slope = rms(samples.subarray(1).map((value, i) => value - samples[i])) / rms(samples);
  return (2 * Math.asin(slope / 2) * size) / Math.PI - 0.5;
}
