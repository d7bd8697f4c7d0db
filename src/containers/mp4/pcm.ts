import type { PcmLayout } from '../../codecs/pcm/config';
import { findBox } from '../../io/iso-boxes';
import type { SampleEntry } from './sample-entry';

type SampleFormat = Omit<PcmLayout, 'sampleRate' | 'channels'>;

/** Core Audio's format flags. */
const IS_FLOAT = 1,
  IS_BIG_ENDIAN = 2,
  IS_SIGNED = 4;

/** Undefined if the entry is not of uncompressed or companded audio. */
export function pcmFormatOf({ type, bitsPerSample, formatFlags, boxes }: SampleEntry): SampleFormat | undefined {
  const isBigEndian = findBox(boxes, 'enda')?.body[1] !== 1;
  switch (type) {
    case 'raw ':
      return { encoding: bitsPerSample === 8 ? 'unsigned' : 'signed', bitsPerSample, isBigEndian };
    case 'NONE':
    case 'twos':
    case 'sowt':
      return { encoding: 'signed', bitsPerSample, isBigEndian: type !== 'sowt' };
    case 'in24':
    case 'in32':
    case 'fl32':
    case 'fl64':
      return { encoding: type[0] === 'f' ? 'float' : 'signed', bitsPerSample: Number(type.slice(2)), isBigEndian };
    case 'alaw':
    case 'ulaw':
      return { encoding: type === 'alaw' ? 'a-law' : 'mu-law', bitsPerSample: 8 };
    case 'lpcm': {
      const encoding = formatFlags & IS_FLOAT ? 'float' : formatFlags & IS_SIGNED ? 'signed' : 'unsigned';
      return { encoding, bitsPerSample, isBigEndian: (formatFlags & IS_BIG_ENDIAN) !== 0 };
    }
    case 'ipcm':
    case 'fpcm': {
      const [flags = 0, size = bitsPerSample] = findBox(boxes, 'pcmC')?.body.subarray(4, 6) ?? [];
      return { encoding: type === 'fpcm' ? 'float' : 'signed', bitsPerSample: size, isBigEndian: (flags & 1) === 0 };
    }
    default:
      return undefined;
  }
}
