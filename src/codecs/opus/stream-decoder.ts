import { allocatePlanes, copySamples } from '../../dsp/planes';
import { CeltDecoder } from './celt/decoder';
import { CROSSFADE } from './celt/synthesis';
import { SHORT_BLOCK } from './celt/tables';
import { RangeDecoder } from './range-decoder';
import { SilkDecoder } from './silk/decoder';
import { channelsOf, type Configuration, configurationOf, LONGEST_PACKET_FRAMES, type Mode } from './toc';

/** A change of mode is covered by 5 ms of extra sound, half of it cross-faded. */
const BRIDGE_FRAMES = 2 * SHORT_BLOCK;
const END_BANDS = [13, 17, 17, 19, 21];
/** In hybrid frames SILK carries what lies below this band, 8 kHz. */
const HYBRID_FIRST_BAND = 17;
const SILENT_CELT_FRAME = Uint8Array.of(0xff, 0xff);

/** Where in a SILK or hybrid frame its redundant CELT frame is heard. */
type Redundancy = 'none' | 'start' | 'end';

/** Fades from `fading` to `rising` into `output`, which may be either. */
function crossfade(
  fading: Float32Array,
  fadingAt: number,
  rising: Float32Array,
  risingAt: number,
  output: Float32Array,
  at: number,
): void {
  for (let i = 0; i < SHORT_BLOCK; i++) {
    output[at + i] = CROSSFADE[i] * rising[risingAt + i] + (1 - CROSSFADE[i]) * fading[fadingAt + i];
  }
}

/** One mono or stereo stream: runs SILK, CELT or both, and joins them where the mode changes (RFC 6716 section 4.5). */
export class StreamDecoder {
  readonly output: Float32Array[];
  private readonly bridge: Float32Array[];
  private readonly coder = new RangeDecoder();
  private readonly sideCoder = new RangeDecoder();
  private readonly silk: SilkDecoder;
  private readonly celt: CeltDecoder;
  private previousMode: Mode | undefined;
  private previousRedundancy: Redundancy = 'none';

  constructor(channels: number) {
    this.output = allocatePlanes(channels, LONGEST_PACKET_FRAMES);
    this.bridge = allocatePlanes(channels, BRIDGE_FRAMES);
    this.silk = new SilkDecoder(channels);
    this.celt = new CeltDecoder(channels);
  }

  reset(): void {
    this.previousMode = undefined;
    this.previousRedundancy = 'none';
    this.silk.reset();
    this.celt.reset();
  }

  /** Decodes the frame in `packet[start…end)` to `output`, from index `at`. */
  decode(toc: number, packet: Uint8Array, start: number, end: number, at: number): void {
    const configuration = configurationOf(toc);
    if (end - start <= 1) {
      this.conceal(this.output, at, configuration.frames);
      this.previousRedundancy = 'none';
      return;
    }
    this.coder.open(packet, start, end);
    this.celt.setLayout(channelsOf(toc), END_BANDS[configuration.bandwidth]);
    if (configuration.mode === 'celt') this.decodeCelt(configuration.frames, at);
    else this.decodeWithSilk(configuration, channelsOf(toc), packet, end, at);
    this.previousMode = configuration.mode;
  }

  private decodeCelt(frames: number, at: number): void {
    const isAbrupt =
      this.previousMode !== undefined && this.previousMode !== 'celt' && this.previousRedundancy !== 'end';
    if (isAbrupt) {
      this.conceal(this.bridge, 0, BRIDGE_FRAMES);
      this.celt.reset();
    }
    this.silence(this.output, at, frames);
    this.celt.add(this.coder, 0, this.output, at, frames);
    if (isAbrupt) this.leaveBridge(at, frames);
    this.previousRedundancy = 'none';
  }

  private decodeWithSilk(
    { mode, bandwidth, frames }: Configuration,
    channels: number,
    packet: Uint8Array,
    end: number,
    at: number,
  ): void {
    const { coder, sideCoder, celt, output, previousMode } = this;
    const isCeltPrimed = this.previousRedundancy === 'end';
    if (previousMode === 'celt') this.silk.reset();
    this.silk.decode(coder, channels, Math.min(bandwidth, 2), output, at, frames);

    const fullLength = coder.byteLength;
    const redundancy = this.readRedundancy(mode);
    const redundantStart = end - (fullLength - coder.byteLength);
    if (redundancy === 'start') this.decodeBridge(packet, redundantStart, end);
    else if (redundancy === 'none' && previousMode === 'celt') this.conceal(this.bridge, 0, BRIDGE_FRAMES);

    if (mode === 'hybrid') {
      if (previousMode !== 'hybrid' && !isCeltPrimed) celt.reset();
      celt.add(coder, HYBRID_FIRST_BAND, output, at, frames);
    } else if (previousMode === 'hybrid' && !(redundancy === 'start' && isCeltPrimed)) {
      // Lets the last overlap of the high band ring out.
      sideCoder.open(SILENT_CELT_FRAME, 0, SILENT_CELT_FRAME.length);
      celt.add(sideCoder, 0, output, at, SHORT_BLOCK);
    }

    if (redundancy === 'end') {
      celt.reset();
      this.decodeBridge(packet, redundantStart, end);
      this.enterBridge(at + frames - SHORT_BLOCK);
    } else if (redundancy === 'start' || previousMode === 'celt') this.leaveBridge(at, frames);
    this.previousRedundancy = redundancy;
  }

  /** Also takes the redundant frame's bytes off the end of the coder's. */
  private readRedundancy(mode: Mode): Redundancy {
    const { coder } = this;
    const isPresent = mode === 'hybrid' ? coder.bitsLeft >= 37 && coder.flag(12) : coder.bitsLeft >= 17;
    if (!isPresent) return 'none';
    const redundancy = coder.flag(1) ? 'start' : 'end';
    const byteCount = mode === 'hybrid' ? coder.uniform(256) + 2 : coder.bitsLeft >> 3;
    const fits = 8 * byteCount <= coder.bitsLeft;
    coder.shorten(fits ? byteCount : coder.byteLength);
    return fits ? redundancy : 'none';
  }

  private decodeBridge(packet: Uint8Array, start: number, end: number): void {
    this.sideCoder.open(packet, start, end);
    this.silence(this.bridge, 0, BRIDGE_FRAMES);
    this.celt.add(this.sideCoder, 0, this.bridge, 0, BRIDGE_FRAMES);
  }

  private enterBridge(at: number): void {
    for (let channel = 0; channel < this.output.length; channel++) {
      crossfade(this.output[channel], at, this.bridge[channel], SHORT_BLOCK, this.output[channel], at);
    }
  }

  private leaveBridge(at: number, frames: number): void {
    const kept = frames >= BRIDGE_FRAMES ? SHORT_BLOCK : 0;
    for (let channel = 0; channel < this.output.length; channel++) {
      const output = this.output[channel];
      copySamples(this.bridge[channel], 0, output, at, kept);
      crossfade(this.bridge[channel], kept, output, at + kept, output, at + kept);
    }
  }

  /** Carries on from the last frame, in its mode. */
  private conceal(planes: Float32Array[], at: number, frames: number): void {
    const mode = this.previousRedundancy === 'end' ? 'celt' : this.previousMode;
    if (mode === 'silk' || mode === 'hybrid') this.silk.conceal(planes, at, frames);
    else this.silence(planes, at, frames);
    if (mode === 'celt' || mode === 'hybrid') {
      this.celt.addConcealment(mode === 'hybrid' ? HYBRID_FIRST_BAND : 0, planes, at, frames);
    }
    this.previousMode = mode;
  }

  private silence(planes: Float32Array[], at: number, frames: number): void {
    for (let channel = 0; channel < planes.length; channel++) planes[channel].fill(0, at, at + frames);
  }
}
