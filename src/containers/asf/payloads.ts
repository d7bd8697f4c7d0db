// Data packets: Advanced Systems Format specification, revision 01.20, section 5.2.
import { ByteReader } from '../../io/byte-reader';
import { CorruptDataError } from '../../io/errors';

/** A media object, or a piece of one. */
export interface Payload {
  stream: number;
  objectBytes: number;
  offsetInObject: number;
  milliseconds: number;
  data: Uint8Array;
}

const HAS_ERROR_CORRECTION = 0x80;
const COMPRESSED = 1;

/** A field whose width is given by the two low bits of `type`. */
function readSized(reader: ByteReader, type: number): number {
  const width = type & 3;
  return width === 0 ? 0 : width === 1 ? reader.u8() : width === 2 ? reader.u16le() : reader.u32le();
}

/** Several small whole objects, evenly spaced in time. */
function unpackCompressed(body: Uint8Array, stream: number, first: number, spacing: number, payloads: Payload[]): void {
  const reader = new ByteReader(body, 'ASF: a payload');
  for (let milliseconds = first; reader.remaining > 0; milliseconds += spacing) {
    const data = reader.bytes(reader.u8());
    payloads.push({ stream, objectBytes: data.length, offsetInObject: 0, milliseconds, data });
  }
}

/**
 * Adds a packet's payloads to `payloads`; those before any damage are there when it throws.
 * @param packet Shorter than `packetBytes` at the end of a file that was cut off.
 */
export function readPayloads(packet: Uint8Array, packetBytes: number, payloads: Payload[]): void {
  const reader = new ByteReader(packet, 'ASF: a packet');
  if (packet[0] & HAS_ERROR_CORRECTION) reader.skip(reader.u8() & 0x0f);
  const lengthTypes = reader.u8();
  const fieldTypes = reader.u8();
  const length = readSized(reader, lengthTypes >> 5) || packetBytes;
  readSized(reader, lengthTypes >> 1); // sequence
  const end = length - readSized(reader, lengthTypes >> 3);
  reader.skip(6); // send time and duration
  if (fieldTypes >> 6 !== 1 || length > packetBytes) throw new CorruptDataError('ASF: a packet header is damaged');

  const hasSeveral = (lengthTypes & 1) !== 0;
  const payloadFlags = hasSeveral ? reader.u8() : 1;
  for (let count = payloadFlags & 0x3f; count > 0; count--) {
    const stream = reader.u8() & 0x7f;
    readSized(reader, fieldTypes >> 4); // object number
    const offsetOrTime = readSized(reader, fieldTypes >> 2);
    const replicated = new ByteReader(reader.bytes(readSized(reader, fieldTypes)), 'ASF: a payload header');
    const data = reader.bytes(hasSeveral ? readSized(reader, payloadFlags >> 6) : end - reader.offset);
    if (replicated.remaining === COMPRESSED) unpackCompressed(data, stream, offsetOrTime, replicated.u8(), payloads);
    else {
      const objectBytes = replicated.u32le();
      payloads.push({ stream, objectBytes, offsetInObject: offsetOrTime, milliseconds: replicated.u32le(), data });
    }
  }
}
