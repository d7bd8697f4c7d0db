import { Md5 } from '../io/md5';

/** The MD5 of samples as interleaved little-endian integers. Only for verifying, so it may allocate. */
export class SampleDigest {
  private readonly md5 = new Md5();
  private view = new DataView(new ArrayBuffer(0));

  add(planes: Int32Array[], frames: number, sampleBytes: number): void {
    const frameBytes = planes.length * sampleBytes;
    const length = frames * frameBytes;
    if (this.view.byteLength < length + 4) this.view = new DataView(new ArrayBuffer(length + 4));
    const { view } = this;
    for (let i = 0, at = 0; i < frames; i++) {
      // The next sample overwrites the bytes that a whole word has too many.
      for (let channel = 0; channel < planes.length; channel++, at += sampleBytes)
        view.setInt32(at, planes[channel][i], true);
    }
    this.md5.update(view, 0, length);
  }

  matches(expected: Uint8Array): boolean {
    return this.md5.digest().every((byte, i) => byte === expected[i]);
  }
}
