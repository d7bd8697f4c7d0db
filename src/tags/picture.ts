import { hasSignature, viewOf } from '../io/bytes';
import { LIMITS } from '../io/limits';
import type { Picture } from './tag-block';

export const OTHER_PICTURE = 0;
export const FRONT_COVER = 3;

export interface PictureSize {
  width: number;
  height: number;
}

const BMP_CORE_HEADER_BYTES = 12;
const BMP_HEADER_SIZES = [BMP_CORE_HEADER_BYTES, 16, 40, 52, 56, 64, 108, 124];

/** Knows only raster formats: SVG and HTML can carry scripts, so they are never taken for pictures. */
export function sniffPicture(data: Uint8Array): string | undefined {
  if (hasSignature(data, '\xff\xd8\xff')) return 'image/jpeg';
  if (hasSignature(data, '\x89PNG\r\n\x1a\n')) return 'image/png';
  if (hasSignature(data, 'GIF87a') || hasSignature(data, 'GIF89a')) return 'image/gif';
  if (hasSignature(data, 'RIFF') && hasSignature(data, 'WEBP', 8)) return 'image/webp';
  if (hasSignature(data, 'BM') && BMP_HEADER_SIZES.includes(data[14]) && data[15] === 0) return 'image/bmp';
  return undefined;
}

/** Undefined for anything but a JPEG, PNG, GIF, WebP or BMP within the size limit. */
export function makePicture(data: Uint8Array, type: number): Picture | undefined {
  const mime = sniffPicture(data);
  return mime && data.length <= LIMITS.pictureBytes.most ? { mime, type, data } : undefined;
}

function jpegSize(view: DataView): PictureSize | undefined {
  let offset = 2;
  while (offset + 9 <= view.byteLength) {
    const marker = view.getUint8(offset + 1);
    const hasNoLength = marker === 0xff || marker <= 1 || (marker >= 0xd0 && marker <= 0xd9);
    const startsFrame = marker >> 4 === 0xc && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
    if (view.getUint8(offset) !== 0xff || hasNoLength) offset++;
    else if (startsFrame) return { width: view.getUint16(offset + 7), height: view.getUint16(offset + 5) };
    else offset += 2 + view.getUint16(offset + 2);
  }
  return undefined;
}

function webpSize(data: Uint8Array, view: DataView): PictureSize | undefined {
  if (hasSignature(data, 'VP8L', 12) && data.length >= 25) {
    const bits = view.getUint32(21, true);
    return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
  }
  if (data.length < 30) return undefined;
  if (hasSignature(data, 'VP8X', 12)) {
    return { width: (view.getUint32(23, true) >>> 8) + 1, height: (view.getUint32(26, true) >>> 8) + 1 };
  }
  return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff };
}

function bmpSize(view: DataView): PictureSize {
  if (view.getUint8(14) === BMP_CORE_HEADER_BYTES) {
    return { width: view.getUint16(18, true), height: view.getUint16(20, true) };
  }
  // A negative height means that the rows run from the top.
  return { width: Math.abs(view.getInt32(18, true)), height: Math.abs(view.getInt32(22, true)) };
}

/** From the header alone, so that a picture too large to decode can be refused first. */
export function pictureSize(data: Uint8Array): PictureSize | undefined {
  const view = viewOf(data);
  switch (sniffPicture(data)) {
    case 'image/jpeg':
      return jpegSize(view);
    case 'image/png':
      return data.length < 24 ? undefined : { width: view.getUint32(16), height: view.getUint32(20) };
    case 'image/gif':
      return data.length < 10 ? undefined : { width: view.getUint16(6, true), height: view.getUint16(8, true) };
    case 'image/webp':
      return webpSize(data, view);
    case 'image/bmp':
      return data.length < 26 ? undefined : bmpSize(view);
    default:
      return undefined;
  }
}
