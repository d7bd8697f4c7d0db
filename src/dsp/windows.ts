// The MDCT windows give their rising slope of `length` samples; the falling one is its mirror image.

export function sineWindow(length: number): Float32Array {
  const slope = new Float32Array(length);
  for (let i = 0; i < length; i++) slope[i] = Math.sin((Math.PI / 2) * ((i + 0.5) / length));
  return slope;
}

/** The window of Vorbis and CELT. */
export function powerSineWindow(length: number): Float32Array {
  return Float32Array.from({ length }, (_, i) =>
    Math.sin((Math.PI / 2) * Math.sin((Math.PI / 2) * ((i + 0.5) / length)) ** 2),
  );
}

/** Kaiser-Bessel derived. */
export function kbdWindow(length: number, alpha: number): Float32Array {
  let sum = 0;
  const sums = Array.from({ length: length + 1 }, (_, i) => (sum += kaiser((2 * i) / length - 1, Math.PI * alpha)));
  return Float32Array.from({ length }, (_, i) => Math.sqrt(sums[i] / sum));
}

/** The Kaiser window at `x`, from -1 to 1. */
export function kaiser(x: number, beta: number): number {
  return besselI0(beta * Math.sqrt(Math.max(0, 1 - x * x))) / besselI0(beta);
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * 1e-14; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}
