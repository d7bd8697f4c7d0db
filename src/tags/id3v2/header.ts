import { hasSignature } from '../../io/bytes';

export const ID3V2_HEADER_BYTES = 10;

export interface Id3v2Header {
  /** 2, 3 or 4. */
  version: number;
  isUnsynchronised: boolean;
  hasExtendedHeader: boolean;
  bodyBytes: number;
  /** With the header and any footer. */
  totalBytes: number;
}

/** Four bytes of seven bits each. */
export function syncsafeAt(bytes: Uint8Array, offset: number): number {
  let value = 0;
  for (let i = 0; i < 4; i++) value = (value << 7) | (bytes[offset + i] & 0x7f);
  return value;
}

/** @param magic "ID3" for a header, "3DI" for a footer, "ea3" for Sony's variant. */
export function readId3v2Header(bytes: Uint8Array, magic = 'ID3'): Id3v2Header | undefined {
  if (bytes.length < ID3V2_HEADER_BYTES || !hasSignature(bytes, magic)) return undefined;
  const version = bytes[3];
  const flags = bytes[5];
  if (version < 2 || version > 4) return undefined;
  const bodyBytes = syncsafeAt(bytes, 6);
  const hasFooter = version === 4 && (flags & 0x10) !== 0;
  return {
    version,
    isUnsynchronised: (flags & 0x80) !== 0,
    hasExtendedHeader: version > 2 && (flags & 0x40) !== 0,
    bodyBytes,
    totalBytes: bodyBytes + ID3V2_HEADER_BYTES * (hasFooter ? 2 : 1),
  };
}
