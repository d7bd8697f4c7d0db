/** What every model pays for an ASCII byte. It counts because double-byte encodings swallow some as second bytes. */
export const ASCII_BITS = 5;
export const IMPOSSIBLE_BITS = 32;

/** One language in one encoding. */
export interface TextModel {
  encoding: string;
  /** How unlikely it is before any text is seen, in bits. */
  priorBits: number;
  /** How surprising the text is, in bits. Counting may stop once it has passed `budget`. */
  measure(text: Uint8Array, budget: number): number;
}

export const isAsciiLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
