import { JAPANESE, KOREAN, SIMPLIFIED_CHINESE, TRADITIONAL_CHINESE } from './common-characters';
import { decodeLegacy } from './encodings';
import { ASCII_BITS, IMPOSSIBLE_BITS, isAsciiLetter, type TextModel } from './model';

const BITS = {
  kana: 6.5,
  halfWidthKana: 7.5,
  voicingMark: 3,
  common: 9,
  punctuation: 10,
  /** These encodings keep their everyday characters together in one range. */
  everyday: 13.5,
  hangul: 12.5,
  sign: 15,
  rare: 19,
  besideAsciiLetter: 3,
  /** Of these languages only Korean puts spaces between words. */
  spaceBetween: 3,
  /** A lone character in Western text is more likely two accents or signs. */
  loneCharacter: 6,
  /** ID3v1 cuts text at 30 bytes, even in the middle of a character. */
  cutOff: 8,
};

const SHORTEST_CUT_FIELD = 28;
const PUNCTUATION = '　、。，．・：！？～〜「」『』【】《》（）－…·’“”☆★♪＆々';

interface Script {
  encoding: string;
  priorBits: number;
  common: string;
  /** The first and last two-byte code of the everyday characters. */
  everyday: [number, number];
  /** The first and last of the punctuation, signs and other alphabets. */
  signs: [number, number];
  hasKana?: boolean;
}

// prettier-ignore
const SCRIPTS: readonly Script[] = [
  { encoding: 'gb18030',   priorBits: 2, common: SIMPLIFIED_CHINESE,  everyday: [0xb0a1, 0xd7f9], signs: [0xa1a1, 0xa9fe] },
  { encoding: 'big5',      priorBits: 3, common: TRADITIONAL_CHINESE, everyday: [0xa440, 0xc67e], signs: [0xa140, 0xa3bf] },
  { encoding: 'euc-kr',    priorBits: 3, common: KOREAN,              everyday: [0xb0a1, 0xc8fe], signs: [0xa1a1, 0xacfe] },
  { encoding: 'shift_jis', priorBits: 2, common: JAPANESE,            everyday: [0x889f, 0x9872], signs: [0x8140, 0x879c], hasKana: true },
  { encoding: 'euc-jp',    priorBits: 8, common: JAPANESE,            everyday: [0xb0a1, 0xcfd3], signs: [0xa1a1, 0xa8fe], hasKana: true },
];

/** Shift-JIS's one-byte kana. Small kana, the long vowel and the voicing marks only follow other kana. */
function halfWidthBits(previous: number, byte: number): number {
  const followsKana = previous >= 0xa6 && previous <= 0xdf;
  if (byte >= 0xde) return previous >= 0xb6 && previous <= 0xce ? BITS.voicingMark : BITS.rare;
  return byte <= 0xb0 && !followsKana ? BITS.sign : BITS.halfWidthKana;
}

/** Chinese, Japanese or Korean: each character is judged by how common it is. */
class DoubleByteModel implements TextModel {
  readonly encoding: string;
  readonly priorBits: number;
  /** By two-byte code, less its top bit, in half bits. Filled in as codes are met. */
  private readonly halfBits = new Uint8Array(0x8000);

  constructor(private readonly script: Script) {
    this.encoding = script.encoding;
    this.priorBits = script.priorBits;
  }

  measure(text: Uint8Array, budget: number): number {
    let total = 0;
    let followsLetter = false;
    let characters = 0;
    for (let i = 0; i < text.length && total <= budget; i++) {
      const lead = text[i];
      if (lead < 0x80) total += ASCII_BITS;
      else if (this.encoding === 'shift_jis' && lead >= 0xa1 && lead <= 0xdf) {
        total +=
          halfWidthBits(text[i - 1], lead) +
          (followsLetter || isAsciiLetter(text[i + 1]) ? 2 * BITS.besideAsciiLetter : 0);
      } else if (i + 1 === text.length) total += text.length >= SHORTEST_CUT_FIELD ? BITS.cutOff : IMPOSSIBLE_BITS;
      else {
        const code = (lead << 8) | text[++i];
        total += (this.halfBits[code & 0x7fff] ||= 2 * this.characterBits(code)) / 2;
        characters++;
        if (text[i + 1] === 0x20 && text[i + 2] > 0x80 && this.encoding !== 'euc-kr') total += BITS.spaceBetween;
        if (followsLetter) total += BITS.besideAsciiLetter;
        if (isAsciiLetter(text[i + 1])) total += BITS.besideAsciiLetter;
      }
      followsLetter = lead < 0x80 && isAsciiLetter(lead);
    }
    return characters === 1 && text.length > 2 ? total + BITS.loneCharacter : total;
  }

  private characterBits(code: number): number {
    const { encoding, common, everyday, signs, hasKana } = this.script;
    const character = decodeLegacy(Uint8Array.of(code >> 8, code & 0xff), encoding);
    if (character.length !== 1 || /[\p{Cc}\ufffd]/u.test(character)) return IMPOSSIBLE_BITS;
    if (/[ぁ-ヶー]/.test(character)) return hasKana ? BITS.kana : BITS.punctuation + 1;
    if (common.includes(character)) return BITS.common;
    if (PUNCTUATION.includes(character)) return BITS.punctuation;
    // The Windows forms of GB 2312 and EUC-KR fill the gaps below 0xA1 with rare characters.
    const isInGap = (code & 0xff) < 0xa1 && (everyday[0] & 0xff) === 0xa1;
    if (isInGap || /\p{Co}/u.test(character)) return BITS.rare;
    if (code >= everyday[0] && code <= everyday[1]) return /[가-힣]/.test(character) ? BITS.hangul : BITS.everyday;
    return code >= signs[0] && code <= signs[1] ? BITS.sign : BITS.rare;
  }
}

export function doubleByteModels(): TextModel[] {
  return SCRIPTS.map((script) => new DoubleByteModel(script));
}
