import { integratedLoudness, joinMeasurements, type Measurement, REFERENCE_LUFS } from '../../dsp/loudness';
import { measureSong } from '../../formats/measure';
import { formatClock } from '../../io/clock';
import { parseArguments } from '../arguments';
import { EXIT_DONE, refuse, UsageError } from '../errors';
import { withAudioFile } from '../file-source';
import { printJson, printLine, Progress } from '../terminal';

/** In LUFS, dBTP and dB; null where there is nothing to measure. */
interface Figures {
  integrated: number | null;
  truePeak: number | null;
  gain: number | null;
}

function figuresOf(measurement: Measurement): Figures {
  const rounded = (value: number): number | null => (Number.isFinite(value) ? Number(value.toFixed(2)) : null);
  const integrated = integratedLoudness(measurement) ?? NaN;
  return {
    integrated: rounded(integrated),
    truePeak: rounded(20 * Math.log10(measurement.truePeak)),
    gain: rounded(REFERENCE_LUFS - integrated),
  };
}

function printFigures({ integrated, truePeak, gain }: Figures, name: string): void {
  const column = (value: number | null, unit: string): string => `${(value?.toFixed(2) ?? '–').padStart(7)} ${unit}`;
  printLine(`${column(integrated, 'LUFS')} ${column(truePeak, 'dBTP')}  gain${column(gain, 'dB')}  ${name}`);
}

export async function run(args: string[]): Promise<number> {
  const { paths, has } = parseArguments(args, { json: 'boolean' });
  if (paths.length === 0) throw new UsageError('loudness needs at least one file');
  const progress = new Progress();
  const measured: { path: string; measurement: Measurement }[] = [];
  let status = EXIT_DONE;
  for (const [index, path] of paths.entries()) {
    const onProgress = (seconds: number): void =>
      progress.show(() => `Measuring ${index + 1} of ${paths.length}, at ${formatClock(seconds)}: ${path}`);
    try {
      const measuring = withAudioFile(path, (file) => measureSong(file.songs[file.defaultSong], { onProgress }));
      measured.push({ path, measurement: await measuring.finally(() => progress.clear()) });
    } catch (error) {
      status = refuse(path, error);
    }
  }
  const tracks = measured.map(({ path, measurement }) => ({ path, ...figuresOf(measurement) }));
  const album = figuresOf(joinMeasurements(measured.map(({ measurement }) => measurement)));
  if (has('json')) {
    printJson({ tracks, album });
  } else {
    for (const track of tracks) printFigures(track, track.path);
    if (tracks.length > 1) printFigures(album, 'Album');
  }
  return status;
}
