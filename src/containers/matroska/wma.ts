import { RunSplicer } from '../../codecs/wma/runs';
import { codecOf } from '../asf/codecs';
import { parseWaveFormat } from '../wave-format';
import { type CodecOpener, uniformPackets } from './track-codec';

export const openWma: CodecOpener = ({ codecPrivate }) => {
  const { config, delayFrames, framing } = codecOf(parseWaveFormat(codecPrivate));
  if (!framing) return { ...uniformPackets(config, config.setup.frameSize), delayFrames };
  return {
    config,
    delayFrames,
    holdsBack: true,
    createUnpacker() {
      const splicer = new RunSplicer<undefined>(framing);
      return (frame) => {
        const run = frame.length > 0 ? splicer.push(frame, undefined) : splicer.flush();
        return run ? [run.data] : [];
      };
    },
  };
};
