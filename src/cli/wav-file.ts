import { closeSync, openSync, realpathSync, renameSync, rmSync, statSync, writeSync } from 'node:fs';
import { frameBytesOf, interleave, wavHeader, type WavLayout } from '../formats/wav-writer';

const BUFFER_BYTES = 2 ** 20;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes beside its destination and renames when complete, so that a failure leaves nothing half-written. */
export class WavFile {
  frames = 0;
  private readonly path: string;
  /** Undefined for a device or a pipe, which a rename would replace. */
  private readonly partialPath: string | undefined;
  private readonly descriptor: number;
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  private buffered = 0;

  constructor(
    path: string,
    private readonly layout: WavLayout,
  ) {
    const existing = statSync(path, { throwIfNoEntry: false });
    const isStream = existing?.isFile() === false;
    // The rename must replace what a link points to, not the link, which may be /dev/stdout.
    this.path = existing?.isFile() ? realpathSync(path) : path;
    this.partialPath = isStream ? undefined : `${this.path}.${process.pid}.part`;
    // Before the file exists, so that no signal finds it unguarded.
    if (!isStream) for (const signal of SIGNALS) process.once(signal, this.onSignal);
    try {
      this.descriptor = openSync(this.partialPath ?? path, isStream ? 'w' : 'wx');
    } catch (error) {
      this.stopGuarding();
      throw error;
    }
    const header = wavHeader(layout, 0);
    this.buffer.set(header);
    this.buffered = header.length;
  }

  /** Returns a promise now and then, to let a signal through. */
  write(planes: Float32Array[], frames: number): void | Promise<void> {
    const isFull = this.buffered + frameBytesOf(this.layout) * frames > BUFFER_BYTES;
    if (isFull) this.flush();
    this.buffered = interleave(planes, frames, this.layout.sampleType, this.buffer, this.buffered);
    this.frames += frames;
    if (isFull) return new Promise((resolve) => setImmediate(resolve));
  }

  complete(): void {
    this.flush();
    if (this.partialPath) {
      const header = wavHeader(this.layout, this.frames);
      writeSync(this.descriptor, header, 0, header.length, 0);
      renameSync(this.partialPath, this.path);
    }
  }

  /** Removes the file unless it was completed. */
  close(): void {
    this.stopGuarding();
    closeSync(this.descriptor);
    if (this.partialPath) rmSync(this.partialPath, { force: true });
  }

  private stopGuarding(): void {
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
  }

  private flush(): void {
    for (let done = 0; done < this.buffered;)
      done += writeSync(this.descriptor, this.buffer, done, this.buffered - done);
    this.buffered = 0;
  }

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.close();
    process.kill(process.pid, signal);
  };
}
