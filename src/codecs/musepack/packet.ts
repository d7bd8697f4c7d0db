// A packet is a run of frames that decodes without any before it. The file leaves some of what that takes implicit,
// so the container puts it in front:
//   32 bits  the number of the first frame, which seeds the noise
//   16 bits  the number of frames
// and in stream version 7:
//   64 bytes the last scale factor of each band and channel
//   8 bits   how many bits to skip before the first frame
import { concatBytes, viewOf } from '../../io/bytes';

export function makePacket(firstFrame: number, frames: number, ...parts: Uint8Array[]): Uint8Array {
  const prefix = new Uint8Array(6);
  viewOf(prefix).setUint32(0, firstFrame);
  viewOf(prefix).setUint16(4, frames);
  return concatBytes([prefix, ...parts]);
}
