import { latin1 } from '../../io/bytes';

const SIGNATURE_AT = 1080;
export const TITLE_BYTES = 20;
const SAMPLE_HEADER_BYTES = 30;
export const ORDER_SLOTS = 128;
export const OLD_SAMPLE_COUNT = 15;

const MOST_VOICES = 32;

export const signatureOf = (head: Uint8Array): string => latin1(head.subarray(SIGNATURE_AT, SIGNATURE_AT + 4));

/** The number of voices that a signature stands for; 0 if it is none. */
export function voicesOf(signature: string): number {
  if (/^(M\.K\.|M!K!|M&K!|N\.T\.|FEST|LARD|NSMS|PATT)$/.test(signature)) return 4;
  if (/^O[CK]TA$/.test(signature)) return 8;
  const digits = /^(?:(\d)CHN|(\d\d)C[HN]|(?:FLT|EXO|FA0)([468])|TDZ(\d)|CD([68])1)$/
    .exec(signature)
    ?.slice(1)
    .join('');
  return Number(digits) <= MOST_VOICES ? Number(digits) : 0;
}

/** A 15-sample module has no signature, so its header and first pattern must each make sense. */
export function looksLikeSoundtracker(head: Uint8Array, size: number): boolean {
  const ordersAt = TITLE_BYTES + OLD_SAMPLE_COUNT * SAMPLE_HEADER_BYTES + 2;
  const patternsAt = ordersAt + ORDER_SLOTS;
  const orderCount = head[ordersAt - 2];
  if (size < patternsAt + 1024 || !(orderCount > 0 && orderCount <= ORDER_SLOTS)) return false;
  if (head.subarray(ordersAt, ordersAt + orderCount).some((pattern) => pattern > 63)) return false;
  let hasSample = false;
  for (let at = TITLE_BYTES; at < ordersAt - 2; at += SAMPLE_HEADER_BYTES) {
    if (head[at + 24] > 15 || head[at + 25] > 64) return false;
    hasSample ||= head[at + 22] > 0 || head[at + 23] > 1;
  }
  let notes = 0;
  let oddCells = 0;
  for (let at = patternsAt; at < patternsAt + 1024; at += 4) {
    const period = (head[at] << 8) | head[at + 1];
    if (period >= 108 && period <= 907) notes++;
    else if (period > 0) oddCells++;
  }
  return hasSample && oddCells <= notes / 8;
}
