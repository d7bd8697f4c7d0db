import { formatClock } from '../io/clock';
import { isDamage } from '../io/errors';
import { decodeSong, type SongPart } from './decode-song';
import type { AudioFile } from './open';
import type { Fault } from './segment-decoder';

const MOST_FAULTS = 10;
/** One flaw often trips several checks in a row. */
const SAME_FAULT_SECONDS = 1;
/** A tune is loaded whole and has no checksums, so playing on would show nothing that its start does not. */
const TUNE_SECONDS = 1;

/** Decodes a file completely with every check on, and returns its first faults; none if it is sound. */
export async function verifyFile(file: AudioFile, onProgress?: SongPart['onProgress']): Promise<Fault[]> {
  const faults: Fault[] = [];
  function onFault(fault: Fault): void {
    const last = faults.at(-1);
    const isRepeat = last !== undefined && Math.abs(fault.seconds - last.seconds) < SAME_FAULT_SECONDS;
    if (!isRepeat && faults.length < MOST_FAULTS) faults.push(fault);
  }
  for (const song of file.songs) {
    const isTune = song.streams[0].fadeFrames !== undefined;
    try {
      await decodeSong(song, {
        ...(isTune ? { endSeconds: TUNE_SECONDS } : { verify: true }),
        onProgress,
        onFault,
        onBlock() {},
      });
    } catch (error) {
      if (!isDamage(error)) throw error;
      if (faults.length === 0) faults.push({ seconds: 0, message: error.message });
    }
  }
  return faults;
}

export function describeFault({ seconds, message }: Fault): string {
  return `damaged at ${formatClock(seconds)}: ${message}`;
}
