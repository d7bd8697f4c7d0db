import { CHIP_SAMPLE_RATE, type ChipMachine, SLICE_FRAMES } from '../../chips/machine';
import { SampledOutput } from '../../chips/sampled-output';
import { Biquad, lowPassFilter } from '../../dsp/biquad';
import { effectOf, FILTER } from './cell';
import { Channel } from './channel';
import type { ModSetup } from './config';
import { Instrument } from './instrument';
import { Sampler, SAMPLER_FULL_SCALE } from './sampler';
import { Sequencer, TICK_SECONDS_AT_TEMPO_1 } from './sequencer';

/** The filter that goes on with the Amiga's power light. */
const LED_FILTER = lowPassFilter(3100, Math.SQRT1_2, CHIP_SAMPLE_RATE);
/** Divided by the root of the number of voices, as their powers add. */
const GAIN = 1;

/** Plays a module for ever, tick by tick. */
export class ModPlayer implements ChipMachine {
  readonly outputs: SampledOutput[];
  private readonly sequencer: Sequencer;
  private readonly samplers: Sampler[];
  private readonly channels: Channel[];
  private readonly filters = [new Biquad(LED_FILTER), new Biquad(LED_FILTER)];
  private isFilterOn = false;
  /** Counts on through the passes of a pattern delay. */
  private tick = 0;
  /** Frames from the start of the slice to the next tick, with their fraction. */
  private nextTick = 0;

  constructor(
    private readonly setup: ModSetup,
    packet: Uint8Array,
  ) {
    const gain = GAIN / Math.sqrt(Math.max(4, setup.voices)) / SAMPLER_FULL_SCALE;
    const instruments = setup.samples.map((info) => new Instrument(info, packet, setup.dialect === 'protracker'));
    this.outputs = this.filters.map(() => new SampledOutput(CHIP_SAMPLE_RATE, gain));
    this.sequencer = new Sequencer(setup, packet);
    this.samplers = Array.from({ length: setup.voices }, () => new Sampler());
    this.channels = this.samplers.map((sampler, index) => new Channel(setup, instruments, sampler, index));
  }

  run(): void {
    const { samplers } = this;
    const { isMuted, samples: left } = this.outputs[0];
    const right = this.outputs[1].samples;
    for (let done = 0; done < SLICE_FRAMES;) {
      if (this.nextTick < done + 1) this.playTick();
      const end = Math.min(SLICE_FRAMES, this.nextTick) | 0;
      for (let i = 0; i < samplers.length; i++) {
        if (isMuted) samplers[i].pass(end - done);
        else samplers[i].mix(left, right, done, end);
      }
      done = end;
    }
    this.nextTick -= SLICE_FRAMES;
    if (!this.isFilterOn || isMuted) return;
    this.filters[0].process(left, SLICE_FRAMES);
    this.filters[1].process(right, SLICE_FRAMES);
  }

  private playTick(): void {
    const { sequencer, channels, tick } = this;
    if (tick === 0) this.startRow();
    else for (let i = 0; i < channels.length; i++) channels[i].continueRow(tick % sequencer.speed);
    const tempo = tick === 0 ? sequencer.firstTickTempo : sequencer.tempo;
    this.nextTick += (TICK_SECONDS_AT_TEMPO_1 * CHIP_SAMPLE_RATE) / tempo;
    if (++this.tick < sequencer.speed * sequencer.passes) return;
    this.tick = 0;
    sequencer.leaveRow();
  }

  private startRow(): void {
    const { sequencer, channels } = this;
    sequencer.enterRow();
    for (let i = 0; i < channels.length; i++) {
      const cell = sequencer.cell(i);
      channels[i].startRow(cell);
      if (effectOf(cell) === FILTER && this.setup.dialect !== 'extended') this.switchFilter((cell & 1) === 0);
    }
  }

  private switchFilter(isOn: boolean): void {
    this.isFilterOn = isOn;
    if (isOn) return;
    this.filters[0].reset();
    this.filters[1].reset();
  }
}
