const BLOCK_BYTES = 64;
const SINES = Int32Array.from({ length: 64 }, (_, step) => Math.floor(Math.abs(Math.sin(step + 1)) * 2 ** 32));
const ROTATIONS = Uint8Array.of(7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21);
/** The byte offset of the word that each step takes. */
const WORD_OFFSETS = Uint8Array.from({ length: 64 }, (_, i) => 4 * ([i, 5 * i + 1, 3 * i + 5, 7 * i][i >> 4] & 15));

/** RFC 1321, fed in pieces. Lossless formats store it for their samples; Web Crypto does not offer it. */
export class Md5 {
  private readonly state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
  private readonly pending = new DataView(new ArrayBuffer(BLOCK_BYTES));
  private length = 0;

  update(view: DataView, start: number, end: number): void {
    let offset = start;
    while (offset < end && this.length % BLOCK_BYTES > 0) this.addByte(view.getUint8(offset++));
    for (; offset + BLOCK_BYTES <= end; offset += BLOCK_BYTES) {
      this.compress(view, offset);
      this.length += BLOCK_BYTES;
    }
    while (offset < end) this.addByte(view.getUint8(offset++));
  }

  /** Ends the message. */
  digest(): Uint8Array {
    const bits = this.length * 8;
    this.addByte(0x80);
    while (this.length % BLOCK_BYTES !== 56) this.addByte(0);
    for (let i = 0; i < 8; i++) this.addByte(Math.floor(bits / 256 ** i) % 256);
    return Uint8Array.from({ length: 16 }, (_, i) => this.state[i >> 2] >> (8 * (i & 3)));
  }

  private addByte(byte: number): void {
    this.pending.setUint8(this.length++ % BLOCK_BYTES, byte);
    if (this.length % BLOCK_BYTES === 0) this.compress(this.pending, 0);
  }

  private compress(view: DataView, offset: number): void {
    const { state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let step = 0; step < 64; step++) {
      let mixed: number;
      if (step < 32) mixed = step < 16 ? d ^ (b & (c ^ d)) : c ^ (d & (b ^ c));
      else mixed = step < 48 ? b ^ c ^ d : c ^ (b | ~d);
      const sum = (a + SINES[step] + view.getInt32(offset + WORD_OFFSETS[step], true) + mixed) | 0;
      const rotation = ROTATIONS[((step >> 4) << 2) | (step & 3)];
      a = d;
      d = c;
      c = b;
      b = (b + ((sum << rotation) | (sum >>> (32 - rotation)))) | 0;
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
  }
}
