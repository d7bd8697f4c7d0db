import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import { parseAsfTags } from '../../tags/asf';
import type { AudioStream, Container } from '../container';
import { firstOf, Timeline } from '../timeline';
import { unplayable } from '../unplayable';
import { codecOf, groupsOf, isPlayable, unplayableName } from './codecs';
import { type AsfAudio, type AsfHeader, readAsfHeader } from './header';
import { mediaObjectsFrom } from './media-objects';

const TAIL_BYTES = 64 * 1024;

/** For a broadcast or a file that was cut off: from the first timestamp to the last, or else from the size. */
async function measureSeconds(source: ByteSource, header: AsfHeader, audio: AsfAudio): Promise<number> {
  const { dataStart, packetBytes } = header;
  const { bytesPerSecond, blockAlign } = audio.format;
  const tailStart = Math.max(dataStart, source.size - Math.max(TAIL_BYTES, 8 * packetBytes));
  const first = (await firstOf(mediaObjectsFrom(source, header, audio, dataStart), 1)).at(0)?.milliseconds;
  const last = (await firstOf(mediaObjectsFrom(source, header, audio, tailStart), Infinity)).at(-1)?.milliseconds;
  const secondsOf = (bytes: number): number => Math.max(0, bytes) / Math.max(1, bytesPerSecond);
  if (first === undefined || last === undefined || last < first) return secondsOf(source.size - dataStart);
  return (last - first) / 1000 + secondsOf(blockAlign);
}

function openStream(source: ByteSource, header: AsfHeader, audio: AsfAudio, seconds: number): AudioStream {
  const codec = codecOf(audio.format);
  const { config } = codec;
  const timeline = new Timeline({
    start: header.dataStart,
    end: Math.min(source.size, header.dataEnd ?? Infinity),
    sampleRate: config.sampleRate,
    firstPosition: -codec.delayFrames,
    gridFrames: config.setup.frameSize,
    lateness: codec.lateness,
    groupsFrom: (offset) => groupsOf(mediaObjectsFrom(source, header, audio, offset), codec, audio.format.blockAlign),
  });
  return {
    config,
    frames: Math.round(seconds * config.sampleRate),
    isLengthExact: false,
    packetsFrom: (frame) => timeline.packetsFrom(frame),
  };
}

export async function openContainer(source: ByteSource): Promise<Container> {
  const header = await readAsfHeader(source);
  const audio = header.audio.find(({ format }) => isPlayable(format)) ?? header.audio.at(0);
  if (!audio) throw new CorruptDataError('ASF: the file holds no audio');
  const { format } = audio;
  const isCut = header.dataEnd === undefined || header.dataEnd > source.size;
  const seconds = header.seconds && !isCut ? header.seconds : await measureSeconds(source, header, audio);
  const facts = {
    name: 'ASF',
    tagBlocks: [parseAsfTags(header.tagObjects, header.prerollMilliseconds)],
    bitrate: format.bytesPerSecond * 8,
  };
  if (header.isProtected || audio.isEncrypted) {
    return { ...facts, ...unplayable({ ...format, seconds, name: 'Copy-protected (DRM) Windows Media' }) };
  }
  if (!isPlayable(format)) return { ...facts, ...unplayable({ ...format, seconds, name: unplayableName(format) }) };
  return { ...facts, songs: [{ streams: [openStream(source, header, audio, seconds)] }] };
}
