import { realpathSync, statSync } from 'node:fs';
import type { Song } from '../../containers/container';
import { decodeSong } from '../../formats/decode-song';
import { songDuration } from '../../formats/describe';
import type { AudioFile } from '../../formats/open';
import type { Fault } from '../../formats/segment-decoder';
import { describeFault } from '../../formats/verify';
import { formatClock } from '../../io/clock';
import { extensionOf } from '../../io/file-name';
import { kindOf } from '../../library/scan/file-kinds';
import { parseArguments } from '../arguments';
import { EXIT_DONE, refuse, UsageError } from '../errors';
import { withAudioFile } from '../file-source';
import { printable, Progress } from '../terminal';
import { WavFile } from '../wav-file';

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino;
}

/** `spindle decode *.flac` in a folder of two songs would name the second as the output. */
function isOtherMusicFile(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const target = realpathSync(path);
  return kindOf(target) !== undefined && extensionOf(target) !== 'wav';
}

function chooseSong(file: AudioFile, subsong: number | undefined): Song {
  const song = file.songs[subsong === undefined ? file.defaultSong : subsong - 1];
  if (!song) throw new UsageError(`--subsong must be from 1 to ${file.songs.length} for this file`);
  return song;
}

/** Returns the first damage that was concealed. */
async function writeWav(song: Song, output: string, startSeconds: number, seconds: number): Promise<Fault | undefined> {
  const { sampleRate, channels, channelMask } = song.streams[0].config;
  const wav = new WavFile(output, { sampleRate, channels, channelMask, sampleType: 'float32' });
  const progress = new Progress();
  const total = formatClock(Math.min(seconds, songDuration(song) - startSeconds));
  const progressText = (): string => `Decoding ${formatClock(wav.frames / sampleRate)} of ${total}`;
  let firstFault: Fault | undefined;
  try {
    await decodeSong(song, {
      startSeconds,
      // Rounding both ends separately could make the length a frame off.
      endSeconds: (Math.round(startSeconds * sampleRate) + Math.round(seconds * sampleRate)) / sampleRate,
      onFault: (fault) => (firstFault ??= fault),
      onBlock(planes, frames) {
        progress.show(progressText);
        return wav.write(planes, frames);
      },
    });
    wav.complete();
    return firstFault;
  } finally {
    progress.clear();
    wav.close();
  }
}

export async function run(args: string[]): Promise<number> {
  const { paths, number } = parseArguments(args, { start: 'string', duration: 'string', subsong: 'string' });
  if (paths.length !== 2) throw new UsageError('decode needs a file to read and a WAV file to write');
  const [input, output] = paths;
  const [start = 0, duration = Infinity, subsong] = ['start', 'duration', 'subsong'].map(number);
  try {
    if (isSameFile(input, output)) throw new UsageError(`${output} is the input; choose another name for the output`);
    if (isOtherMusicFile(output)) throw new UsageError(`${output} exists and is not a WAV file; choose another name`);
    const fault = await withAudioFile(input, (file) => writeWav(chooseSong(file, subsong), output, start, duration));
    if (fault) {
      process.stderr.write(`spindle: warning: ${printable(`${input}: ${describeFault(fault)}`)}\n`);
    }
    return EXIT_DONE;
  } catch (error) {
    if (error instanceof UsageError) throw error;
    // Faults of the input arrive as MediaErrors; a bare system error comes from writing.
    return refuse(error instanceof Error && 'syscall' in error ? output : input, error);
  }
}
