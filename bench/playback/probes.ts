// What the playback benchmarks add to the page.

/**
 * Times every callback of the app's worklet, and every message that it handles. The worklet's only clock ticks in
 * whole milliseconds, so `takeCallbackTimes()` gives a count for each number of ticks.
 */
export function installCallbackTimer(page) {
  return page.addInitScript(() => {
    const source = `const register = registerProcessor;
      const counts = new Uint32Array(200);
      const timed = (work) => function (a, b) {
        const start = Date.now();
        const result = work.call(this, a, b);
        counts[Math.min(199, Date.now() - start)]++;
        return result;
      };
      globalThis.registerProcessor = (name, Processor) => register(name, class extends Processor {
        constructor() {
          super();
          this.process = timed(this.process);
          this.renderer.onFeederMessage = timed(this.renderer.onFeederMessage);
          this.port.addEventListener('message', ({ data }) => {
            if (data.type !== 'take-times') return;
            this.port.postMessage({ type: 'times', counts: [...counts] });
            counts.fill(0);
          });
        }
      });`;
    const prepared = new WeakMap();
    const { addModule } = Worklet.prototype;
    Worklet.prototype.addModule = async function (url) {
      if (!prepared.has(this))
        prepared.set(this, addModule.call(this, URL.createObjectURL(new Blob([source], { type: 'text/javascript' }))));
      await prepared.get(this);
      return addModule.call(this, url);
    };
    window.takeCallbackTimes = () =>
      new Promise((resolve) => {
        window.worklet.port.addEventListener('message', ({ data }) => data.type === 'times' && resolve(data.counts));
        window.worklet.port.postMessage({ type: 'take-times' });
      });
  });
}

/** Sets `window.worklet` to the app's node, and gives `nextFromWorklet(type)` and the worklet's `lastPosition`. */
export function exposeWorklet(page) {
  return page.addInitScript(() => {
    const waiting = new Map();
    window.nextFromWorklet = (type) => new Promise((resolve) => waiting.set(type, resolve));
    window.AudioWorkletNode = new Proxy(AudioWorkletNode, {
      construct(Original, args) {
        const node = new Original(...args);
        if (args[1] !== 'spindle') return node;
        node.port.addEventListener('message', ({ data }) => {
          if (data.type === 'position') window.lastPosition = data;
          waiting.get(data.type)?.(data);
        });
        return (window.worklet = node);
      },
    });
    window.mediaKeys = {};
    navigator.mediaSession.setActionHandler = (action, handler) => (window.mediaKeys[action] = handler);
  });
}

/** Presses a media key, or clicks a selector, and waits for the new sound to start. */
export function act(page, action, details = {}) {
  return page.evaluate(
    ([name, argument]) => {
      const started = window.nextFromWorklet('started');
      if (name in window.mediaKeys) window.mediaKeys[name](argument);
      else document.querySelector(name).click();
      return started;
    },
    [action, details],
  );
}

export const FIRST_ROW = '[role=row]';
