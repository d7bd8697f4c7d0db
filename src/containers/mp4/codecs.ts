import { DETECTION_PACKETS, detectAacConfig } from '../../codecs/aac/detect';
import { alacConfig } from '../../codecs/alac/config';
import type { CodecConfig } from '../../codecs/decoder';
import { UnsupportedError } from '../../io/errors';
import { requireBox } from './box-fields';
import { parseElementaryStream } from './descriptors';
import type { SampleEntry } from './sample-entry';

export interface TrackCodec {
  config: CodecConfig;
  /** Where every packet has the same length. Counting packets is then more exact than the file's clock. */
  packetFrames?: number;
  /** Only for uncompressed audio. */
  pcmFrameBytes?: number;
  /** The frames to drop at the start if the file says nothing else. */
  delay?: number;
}

export type PacketReader = (count: number) => Promise<Uint8Array[]>;

const REFUSALS = new Map([
  ['drms', 'DRM-protected audio (Apple FairPlay)'],
  ['aavd', 'DRM-protected audio (Audible)'],
  ['enca', 'DRM-protected (encrypted) audio'],
  ['ec-3', 'E-AC-3 (Dolby Digital Plus)'],
  ['ac-4', 'Dolby AC-4'],
  ['mlpa', 'Dolby TrueHD'],
  ['samr', 'AMR'],
  ['sawb', 'AMR-WB'],
  ['QDM2', 'QDesign Music'],
  ['QDMC', 'QDesign Music'],
  ['Qclp', 'QCELP'],
  ...['dtsc', 'dtse', 'dtsh', 'dtsl', 'dtsx'].map((type) => [type, 'DTS'] as const),
  ...['mha1', 'mhm1'].map((type) => [type, 'MPEG-H 3D Audio'] as const),
]);

/** By objectTypeIndication. */
const AAC_OBJECT_TYPES = [0x40, 0x66, 0x67, 0x68];

export function refusal(type: string): UnsupportedError {
  return new UnsupportedError(REFUSALS.get(type) ?? `The codec "${type.replace(/[^ -~]/g, '?')}"`);
}

export async function aacCodec(specificConfig: Uint8Array, readPackets: PacketReader): Promise<TrackCodec> {
  const config = await detectAacConfig(specificConfig, () => readPackets(DETECTION_PACKETS));
  return { config, packetFrames: config.setup.blockFrames };
}

async function elementaryStreamCodec(entry: SampleEntry, readPackets: PacketReader): Promise<TrackCodec> {
  const { objectType, specificInfo } = parseElementaryStream(requireBox(entry.boxes, 'esds').body.subarray(4));
  if (AAC_OBJECT_TYPES.includes(objectType)) return aacCodec(specificInfo, readPackets);
  throw new UnsupportedError(`MP4 audio of object type 0x${objectType.toString(16)}`);
}

export async function identifyCodec(entry: SampleEntry, readPackets: PacketReader): Promise<TrackCodec> {
  switch (entry.type) {
    case 'mp4a':
      return elementaryStreamCodec(entry, readPackets);
    case 'alac':
      return { config: alacConfig(requireBox(entry.boxes, 'alac').body) };
    default:
      throw refusal(entry.type);
  }
}
