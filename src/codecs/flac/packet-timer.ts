import type { PacketTimer } from '../packet-timer';
import type { StreamInfo } from './config';
import { FrameHeader } from './frame-header';

export function flacPacketTimer(info: StreamInfo): PacketTimer {
  const header = new FrameHeader(info);
  return (frame) => (header.parse(frame, 0) ? header.blockSize : 0);
}
