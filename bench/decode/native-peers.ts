import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { MissingError } from '../inputs';

/** How much of a file is decoded in one pass. */
export interface Workload {
  path: string;
  repeats: number;
  /** The most seconds of each repeat. */
  limit: number;
}

/** The PCM codec that takes each of ffmpeg's sample formats with the least conversion. */
const PCM_CODECS: Partial<Record<string, string>> = {
  s16: 'pcm_s16le',
  s16p: 'pcm_s16le_planar',
  s32: 'pcm_s32le',
  s32p: 'pcm_s32le_planar',
};

function run(program: string, args: string[]): { stdout: string; stderr: string } {
  const { error, status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (error) throw new MissingError(`${program} is not installed`);
  if (status !== 0) throw new MissingError(`${program} failed: ${stderr.trim().split('\n').at(-1)}`);
  return { stdout, stderr };
}

/** Runs a program under GNU time. */
export function timeProgram(program: string, args: string[]): { user: number; system: number; peakBytes: number } {
  const { stderr } = run('time', ['-f', '%U %S %M', program, ...args]);
  const [user, system, kibibytes] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  return { user, system, peakBytes: 1024 * kibibytes };
}

/** Returns a function that makes one pass and gives its speed. ffmpeg's own timer leaves out the start of the process. */
export function ffmpegPass({ path, repeats, limit }: Workload, isScalar: boolean): () => number {
  const probe = '-v error -select_streams a:0 -show_entries stream=sample_fmt -of csv=p=0'.split(' ');
  const codec = PCM_CODECS[run('ffprobe', [...probe, path]).stdout.trim()] ?? 'pcm_f32le';
  const input = [...(isScalar ? ['-cpuflags', '0'] : []), '-threads', '1', '-i', path];
  // Some demuxers start their timestamps again at each repeat.
  const retiming = repeats > 1 ? ['-af', 'asetpts=N/SR/TB'] : [];
  const output = [...retiming, '-t', `${limit * repeats}`, '-vn', '-c:a', codec, '-f', 'null', '-'];
  return () => {
    const { stderr } = run('ffmpeg', ['-nostdin', '-benchmark', '-stream_loop', `${repeats - 1}`, ...input, ...output]);
    const [, hours, minutes, seconds] = [...stderr.matchAll(/ time=(\d+):(\d+):([\d.]+)/g)].at(-1)!.map(Number);
    const [, user, system] = /utime=([\d.]+)s stime=([\d.]+)s/.exec(stderr)!.map(Number);
    return (3600 * hours + 60 * minutes + seconds) / (user + system);
  };
}

export function sidplayfpPass({ path, limit }: Workload, scratch: string): () => number {
  const wav = join(scratch, 'sid.wav');
  const bytesPerSecond = 2 * 44100;
  return () => {
    const { user, system } = timeProgram('sidplayfp', ['-q', '-m', '-f44100', '-p16', `-t${limit}`, `-w${wav}`, path]);
    return statSync(wav).size / bytesPerSecond / (user + system);
  };
}
