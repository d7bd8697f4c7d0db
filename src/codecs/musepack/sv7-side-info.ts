import type { BitReader } from '../../io/bit-reader';
import { bookOf } from './book';
import type { MusepackSetup } from './config';
import type { SideInfo } from './frame';
import * as books from './sv7-books';

export const FRAME_LENGTH_BITS = 20;

const RESOLUTION_STEP = bookOf(books.RESOLUTION_STEP);
const SCALE_REPEATS = bookOf(books.SCALE_REPEATS);
const SCALE_STEP = bookOf(books.SCALE_STEP);
const RESOLUTION_ESCAPE = 4;
const SCALE_ESCAPE = 8;

function readResolutions(bits: BitReader, { bands, hasMidSide }: MusepackSetup, side: SideInfo): void {
  const { resolutions } = side;
  side.usedCells = 0;
  for (let cell = 0; cell < 2 * bands; cell++) {
    const step = cell < 2 ? RESOLUTION_ESCAPE : RESOLUTION_STEP.read(bits);
    resolutions[cell] = step === RESOLUTION_ESCAPE ? bits.read(4) : resolutions[cell - 2] + step;
    if ((cell & 1) === 0 || (resolutions[cell - 1] | resolutions[cell]) === 0) continue;
    side.isMidSide[cell >> 1] = hasMidSide ? bits.read(1) : 0;
    side.usedCells = cell + 1;
  }
}

/** The container reads this too: scale factors never start afresh, so a seek must follow them from the top. */
export function readSv7SideInfo(bits: BitReader, setup: MusepackSetup, side: SideInfo): void {
  const { resolutions, repeats, scaleFactors } = side;
  readResolutions(bits, setup, side);
  for (let cell = 0; cell < side.usedCells; cell++) {
    if (resolutions[cell] !== 0) repeats[cell] = SCALE_REPEATS.read(bits);
  }
  for (let cell = 0; cell < side.usedCells; cell++) {
    if (resolutions[cell] === 0) continue;
    for (let third = 0, factor = scaleFactors[2][cell]; third < 3; third++) {
      if ((repeats[cell] & (4 >> third)) === 0) {
        const step = SCALE_STEP.read(bits);
        factor = step === SCALE_ESCAPE ? bits.read(6) : factor + step;
      }
      scaleFactors[third][cell] = factor;
    }
  }
}
