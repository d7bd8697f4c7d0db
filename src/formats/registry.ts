import type { DecoderFactory } from '../codecs/decoder';
import type { ContainerOpener, Format, Match } from '../containers/container';
import { UnsupportedError } from '../io/errors';

// The folders are the registry: a new container or codec is found by its file name.
const FORMATS = Object.values(import.meta.glob<Format>('../containers/*/format.ts', { eager: true, import: 'format' }));
const DECODERS = import.meta.glob<DecoderFactory>('../codecs/*/decoder.ts', { import: 'createDecoder' });

const STRONGEST_FIRST: readonly Match[] = ['signature', 'plausible', 'extension'];

export const AUDIO_EXTENSIONS: ReadonlySet<string> = new Set(FORMATS.flatMap((format) => format.extensions));

/** The formats that the file may have, likeliest first. The extension only breaks ties. */
export function* candidateFormats(head: Uint8Array, extension: string, size: number): Iterable<Format> {
  // Most files are what their names say, which spares them the formats that search the whole head for frames.
  const named = FORMATS.find(
    (format) => format.extensions.includes(extension) && format.sniff(head, extension, size) === 'signature',
  );
  if (named) yield named;
  yield* FORMATS.flatMap((format) => {
    const match = format !== named && format.sniff(head, extension, size);
    if (!match) return [];
    return { format, rank: 2 * STRONGEST_FIRST.indexOf(match) + (format.extensions.includes(extension) ? 0 : 1) };
  })
    .sort((a, b) => a.rank - b.rank)
    .map(({ format }) => format);
}

const openers = new Map<Format, ContainerOpener>();

/** Even a module that is already loaded costs `import()` as much as reading a file's tags. */
export async function loadOpener(format: Format): Promise<ContainerOpener> {
  const opener = openers.get(format) ?? (await format.load()).openContainer;
  openers.set(format, opener);
  return opener;
}

export async function loadDecoder(codec: string): Promise<DecoderFactory> {
  const load = DECODERS[`../codecs/${codec}/decoder.ts`];
  if (!load) throw new UnsupportedError(`The codec "${codec}"`);
  return load();
}
