import { Replayer } from '../../src/codecs/atari-module/replayer';
import { openInput } from './audio';

export const NOISE_BYTE = 0x5a;

/** The nine registers of a POKEY after each of a module's first ticks. */
export async function registersOf(file, ticks, { song = 0, chip = 0 } = {}) {
  const [stream] = (await openInput(file)).songs[song].streams;
  const [packet] = (await stream.packetsFrom(0)[Symbol.asyncIterator]().next()).value;
  const replayer = new Replayer(stream.config.setup, packet.data);
  return Array.from({ length: ticks }, () => {
    replayer.tick(NOISE_BYTE);
    return [...replayer.ensembles[chip].registers.values];
  });
}

export const divisorsOf = async (file, ticks, options) =>
  (await registersOf(file, ticks, options)).map((all) => all[0]);
export const controlsOf = async (file, ticks, options) =>
  (await registersOf(file, ticks, options)).map((all) => all[1]);

/** Each run of equal values as the value and its length. */
export function runsOf(values) {
  const runs = [];
  for (const value of values) {
    if (runs.at(-1)?.[0] === value) runs.at(-1)[1]++;
    else runs.push([value, 1]);
  }
  return runs;
}
