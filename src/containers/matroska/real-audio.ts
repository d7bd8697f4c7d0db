import { UnsupportedError } from '../../io/errors';
import { type AudioHeader, parseAudioHeader } from '../realmedia/audio-header';
import { CODEC_OPENERS, unplayableName } from '../realmedia/codecs';
import { checkInterleaver, deinterleaverFor } from '../realmedia/interleavers';
import type { CodecOpener } from './track-codec';

/** Matroska keeps RealMedia's packets as they are, but not the flag on the first of each interleaved block. */
function unpackerFor(header: AudioHeader): (frame: Uint8Array) => Uint8Array[] {
  const deinterleaver = deinterleaverFor(header);
  let count = 0;
  return (data) => deinterleaver.add({ data, isKey: count++ % header.rows === 0, milliseconds: 0, offset: 0 });
}

export const openRealAudio: CodecOpener = async ({ codecPrivate }, firstFrames) => {
  const header = parseAudioHeader(codecPrivate);
  const open = CODEC_OPENERS.get(header.codec);
  if (!open) throw new UnsupportedError(unplayableName(header.codec));
  checkInterleaver(header);
  const { config, delayFrames } = await open(header, async () => firstFrames);
  return { config, delayFrames, createUnpacker: () => unpackerFor(header) };
};
