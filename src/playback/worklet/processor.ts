import { workletDecoders } from '../../codecs/worklet-registry';
import { type FeederToWorklet, type PageToWorklet, PROCESSOR_NAME } from '../messages';
import { Renderer } from './renderer';

class SpindleProcessor extends AudioWorkletProcessor {
  private feeder: MessagePort | undefined;
  private readonly renderer = new Renderer(
    {
      tellPage: (message) => this.port.postMessage(message),
      tellFeeder: (message) => this.feeder?.postMessage(message),
      decoders: workletDecoders,
      now: Date.now,
    },
    sampleRate,
  );

  constructor() {
    super();
    // The page's first message carries the port to the feeder.
    this.port.onmessage = ({ data }: MessageEvent<MessagePort>) => {
      this.feeder = data;
      this.feeder.onmessage = (event: MessageEvent<FeederToWorklet>) => this.renderer.onFeederMessage(event.data);
      this.port.onmessage = (event: MessageEvent<PageToWorklet>) => this.renderer.onPageMessage(event.data);
    };
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    this.renderer.render(outputs[0], outputs[0][0].length);
    return true;
  }
}

registerProcessor(PROCESSOR_NAME, SpindleProcessor);
