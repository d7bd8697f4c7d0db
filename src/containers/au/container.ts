import { pcmConfig, type PcmEncoding } from '../../codecs/pcm/config';
import { type ByteSource, readExactly } from '../../io/byte-source';
import { hasSignature, latin1, untilNul, viewOf } from '../../io/bytes';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import type { TagBlock, TagField } from '../../tags/tag-block';
import { utf8Text } from '../../tags/tag-text';
import { blockContainer, pcmBlocks } from '../block-stream';
import { isPlaceholderSize } from '../chunks';
import type { Container } from '../container';

const HEADER_BYTES = 24;
const LONGEST_ANNOTATION = 16 * 1024;

const ENCODINGS: Record<number, [PcmEncoding, bits: number] | undefined> = {
  1: ['mu-law', 8],
  2: ['signed', 8],
  3: ['signed', 16],
  4: ['signed', 24],
  5: ['signed', 32],
  6: ['float', 32],
  7: ['float', 64],
  27: ['a-law', 8],
};

/** Free text, in which SoX and FFmpeg write a `Name=value` line for each tag. */
function parseAnnotation(annotation: Uint8Array): TagBlock {
  const fields: TagField[] = [];
  for (const { 0: line, 1: name, index } of latin1(annotation).matchAll(/^(\w+)=.+/gm)) {
    const value = utf8Text(annotation.subarray(index + name.length + 1, index + line.length));
    fields.push({ name: /^track$/i.test(name) ? 'TRACKNUMBER' : name.toUpperCase(), value });
  }
  if (fields.length === 0 && annotation.length > 0) fields.push({ name: 'COMMENT', value: utf8Text(annotation) });
  return { kind: 'header', fields };
}

export async function openContainer(source: ByteSource): Promise<Container> {
  const header = await readExactly(source, 0, HEADER_BYTES, 'Sun audio: the header');
  // DEC wrote the same format with every number reversed.
  const isBigEndian = hasSignature(header, '.snd');
  const [start, size, code, sampleRate, channels] = [4, 8, 12, 16, 20].map((at) =>
    viewOf(header).getUint32(at, !isBigEndian),
  );
  if (start < HEADER_BYTES) throw new CorruptDataError('Sun audio: the audio starts inside the header');
  const known = ENCODINGS[code];
  if (!known) throw new UnsupportedError(code >= 23 && code <= 26 ? 'G.72x ADPCM' : `Sun audio with encoding ${code}`);
  const [encoding, bitsPerSample] = known;

  const rest = source.size - start;
  const isOpenEnded = size === 0 || size === 0xffffffff || (size > rest && isPlaceholderSize(size));
  const codec = pcmBlocks(pcmConfig({ sampleRate, channels, encoding, bitsPerSample, isBigEndian }));
  const annotation = untilNul(await source.read(HEADER_BYTES, Math.min(start - HEADER_BYTES, LONGEST_ANNOTATION)));
  return blockContainer(source, { start, length: isOpenEnded ? rest : size }, codec, 'Sun audio', [
    parseAnnotation(annotation),
  ]);
}
