import { concatBytes, viewOf } from '../../io/bytes';
import { LIMITS } from '../../io/limits';
import { formatLrcTime } from '../lrc';
import type { TagText } from '../tag-block';
import { FrameText } from './frame-text';

const IN_MPEG_FRAMES = 1;
/** The tag does not know the stream's rate, so the commonest frame length stands in. */
const MPEG_FRAME_SECONDS = 1152 / 44100;
/** Other, lyrics and transcription; the later types are chords, events and the like. */
const LAST_WORDS_TYPE = 2;

const isLineBreak = (code: number): boolean => code === 0x0a || code === 0x0d;
const codeAt = (text: TagText, index: number): number =>
  typeof text === 'string' ? text.charCodeAt(index) : text[index];

function withoutLineBreaks(text: TagText): TagText {
  return typeof text === 'string' ? text.replace(/[\r\n]/g, '') : text.filter((byte) => !isLineBreak(byte));
}

/** Pieces that are bytes stay bytes, for the guess; the strings among those are ASCII. */
function joinText(pieces: TagText[]): TagText {
  if (pieces.every((piece) => typeof piece === 'string')) return pieces.join('');
  return concatBytes(
    pieces.map((piece) => (typeof piece === 'string' ? Uint8Array.from(piece, (char) => char.charCodeAt(0)) : piece)),
  );
}

/** A SYLT frame as LRC text. */
export function syncedLyricsText(body: Uint8Array): TagText {
  if (!(body[5] <= LAST_WORDS_TYPE)) return '';
  const secondsPerUnit = body[4] === IN_MPEG_FRAMES ? MPEG_FRAME_SECONDS : 0.001;
  const reader = new FrameText(body);
  reader.offset = 6;
  reader.next(); // description
  const entries: { text: TagText; time: number; breaksBefore: boolean; breaksAfter: boolean }[] = [];
  while (!reader.isAtEnd && entries.length < LIMITS.tagFields.most) {
    const text = reader.next();
    if (reader.offset + 4 > body.length) break;
    entries.push({
      text: withoutLineBreaks(text),
      time: viewOf(body).getUint32(reader.offset) * secondsPerUnit,
      breaksBefore: isLineBreak(codeAt(text, 0)),
      breaksAfter: isLineBreak(codeAt(text, text.length - 1)),
    });
    reader.offset += 4;
  }
  // Where line breaks are marked the entries are syllables; otherwise each is a line.
  const areSyllables = entries.some((entry) => entry.breaksBefore || entry.breaksAfter);
  return joinText(
    entries.flatMap(({ text, time, breaksBefore }, i) => {
      if (i === 0) return [formatLrcTime(time), text];
      return !areSyllables || breaksBefore || entries[i - 1].breaksAfter ? ['\n', formatLrcTime(time), text] : [text];
    }),
  );
}
