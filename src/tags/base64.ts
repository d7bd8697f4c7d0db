const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGITS = Int8Array.from({ length: 256 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));

/** Works on bytes, which spares a picture two trips through strings. Line breaks and padding are passed over. */
export function decodeBase64(text: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((text.length * 3) / 4));
  let length = 0;
  let i = 0;
  for (; i + 4 <= text.length; i += 4) {
    const group =
      (DIGITS[text[i]] << 18) | (DIGITS[text[i + 1]] << 12) | (DIGITS[text[i + 2]] << 6) | DIGITS[text[i + 3]];
    if (group < 0) break;
    bytes[length++] = group >> 16;
    bytes[length++] = group >> 8;
    bytes[length++] = group;
  }
  for (let held = 0, heldBits = 0; i < text.length; i++) {
    const digit = DIGITS[text[i]];
    if (digit < 0) continue;
    held = (held << 6) | digit;
    heldBits += 6;
    if (heldBits >= 8) bytes[length++] = held >> (heldBits -= 8);
  }
  return bytes.subarray(0, length);
}
