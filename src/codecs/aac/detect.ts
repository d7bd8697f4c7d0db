import type { CodecConfig } from '../decoder';
import { type AacSetup, configOfFormat } from './config';
import { type AacFormat, parseSpecificConfig } from './specific-config';

/** How many packets are worth handing over. One settles it unless the stream starts between two SBR headers. */
export const DETECTION_PACKETS = 32;
/** Above this, undeclared SBR is played at the core's rate, so that opening an ordinary file reads no packet. */
const HIGHEST_DOUBLED_RATE = 32000;

type PacketReader = () => Promise<Uint8Array[]> | Uint8Array[];

export async function detectFromFormat(format: AacFormat, readPackets: PacketReader): Promise<CodecConfig<AacSetup>> {
  const mayHideSbr = format.hasSbr === undefined && format.coreRate <= (format.isAdts ? 48000 : HIGHEST_DOUBLED_RATE);
  const mayHidePs = format.hasSbr === true && format.hasPs === undefined && format.layout.channels === 1;
  if (!mayHideSbr && !mayHidePs) return configOfFormat(format);
  const { probeExtensions } = await import('./probe');
  return configOfFormat(probeExtensions(format, await readPackets()));
}

/**
 * Like `aacConfig`, but also finds the SBR and parametric stereo that only the packets show.
 * @param readPackets Gives the first packets, and is called only if the configuration leaves room for doubt.
 */
export async function detectAacConfig(
  audioSpecificConfig: Uint8Array,
  readPackets: PacketReader,
): Promise<CodecConfig<AacSetup>> {
  return detectFromFormat(parseSpecificConfig(audioSpecificConfig), readPackets);
}
