import { copySamples } from './planes';

const HALF_POWER = Math.SQRT1_2;

/** WAV's speaker bits for the usual layout of each channel count. */
export const USUAL_CHANNEL_MASKS: readonly number[] = [0, 0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];

/** Each speaker's share of left and right, in the order of WAV's speaker bits (ITU-R BS.775; the LFE is left out). */
const SPEAKER_GAINS: readonly (readonly [number, number])[] = [
  [1, 0], // front left
  [0, 1], // front right
  [HALF_POWER, HALF_POWER], // front centre
  [0, 0], // LFE
  [HALF_POWER, 0], // back left
  [0, HALF_POWER], // back right
  [1, 0], // front left of centre
  [0, 1], // front right of centre
  [0.5, 0.5], // back centre
  [HALF_POWER, 0], // side left
  [0, HALF_POWER], // side right
];
const OTHER_SPEAKER = [0.5, 0.5] as const;

/** The speaker bit of each channel, or -1 for a channel beyond the mask. */
export function speakersOf(channels: number, channelMask?: number): number[] {
  const mask = channelMask || (USUAL_CHANNEL_MASKS[channels] ?? USUAL_CHANNEL_MASKS[8]);
  const bits = Array.from({ length: 32 }, (_, bit) => bit).filter((bit) => (mask >>> bit) & 1);
  return Array.from({ length: channels }, (_, channel) => bits[channel] ?? -1);
}

/** Each channel's gain into left, then each one's into right. */
export function standardStereoMix(channels: number, channelMask?: number): Float32Array {
  const gains = speakersOf(channels, channelMask).map((speaker) => SPEAKER_GAINS[speaker] ?? OTHER_SPEAKER);
  return Float32Array.from([0, 1].flatMap((side) => gains.map((pair) => pair[side])));
}

/** Mono and stereo pass unchanged. More channels go through `mix`, scaled down so that the sum cannot clip. */
export function mixToStereo(
  planes: Float32Array[],
  channels: number,
  mix: Float32Array,
  out: Float32Array[],
  frames: number,
): void {
  if (channels <= 2) {
    copySamples(planes[0], 0, out[0], 0, frames);
    copySamples(planes[channels - 1], 0, out[1], 0, frames);
    return;
  }
  let leftSum = 0;
  let rightSum = 0;
  for (let channel = 0; channel < channels; channel++) {
    leftSum += Math.abs(mix[channel]);
    rightSum += Math.abs(mix[channels + channel]);
  }
  const scale = 1 / Math.max(1, leftSum, rightSum);
  for (let side = 0; side < 2; side++) {
    const target = out[side].fill(0, 0, frames);
    for (let channel = 0; channel < channels; channel++) {
      const gain = scale * mix[side * channels + channel];
      const samples = planes[channel];
      if (gain !== 0) for (let i = 0; i < frames; i++) target[i] += gain * samples[i];
    }
  }
}
