// Records what the app sends to the speakers. The tap is a blob: script, so tests that use it set `bypassCSP`.
import { expect } from '@playwright/test';

export function installTap(page) {
  return page.addInitScript(() => {
    const source = `registerProcessor('tap', class extends AudioWorkletProcessor {
      blocks = [];
      process([input]) {
        if (input.length) this.blocks.push(input.map((channel) => channel.slice()));
        if (this.blocks.length === 16) this.port.postMessage(this.blocks.splice(0));
        return true;
      }
    })`;
    const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    const tapped = new WeakMap();
    const { addModule } = Worklet.prototype;
    Worklet.prototype.addModule = async function (...args) {
      if (!tapped.has(this)) tapped.set(this, addModule.call(this, url));
      await tapped.get(this);
      return addModule.apply(this, args);
    };
    window.tap = { blocks: [] };
    const { connect } = AudioNode.prototype;
    AudioNode.prototype.connect = function (target, ...rest) {
      if (target instanceof AudioDestinationNode) {
        const node = new AudioWorkletNode(this.context, 'tap', { numberOfOutputs: 0 });
        node.port.onmessage = ({ data }) => window.tap.blocks.push(...data);
        connect.call(this, node);
        window.tap.context = this.context;
      }
      return connect.call(this, target, ...rest);
    };
  });
}

/** Both channels since the last call, without the silence before and after. */
export async function takeRecording(page) {
  const encoded = await page.evaluate(() => {
    const blocks = window.tap.blocks.splice(0);
    return [0, 1].map((side) => {
      const samples = new Float32Array(blocks.length * 128);
      blocks.forEach((block, index) => samples.set(block[side], index * 128));
      return new Uint8Array(samples.buffer).toBase64();
    });
  });
  return withoutSilence(encoded.map((text) => new Float32Array(new Uint8Array(Buffer.from(text, 'base64')).buffer)));
}

export function withoutSilence(planes) {
  const isSound = (_, i) => planes.some((samples) => samples[i] !== 0);
  const [start, end] = [planes[0].findIndex(isSound), planes[0].findLastIndex(isSound) + 1];
  return planes.map((samples) => samples.subarray(Math.max(0, start), end));
}

/** Waits until the tap holds this much that is not silence. */
export async function hear(page, seconds) {
  const heard = () =>
    page.evaluate(
      () =>
        (128 * window.tap.blocks.filter(([left, right]) => left.some(Boolean) || right.some(Boolean)).length) /
        (window.tap.context?.sampleRate ?? 1),
    );
  await expect.poll(heard, { intervals: [100] }).toBeGreaterThan(seconds);
}

/** Waits until the queue has played out and the context rests, then returns all that was heard. */
export async function hearToTheEnd(page) {
  await hear(page, 0);
  await expect
    .poll(() => page.evaluate(() => window.tap.context.state), { intervals: [100], timeout: 60_000 })
    .toBe('suspended');
  return takeRecording(page);
}

/** The first frame at which two recordings differ, or -1. */
export function firstDifference(planes, expected) {
  const length = Math.max(planes[0].length, expected[0].length);
  for (let i = 0; i < length; i++) if (planes.some((samples, side) => samples[i] !== expected[side][i])) return i;
  return -1;
}
