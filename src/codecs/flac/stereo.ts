// RFC 9639 section 4.2: both functions leave the left channel in `first` and the right in `second`.
import { LEFT_SIDE, SIDE_RIGHT } from './frame-header';

export function restoreStereo(assignment: number, first: Int32Array, second: Int32Array, count: number): void {
  if (assignment === LEFT_SIDE) {
    for (let i = 0; i < count; i++) second[i] = first[i] - second[i];
  } else if (assignment === SIDE_RIGHT) {
    for (let i = 0; i < count; i++) first[i] += second[i];
  } else {
    for (let i = 0; i < count; i++) {
      const side = second[i];
      const right = (first[i] - (side >> 1)) | 0;
      first[i] = right + side;
      second[i] = right;
    }
  }
}

export function restoreStereoFrom33Bits(
  assignment: number,
  first: Int32Array,
  second: Int32Array,
  side: Float64Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    if (assignment !== SIDE_RIGHT)
      second[i] = first[i] - (assignment === LEFT_SIDE ? side[i] : Math.floor(side[i] / 2));
    first[i] = second[i] + side[i];
  }
}
