import { Fft } from './fft';

/** out[n] = scale · Σ in[k] · cos(π/size · (n + ½)(k + ½)), by an FFT of half the size. Works in place too. */
export class Dct4 {
  private readonly fft: Fft;
  private readonly before: Float64Array;
  private readonly after: Float64Array;

  constructor(
    readonly size: number,
    scale = 1,
  ) {
    this.fft = new Fft(size / 2);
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
    const { size, before, after } = this;
    const { data, slots } = this.fft;
    for (let i = 0, last = inputStart + size - 1; i < size; i += 2) {
      const re = input[inputStart + i];
      const im = input[last - i];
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
