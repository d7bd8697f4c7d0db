const PADDING_BYTES = 16;

/** A reused copy of a packet with zeros after it, so that bit readers load whole words and allocate nothing. */
export class PaddedBuffer {
  bytes: Uint8Array = new Uint8Array(PADDING_BYTES);
  view: DataView = new DataView(this.bytes.buffer);
  length = 0;

  load(data: Uint8Array): void {
    this.length = 0;
    this.append(data);
  }

  append(data: Uint8Array): void {
    const length = this.length + data.length;
    if (length + PADDING_BYTES > this.bytes.length) {
      const grown = new Uint8Array(Math.max(length + PADDING_BYTES, this.bytes.length * 2));
      grown.set(this.bytes.subarray(0, this.length));
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    this.bytes.set(data, this.length);
    this.bytes.fill(0, length, length + PADDING_BYTES);
    this.length = length;
  }
}
