import { CorruptDataError } from '../../io/errors';

export interface LoadedProgram {
  memory: Uint8Array;
  /** Set where only the first blocks could be loaded. */
  fault?: string;
}

/** Loads an Atari binary file: blocks that each give their first and last address, with $FFFF between them or not. */
export function loadExecutable(bytes: Uint8Array): LoadedProgram {
  const wordAt = (offset: number): number => bytes[offset] | (bytes[offset + 1] << 8);
  if (bytes.length < 7 || wordAt(0) !== 0xffff) throw new CorruptDataError('SAP: the program is missing');
  const memory = new Uint8Array(0x10000);
  let offset = 2;
  // Fewer bytes than a block needs are padding.
  while (offset + 4 < bytes.length) {
    const address = wordAt(offset);
    if (address === 0xffff) {
      offset += 2;
      continue;
    }
    const length = wordAt(offset + 2) - address + 1;
    if (length <= 0) return { memory, fault: 'SAP: a block of the program ends before it starts' };
    memory.set(bytes.subarray(offset + 4, offset + 4 + length), address);
    offset += 4 + length;
  }
  return offset > bytes.length ? { memory, fault: 'SAP: the program is cut short' } : { memory };
}
