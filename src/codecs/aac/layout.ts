import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError, UnsupportedError } from '../../io/errors';

/** id_syn_ele. */
export const SINGLE = 0,
  PAIR = 1,
  COUPLING = 2,
  LFE = 3,
  DATA_STREAM = 4,
  PROGRAM_CONFIG = 5,
  FILL = 6,
  END = 7;

/** Where one element of a frame is heard. */
export interface ElementPlace {
  type: number;
  /** The element_instance_tag, where a program config element gives one. */
  tag?: number;
  /** One output channel, or two for a pair. */
  outputs: number[];
}

export interface Layout {
  elements: ElementPlace[];
  channels: number;
  channelMask: number;
  couplingChannels: number;
}

/** Bit numbers in WAV's channel mask. A pair takes the named one and its right-hand partner. */
const FRONT = 0,
  CENTRE = 2,
  SUBWOOFER = 3,
  BACK = 4,
  INNER_FRONT = 6,
  BACK_CENTRE = 8,
  SIDE = 9,
  TOP_FRONT = 12;

interface Request {
  type: number;
  tag?: number;
  speaker: number;
}

const single = (speaker: number): Request => ({ type: speaker === SUBWOOFER ? LFE : SINGLE, speaker });
const pair = (speaker: number): Request => ({ type: PAIR, speaker });
const THREE = [single(CENTRE), pair(FRONT)];

const CONFIGURATIONS: Record<number, Request[] | undefined> = {
  1: [single(CENTRE)],
  2: [pair(FRONT)],
  3: THREE,
  4: [...THREE, single(BACK_CENTRE)],
  5: [...THREE, pair(BACK)],
  6: [...THREE, pair(BACK), single(SUBWOOFER)],
  // The standard puts the second pair in front, but encoders use this number for ordinary 7.1.
  7: [...THREE, pair(SIDE), pair(BACK), single(SUBWOOFER)],
  11: [...THREE, pair(SIDE), single(BACK_CENTRE), single(SUBWOOFER)],
  12: [...THREE, pair(SIDE), pair(BACK), single(SUBWOOFER)],
  14: [...THREE, pair(BACK), single(SUBWOOFER), pair(TOP_FRONT)],
};

/** Gives each channel its speaker, or the first free one if that is taken, and numbers them in WAV order. */
function arrange(requests: Request[], couplingChannels: number): Layout {
  const taken: number[] = [];
  const claim = (wanted: number): number => {
    let speaker = taken.includes(wanted) ? 0 : wanted;
    while (taken.includes(speaker) || (speaker === SUBWOOFER && wanted !== SUBWOOFER)) speaker++;
    taken.push(speaker);
    return speaker;
  };
  const claims = requests.map(({ type, speaker }) =>
    type === PAIR ? [claim(speaker), claim(speaker + (speaker === TOP_FRONT ? 2 : 1))] : [claim(speaker)],
  );
  taken.sort((a, b) => a - b);
  return {
    elements: requests.map(({ type, tag }, i) => ({ type, tag, outputs: claims[i].map((s) => taken.indexOf(s)) })),
    channels: taken.length,
    channelMask: taken.reduce((mask, speaker) => mask + 2 ** speaker, 0),
    couplingChannels,
  };
}

export function standardLayout(channelConfiguration: number): Layout {
  const requests = CONFIGURATIONS[channelConfiguration];
  if (requests) return arrange(requests, 0);
  if (channelConfiguration === 13) throw new UnsupportedError('AAC with 22.2 channels');
  throw new CorruptDataError(`AAC: channel configuration ${channelConfiguration} is reserved`);
}

/** Broadcasts switch between mono, stereo and dual mono without saying so. */
export function sparePlaces({ elements, channels }: Layout): ElementPlace[] {
  if (elements.length > 1) return [];
  if (channels === 1) return [{ type: PAIR, outputs: [0] }];
  return [
    { type: SINGLE, outputs: [0, 1] },
    { type: SINGLE, outputs: [1] },
  ];
}

function readElements(bits: BitReader, count: number, singleSpeaker: number, pairSpeaker: number): Request[] {
  return Array.from({ length: count }, () => ({
    ...(bits.readFlag() ? pair(pairSpeaker) : single(singleSpeaker)),
    tag: bits.read(4),
  }));
}

function skipMixdowns(bits: BitReader): void {
  if (bits.readFlag()) bits.skip(4);
  if (bits.readFlag()) bits.skip(4);
  if (bits.readFlag()) bits.skip(3);
}

function skipComment(bits: BitReader): void {
  bits.alignToByte();
  bits.skip(8 * bits.read(8));
}

/** program_config_element(), ISO/IEC 14496-3 table 4.2. */
export function readProgramConfig(bits: BitReader): Layout {
  bits.skip(10); // element_instance_tag, object_type, sampling_frequency_index
  const [frontCount, sideCount, backCount, lfeCount, dataCount, couplingCount] = [4, 4, 4, 2, 3, 4].map((width) =>
    bits.read(width),
  );
  skipMixdowns(bits);
  const front = readElements(bits, frontCount, CENTRE, FRONT);
  const side = readElements(bits, sideCount, SIDE, SIDE);
  const back = readElements(bits, backCount, BACK_CENTRE, BACK);
  const lfe = Array.from({ length: lfeCount }, () => ({ ...single(SUBWOOFER), tag: bits.read(4) }));
  bits.skip(4 * dataCount + 5 * couplingCount);
  skipComment(bits);

  // Elements are listed from the centre outwards, and from front to back.
  const frontPairs = front.filter(({ type }) => type === PAIR);
  const backPairs = back.filter(({ type }) => type === PAIR);
  if (frontPairs.length > 1) frontPairs[0].speaker = INNER_FRONT;
  if (frontPairs.length === 0 && front.length === 2) front.forEach((element, i) => (element.speaker = FRONT + i));
  if (backPairs.length > 1 && side.length === 0) backPairs[0].speaker = SIDE;
  const requests = [...front, ...side, ...back, ...lfe];
  if (requests.length === 0) throw new CorruptDataError('AAC: the program has no channels');
  return arrange(requests, couplingCount);
}

/** Passes over a program_config_element() without allocating. */
export function skipProgramConfig(bits: BitReader): void {
  bits.skip(10);
  const listBits =
    5 * (bits.read(4) + bits.read(4) + bits.read(4)) + 4 * (bits.read(2) + bits.read(3)) + 5 * bits.read(4);
  skipMixdowns(bits);
  bits.skip(listBits);
  skipComment(bits);
}
