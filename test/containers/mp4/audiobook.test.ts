// Twenty hours and more than 4 GB, made up as they are read. What is counted is bytes, never time.
import { expect, test } from 'vitest';
import { decodeSong } from '../../../src/formats/decode-song';
import { describeSong } from '../../../src/formats/describe';
import { openAudioFile } from '../../../src/formats/open';
import { decodeInput, join } from '../../support/audio';
import { expectSameSamples } from '../../support/same-samples';
import { writeAac } from '../../support/writers/aac/stream';
import { aacEntry, box, fields, FILE_TYPE, movie, simpleMp4, table, track, wide } from '../../support/writers/mp4';

const RATE = 48000;
const PACKETS = (20 * 3600 * RATE) / 1024;
const PER_GROUP = 25;
const GROUPS = PACKETS / PER_GROUP;
const PACKET_BYTES = 1400;
const GROUP_BYTES = PER_GROUP * PACKET_BYTES;

const stream = writeAac({ rate: RATE, frames: PER_GROUP });
const group = Buffer.concat(stream.packets.map((packet) => Buffer.concat([packet], PACKET_BYTES)));
const twice = simpleMp4({ ...stream, packets: [...stream.packets, ...stream.packets] });
const [period] = (await decodeInput({ name: 'twice.m4a', bytes: twice })).planes.map((all) =>
  all.slice(PER_GROUP * 1024),
);

/** A file of `head` and then GROUPS parts of one length. */
function virtualFile(head, partAt) {
  const partBytes = partAt(0).length;
  const file = {
    size: head.length + GROUPS * partBytes,
    bytesRead: 0,
    async read(offset, length) {
      const bytes = new Uint8Array(Math.min(length, file.size - offset));
      for (let done = 0; done < bytes.length;) {
        const at = offset + done - head.length;
        const piece = at < 0 ? head.subarray(at) : partAt(Math.floor(at / partBytes)).subarray(at % partBytes);
        bytes.set(piece.subarray(0, bytes.length - done), done);
        done += piece.length;
      }
      file.bytesRead += bytes.length;
      return bytes;
    },
  };
  return file;
}

const audioTrack = (tables) => track({ timescale: RATE, entry: aacEntry(stream), tables });

function indexedBook() {
  const offsets = Buffer.alloc(8 * GROUPS);
  const tables = [
    table('stts', [[PACKETS, 1024]]),
    table('stsc', [[1, PER_GROUP, 1]]),
    box('stsz', 0, 0, PACKETS, Buffer.alloc(4 * PACKETS, fields(PACKET_BYTES))),
    box('co64', 0, GROUPS, offsets),
  ];
  const head = fields(FILE_TYPE, movie(audioTrack(tables)), 1, 'mdat', wide(16 + GROUPS * GROUP_BYTES));
  const firstOffset = head.length - 16 - offsets.length;
  for (let i = 0; i < GROUPS; i++) head.writeBigUInt64BE(BigInt(head.length + i * GROUP_BYTES), firstOffset + 8 * i);
  return virtualFile(head, () => group);
}

function fragmentedBook() {
  const emptyTables = [table('stts', []), table('stsc', []), box('stsz', 0, 0, 0), table('stco', [])];
  const head = fields(
    FILE_TYPE,
    movie(audioTrack(emptyTables), box('mvex', box('trex', 0, 1, 1, 1024, PACKET_BYTES, 0))),
  );
  const moof = (index, dataOffset) => {
    const time = box('tfdt', 1 << 24, wide(777 + index * PER_GROUP * 1024));
    return box(
      'moof',
      box('mfhd', 0, index),
      box('traf', box('tfhd', 0x20000, 1), time, box('trun', 1, PER_GROUP, dataOffset)),
    );
  };
  return virtualFile(head, (index) => fields(moof(index, moof(0, 0).length + 8), box('mdat', group)));
}

test.each([
  ['with one index', indexedBook],
  ['in fragments', fragmentedBook],
])('an audiobook %s opens and seeks by reading little', async (_, makeBook) => {
  const source = makeBook();
  const file = await openAudioFile(source, 'book.m4b');
  expect(source.size).toBeGreaterThan(2 ** 32);
  expect(describeSong(file).duration).toBe(20 * 3600);
  expect(source.bytesRead).toBeLessThan(1.5e6);

  for (const startSeconds of [8 * 8000, 8 * 123, 8 * 8999]) {
    const blocks = [];
    source.bytesRead = 0;
    const onBlock = (planes, frames) => void blocks.push(planes[0].slice(0, frames));
    await decodeSong(file.songs[0], { startSeconds: startSeconds + 0.1, endSeconds: startSeconds + 0.2, onBlock });
    expectSameSamples(join(blocks), period.slice(4800, 9600));
    expect(source.bytesRead).toBeLessThan(2.5e6);
  }
});
