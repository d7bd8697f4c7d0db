import { rmSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { type Input, inputFile } from '../inputs';
import { speedOfCall, startNode } from './engines';
import { timeProgram } from './native-peers';

export const COMMAND_INPUTS = ['mp3', 'flac', 'wavpack'];
export const COMMAND_SECONDS = 600;
export const LONGER_SECONDS = 1800;
const ROUNDS = 3;

export interface CommandResult {
  input: Input;
  /** Multiples of real time. */
  decoder: number;
  toFile: number;
  toNowhere: number;
  /** At COMMAND_SECONDS and at LONGER_SECONDS. */
  peakBytes: [number, number];
}

function runDecode(path: string, output: string): { speed: number; peakBytes: number } {
  const { user, system, peakBytes } = timeProgram(process.execPath, ['dist-cli/spindle.js', 'decode', path, output]);
  return { speed: COMMAND_SECONDS / (user + system), peakBytes };
}

/** `spindle decode` from the start of its process to the end, beside the warm decoder on the same file. */
export async function measureCommand(input: Input, scratch: string): Promise<CommandResult> {
  const path = inputFile(input, COMMAND_SECONDS);
  const longerPeak = runDecode(inputFile(input, LONGER_SECONDS), devNull).peakBytes;
  const wav = join(scratch, 'decoded.wav');
  const result: CommandResult = { input, decoder: 0, toFile: 0, toNowhere: 0, peakBytes: [0, longerPeak] };
  const engine = startNode(path);
  try {
    for (let round = 0; round < ROUNDS; round++) {
      result.decoder = Math.max(result.decoder, await speedOfCall(engine, 'decodeFile', 1, COMMAND_SECONDS));
      result.toFile = Math.max(result.toFile, runDecode(path, wav).speed);
      rmSync(wav);
      const { speed, peakBytes } = runDecode(path, devNull);
      result.toNowhere = Math.max(result.toNowhere, speed);
      result.peakBytes[0] = peakBytes;
    }
    return result;
  } finally {
    await engine.close();
  }
}
