import type { CodecConfig } from '../decoder';
import { type AacFormat, parseSpecificConfig } from './specific-config';

export interface AacSetup extends AacFormat {
  /** Output frames for each raw data block. */
  blockFrames: number;
}

/** Encoders repeat the SBR and PS headers about twice a second, and a seek must pass both. */
const SBR_PRE_ROLL_BLOCKS = 32;

export function configOfFormat(format: AacFormat): CodecConfig<AacSetup> {
  const { coreRate, frameLength, layout, hasSbr, sbrRate } = format;
  const hasPs = hasSbr === true && format.hasPs === true && layout.channels === 1;
  const upsampling = hasSbr && (sbrRate ? sbrRate > coreRate : coreRate <= 48000) ? 2 : 1;
  const blockFrames = frameLength * upsampling;
  return {
    codec: 'aac',
    name: hasPs ? 'HE-AAC v2' : hasSbr ? 'HE-AAC' : 'AAC',
    sampleRate: coreRate * upsampling,
    channels: hasPs ? 2 : layout.channels,
    channelMask: layout.channels > 2 && layout.channelMask < 2 ** 18 ? layout.channelMask : undefined,
    preRollFrames: blockFrames * (hasSbr ? SBR_PRE_ROLL_BLOCKS : 2),
    setup: { ...format, hasPs, blockFrames },
  };
}

/** Believes the AudioSpecificConfig. Where packets are at hand, `detectAacConfig` also finds undeclared SBR and PS. */
export function aacConfig(audioSpecificConfig: Uint8Array): CodecConfig<AacSetup> {
  return configOfFormat(parseSpecificConfig(audioSpecificConfig));
}
