import { ByteReader } from '../../io/byte-reader';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

/** One or two channels with a bit stream of their own. Only surround sound has several. */
export interface Substream {
  /** `dual` is two mono frames of half the size. */
  mode: 'mono' | 'dual' | 'joint';
  /** Where its channels go. */
  outputs: number[];
  bands: number;
  /** In joint stereo, the bands below this are coded for each channel and those above once, with an angle. */
  firstCoupledBand: number;
  angleBits: number;
}

/** A packet is one frame of all channels. */
export interface CookSetup {
  frameSize: number;
  substreams: Substream[];
}

export const BAND_LINES = 20;
const MOST_BANDS = 50;
const FRAME_SIZES = [256, 512, 1024];

const MONO = 0x1000001;
const MONO_OR_DUAL = 0x1000002;
const JOINT = 0x1000003;
const SURROUND = 0x2000000;

interface Description extends Omit<Substream, 'outputs'> {
  frameSize: number;
  speakers: number;
}

function speakerList(mask: number): number[] {
  return Array.from({ length: 32 }, (_, bit) => bit).filter((bit) => (mask >>> bit) & 1);
}

function readDescription(reader: ByteReader, channels: number): Description {
  const version = reader.u32be();
  if (![MONO, MONO_OR_DUAL, JOINT, SURROUND].includes(version)) {
    throw new UnsupportedError(`Cook version 0x${version.toString(16)}`);
  }
  const samples = reader.u16be();
  const bands = reader.u16be();
  const hasCoupling = version >= JOINT && reader.remaining >= 8;
  if (hasCoupling) reader.skip(4); // delay
  const firstCoupledBand = hasCoupling ? reader.u16be() : 0;
  const angleBits = hasCoupling ? reader.u16be() : 0;
  const speakers = version === SURROUND ? reader.u32be() : channels === 1 ? 4 : 3;
  const ownChannels = speakerList(speakers).length;
  const mode = ownChannels === 1 ? 'mono' : hasCoupling ? 'joint' : 'dual';
  const frameSize = samples / ownChannels;

  const hasPossibleCoupling = mode !== 'joint' || (angleBits >= 2 && angleBits <= 6 && firstCoupledBand <= bands);
  const hasPossibleBands = bands >= 1 && bands <= MOST_BANDS && bands * BAND_LINES <= frameSize;
  if (ownChannels > 2 || !FRAME_SIZES.includes(frameSize) || !hasPossibleBands || !hasPossibleCoupling) {
    throw new CorruptDataError('Cook: the stream header is impossible');
  }
  return { mode, bands, firstCoupledBand: mode === 'joint' ? firstCoupledBand : 0, angleBits, frameSize, speakers };
}

export function cookConfig(codecData: Uint8Array, sampleRate: number, channels: number): CodecConfig<CookSetup> {
  const reader = new ByteReader(codecData, 'Cook: the stream header');
  const descriptions: Description[] = [];
  let described = 0;
  let mask = 0;
  do {
    const description = readDescription(reader, channels);
    descriptions.push(description);
    described += speakerList(description.speakers).length;
    mask |= description.speakers;
  } while (described < channels);

  const speakers = speakerList(mask);
  const { frameSize } = descriptions[0];
  if (
    described !== channels ||
    speakers.length !== channels ||
    descriptions.some((one) => one.frameSize !== frameSize)
  ) {
    throw new CorruptDataError('Cook: the stream header does not match the channels');
  }
  const substreams = descriptions.map(({ mode, bands, firstCoupledBand, angleBits, speakers: own }) => {
    const outputs = speakerList(own).map((speaker) => speakers.indexOf(speaker));
    return { mode, outputs, bands, firstCoupledBand, angleBits };
  });
  return {
    codec: 'cook',
    name: 'Cook',
    sampleRate,
    channels,
    channelMask: channels > 2 ? mask : undefined,
    preRollFrames: frameSize,
    setup: { frameSize, substreams },
  };
}
