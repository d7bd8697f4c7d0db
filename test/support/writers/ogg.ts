import { Crc } from '../../../src/io/crc';

const CRC = new Crc(32, 0x04c11db7);

/** Splits a sound file into its pages, each a copy that can be edited and then passed to `sealPage`. */
export function splitPages(bytes) {
  const pages = [];
  for (let at = 0; at < bytes.length;) {
    const lacing = bytes.subarray(at + 27, at + 27 + bytes[at + 26]);
    const end = lacing.reduce((sum, size) => sum + size, at + 27 + lacing.length);
    pages.push(Buffer.from(bytes.subarray(at, end)));
    at = end;
  }
  return pages;
}

export function sealPage(page) {
  page.writeUInt32LE(0, 22);
  page.writeUInt32LE(CRC.of(page), 22);
  return page;
}

export function packetsOf(bytes) {
  const packets = [];
  let pieces = [];
  for (const page of splitPages(bytes)) {
    let at = 27 + page[26];
    for (const size of page.subarray(27, at)) {
      pieces.push(page.subarray(at, (at += size)));
      if (size === 255) continue;
      packets.push(Buffer.concat(pieces));
      pieces = [];
    }
  }
  return packets;
}

/** One stream from `{ data, granule }` packets. Each starts a page, and takes as many as `segments` a page needs. */
export function writeOgg(packets, { serial = 1, segments = 255 } = {}) {
  const pages = [];
  packets.forEach(({ data, granule }, index) => {
    const sizes = [...Array(Math.floor(data.length / 255)).fill(255), data.length % 255];
    for (let first = 0; first < sizes.length; first += segments) {
      const lacing = sizes.slice(first, first + segments);
      const ends = first + segments >= sizes.length;
      const header = Buffer.alloc(27);
      header.write('OggS');
      header[5] = (first > 0 ? 1 : 0) | (index === 0 ? 2 : 0) | (ends && index === packets.length - 1 ? 4 : 0);
      header.writeBigInt64LE(BigInt(ends ? granule : -1), 6);
      header.writeUInt32LE(serial, 14);
      header.writeUInt32LE(pages.length, 18);
      header[26] = lacing.length;
      pages.push(
        sealPage(Buffer.concat([header, Buffer.from(lacing), data.subarray(255 * first, 255 * (first + segments))])),
      );
    }
  });
  return Buffer.concat(pages);
}
