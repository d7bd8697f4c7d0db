import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import { type Box, findBox, readChildren, splitBoxes } from '../../io/iso-boxes';
import { FullBoxReader, readBody, readFullBox, requireBox } from './box-fields';

export interface SampleDefaults {
  duration: number;
  size: number;
}

/** Samples that are alike, and lie one after another. */
export interface SampleRun extends SampleDefaults {
  offset: number;
  count: number;
}

/** One track's part of a `moof`. */
export interface Fragment {
  /** In the track's ticks, where the fragment says. */
  time: number | undefined;
  runs: SampleRun[];
}

/** The flags of `tfhd`. */
const HAS_BASE_OFFSET = 0x1,
  HAS_DESCRIPTION = 0x2,
  HAS_DEFAULT_DURATION = 0x8,
  HAS_DEFAULT_SIZE = 0x10,
  BASE_IS_MOOF = 0x20000;
/** The flags of `trun`. */
const HAS_OFFSET = 0x1,
  HAS_FIRST_FLAGS = 0x4,
  HAS_DURATIONS = 0x100,
  HAS_SIZES = 0x200,
  HAS_FLAGS = 0x400,
  HAS_COMPOSITION_TIMES = 0x800;

/** From each `trex`, by track id. */
export async function readSampleDefaults(source: ByteSource, mvex: Box): Promise<Map<number, SampleDefaults>> {
  const defaults = new Map<number, SampleDefaults>();
  for (const box of await readChildren(source, mvex)) {
    if (box.type !== 'trex') continue;
    const reader = await readFullBox(source, box, 24);
    const id = reader.u32be();
    reader.skip(4); // default_sample_description_index
    defaults.set(id, { duration: reader.u32be(), size: reader.u32be() });
  }
  return defaults;
}

/** Adds a `trun` to `runs`, and returns where its data ends. */
function parseRun(
  body: Uint8Array,
  base: number,
  follows: number,
  defaults: SampleDefaults,
  runs: SampleRun[],
): number {
  const reader = new FullBoxReader(body, 'trun');
  const { flags } = reader;
  const total = reader.u32be();
  let offset = flags & HAS_OFFSET ? base + reader.i32be() : follows;
  if (flags & HAS_FIRST_FLAGS) reader.skip(4);
  const count = flags & (HAS_DURATIONS | HAS_SIZES) ? 1 : total;
  if (total > 0 && !(flags & HAS_SIZES) && defaults.size === 0) {
    throw new CorruptDataError('MP4: a fragment does not give the size of its samples');
  }
  for (let i = 0; i < total; i += count) {
    const duration = flags & HAS_DURATIONS ? reader.u32be() : defaults.duration;
    const size = flags & HAS_SIZES ? reader.u32be() : defaults.size;
    reader.skip((flags & HAS_FLAGS ? 4 : 0) + (flags & HAS_COMPOSITION_TIMES ? 4 : 0));
    runs.push({ offset, count, duration, size });
    offset += count * size;
  }
  return offset;
}

export async function readFragment(
  source: ByteSource,
  moof: Box,
  trackId: number,
  trackDefaults: Map<number, SampleDefaults>,
): Promise<Fragment> {
  const fragment: Fragment = { time: undefined, runs: [] };
  // A track's data follows the previous track's unless it says otherwise, so the others are parsed too.
  let dataEnd = moof.offset;
  for (const traf of splitBoxes(await readBody(source, moof))) {
    if (traf.type !== 'traf') continue;
    const boxes = splitBoxes(traf.body);
    const header = new FullBoxReader(requireBox(boxes, 'tfhd').body, 'tfhd');
    const id = header.u32be();
    const base = header.flags & HAS_BASE_OFFSET ? header.u64be() : header.flags & BASE_IS_MOOF ? moof.offset : dataEnd;
    if (header.flags & HAS_DESCRIPTION) header.skip(4);
    const defaults = { duration: 0, size: 0, ...trackDefaults.get(id) };
    if (header.flags & HAS_DEFAULT_DURATION) defaults.duration = header.u32be();
    if (header.flags & HAS_DEFAULT_SIZE) defaults.size = header.u32be();
    const tfdt = findBox(boxes, 'tfdt');
    if (id === trackId && tfdt) fragment.time ??= new FullBoxReader(tfdt.body, 'tfdt').time();
    dataEnd = base;
    for (const { type, body } of boxes) {
      if (type === 'trun') dataEnd = parseRun(body, base, dataEnd, defaults, id === trackId ? fragment.runs : []);
    }
  }
  return fragment;
}
