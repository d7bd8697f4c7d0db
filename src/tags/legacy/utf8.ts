import { decodeText } from '../../io/text';

/** So many well-formed sequences do not come about by chance. */
const CONVINCING_SEQUENCES = 5;
/** ID3v1.1's comment: no format cuts text any shorter. */
const SHORTEST_CUT_FIELD = 28;
const TWO_BYTE_RUNS = /[\x80-\u07ff]+/g;
/** What such runs are in real text: Western letters and signs, accents, or letters of one other alphabet. */
const USUAL_RUNS = [
  /^[\xa0-\xff]+$/,
  /^[\xa0-\u017fơưƠƯȘ-ț]{1,3}$/,
  /^\p{M}+$/u,
  /^[«»Ά-ώ]+$/,
  /^[«»Ѐ-џҐґ]+$/,
  /^[א-ת]+$/,
  /^[،-ي]+$/,
];

/** `doubtful` is well-formed, but short and odd enough to be two or three Chinese characters instead. */
export type Utf8Verdict = 'sure' | 'doubtful' | 'no';

/** How many multi-byte sequences there are, or -1 if any is malformed. A field may be cut off inside its last one. */
function countSequences(bytes: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < bytes.length;) {
    const lead = bytes[i++];
    if (lead < 0x80) continue;
    if (lead < 0xc2 || lead > 0xf4) return -1;
    for (let left = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3; left > 0; left--) {
      if (i === bytes.length) return count > 0 && bytes.length >= SHORTEST_CUT_FIELD ? count : -1;
      if (bytes[i++] >> 6 !== 2) return -1;
    }
    count++;
  }
  return count;
}

export function judgeUtf8(bytes: Uint8Array): Utf8Verdict {
  const count = countSequences(bytes);
  if (count < 0) return 'no';
  if (count === 0 || count >= CONVINCING_SEQUENCES) return 'sure';
  const text = decodeText(bytes);
  const runs = text.match(TWO_BYTE_RUNS) ?? [];
  const standsAlone = runs.length === 1 && runs[0].length < 3 && runs[0] === text;
  return !standsAlone && runs.every((run) => USUAL_RUNS.some((usual) => usual.test(run))) ? 'sure' : 'doubtful';
}
