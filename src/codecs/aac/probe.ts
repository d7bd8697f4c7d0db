import { isMediaError } from '../../io/errors';
import { BlockReader } from './block-reader';
import type { AacFormat } from './specific-config';

/** Some encoders start with a few blocks of plain silence. */
const BLOCKS_WITHOUT_SBR = 4;

function tryBlock(reader: BlockReader, packet: Uint8Array): boolean {
  try {
    return reader.read(packet, 0);
  } catch (error) {
    if (isMediaError(error)) return false;
    throw error;
  }
}

/** Parses the first packets to settle what the format leaves open. */
export function probeExtensions(format: AacFormat, packets: Uint8Array[]): AacFormat {
  const reader = new BlockReader(format);
  const isMono = format.layout.channels === 1;
  let plainBlocks = 0;
  let { hasSbr } = format;
  for (const packet of packets) {
    if (!tryBlock(reader, packet)) continue;
    const sbr = reader.elements.find((element) => element.isPresent && element.sbr)?.sbr;
    if (sbr) hasSbr = true;
    else if (!hasSbr && ++plainBlocks === BLOCKS_WITHOUT_SBR) break;
    if (sbr && (!isMono || sbr.isFresh)) return { ...format, hasSbr, hasPs: sbr.ps !== undefined };
  }
  // Without an SBR header the rest cannot be read. Stereo loses nothing if the stream turns out to be mono.
  return { ...format, hasSbr, hasPs: hasSbr };
}
