import { detectAacConfig } from '../../codecs/aac/detect';
import { ac3Config } from '../../codecs/ac3/config';
import { SAMPLES_PER_FRAME as AC3_FRAME } from '../../codecs/ac3/frame-header';
import { ATRAC3_FRAME, atrac3Config } from '../../codecs/atrac3/config';
import { cookConfig } from '../../codecs/cook/config';
import type { CodecConfig } from '../../codecs/decoder';
import { CorruptDataError, quoteId } from '../../io/errors';
import type { AudioHeader } from './audio-header';

export interface RealCodec {
  config: CodecConfig;
  frameSize: number;
  delayFrames: number;
}

type CodecOpener = (header: AudioHeader, readFirstFrames: () => Promise<Uint8Array[]>) => Promise<RealCodec>;

const ATRAC3_JOINT_STEREO = 0x12;

const openCook: CodecOpener = async ({ codecData, sampleRate, channels, frameBytes }) => {
  if (frameBytes === 0) throw new CorruptDataError('Cook: the header gives no frame size');
  const config = cookConfig(codecData, sampleRate, channels);
  const { frameSize } = config.setup;
  return { config, frameSize, delayFrames: 2 * frameSize };
};

const openAtrac3: CodecOpener = async (header) => ({
  config: atrac3Config({ ...header, isJointStereo: header.codecData[9] === ATRAC3_JOINT_STEREO, isScrambled: true }),
  frameSize: ATRAC3_FRAME,
  delayFrames: 0,
});

const openAac: CodecOpener = async ({ codecData }, readFirstFrames) => {
  // The first byte says that an AudioSpecificConfig follows.
  const config = await detectAacConfig(codecData.subarray(1), readFirstFrames);
  return { config, frameSize: config.setup.blockFrames, delayFrames: 0 };
};

const openAc3: CodecOpener = async (_header, readFirstFrames) => {
  const [first = new Uint8Array(0)] = await readFirstFrames();
  return { config: ac3Config(first), frameSize: AC3_FRAME, delayFrames: 0 };
};

export const CODEC_OPENERS = new Map([
  ['cook', openCook],
  ['atrc', openAtrac3],
  ['raac', openAac],
  ['racp', openAac],
  ['dnet', openAc3],
]);

const OTHER_CODECS = new Map([
  ['lpcJ', 'RealAudio 14.4'],
  ['14_4', 'RealAudio 14.4'],
  ['28_8', 'RealAudio 28.8'],
  ['sipr', 'Sipro (ACELP.net)'],
  ['ralf', 'RealAudio Lossless'],
]);

export function unplayableName(codec: string): string {
  return OTHER_CODECS.get(codec) ?? `The RealAudio codec ${quoteId(codec)}`;
}
