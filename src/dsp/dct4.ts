import { firstPass, lastPassOf4, lastPassOf8 } from './dct4-passes';
import { Fft, radicesOf } from './fft';

/** The radix of the FFT's last pass, chosen to leave no pass of radix 2; 0 if the size is too odd for joined passes. */
function lastRadixOf(fftSize: number): number {
  const twos = 31 - Math.clz32(fftSize & -fftSize);
  return twos < 4 ? 0 : twos % 2 === 0 ? 4 : 8;
}

/** out[n] = scale · Σ in[k] · cos(π/size · (n + ½)(k + ½)), by an FFT of half the size. Works in place too. */
export class Dct4 {
  private readonly fft: Fft;
  private readonly lastRadix: number;
  private readonly before: Float64Array;
  private readonly after: Float64Array;

  constructor(
    readonly size: number,
    scale = 1,
  ) {
    const last = (this.lastRadix = lastRadixOf(size / 2));
    this.fft = new Fft(size / 2, last ? [...radicesOf(size / 2 / last), last] : undefined);
    this.before = new Float64Array(size);
    this.after = new Float64Array(size);
    for (let i = 0; i < size; i += 2) {
      const angle = (-Math.PI * i) / (2 * size);
      const shifted = angle - Math.PI / (4 * size);
      this.before[i] = scale * Math.cos(shifted);
      this.before[i + 1] = scale * Math.sin(shifted);
      this.after[i] = Math.cos(angle);
      this.after[i + 1] = Math.sin(angle);
    }
  }

  transform(input: Float32Array, inputStart: number, output: Float32Array, outputStart: number): void {
    this.run(input, inputStart, 1, output, outputStart);
  }

  /** Takes the input backwards. With every odd output negated, that is the DST-IV. */
  transformReversed(input: Float32Array, inputStart: number, output: Float32Array, outputStart: number): void {
    this.run(input, inputStart + this.size - 1, -1, output, outputStart);
  }

  private run(input: Float32Array, first: number, step: number, output: Float32Array, outputStart: number): void {
    const { fft, lastRadix } = this;
    if (lastRadix === 0) return this.runPlain(input, first, step, output, outputStart);
    firstPass(input, first, step, this.before, fft);
    fft.run(1, fft.passes.length - 1);
    if (lastRadix === 4) lastPassOf4(fft, this.after, output, outputStart);
    else lastPassOf8(fft, this.after, output, outputStart);
  }

  private runPlain(input: Float32Array, first: number, step: number, output: Float32Array, outputStart: number): void {
    const { size, before, after } = this;
    const { data, slots } = this.fft;
    for (let i = 0, last = first + step * (size - 1); i < size; i += 2) {
      const re = input[first + step * i];
      const im = input[last - step * i];
      const slot = slots[i >> 1];
      data[slot] = re * before[i] - im * before[i + 1];
      data[slot + 1] = re * before[i + 1] + im * before[i];
    }
    this.fft.run();
    for (let i = 0, last = outputStart + size - 1; i < size; i += 2) {
      output[outputStart + i] = data[i] * after[i] - data[i + 1] * after[i + 1];
      output[last - i] = -(data[i] * after[i + 1] + data[i + 1] * after[i]);
    }
  }
}
