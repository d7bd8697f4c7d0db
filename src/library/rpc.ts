// Calls between a worker and its owner, in both directions.

export interface Port {
  postMessage(message: unknown): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export interface Connection<Api> {
  remote: Remote<Api>;
  /** Rejects every call, now and later: the other side is gone. */
  fail(error: Error): void;
}

type Message = { id: number } & ({ method: string; args: unknown[] } | { result: unknown } | { error: string });

/** @param serve Makes the object whose methods the other side may call. */
export function connect<Api>(port: Port, serve: (remote: Remote<Api>) => object = () => ({})): Connection<Api> {
  const pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  let nextId = 0;
  let failure: Error | undefined;

  async function answer(id: number, method: string, args: unknown[]): Promise<void> {
    try {
      const result = await handlers[method](...args);
      port.postMessage({ id, result });
    } catch (error) {
      console.error(error);
      port.postMessage({ id, error: String(error) });
    }
  }

  port.onmessage = ({ data }: MessageEvent<Message>) => {
    if ('method' in data) return void answer(data.id, data.method, data.args);
    const call = pending.get(data.id);
    pending.delete(data.id);
    if ('error' in data) call?.reject(new Error(data.error));
    else call?.resolve(data.result);
  };

  function call(method: string, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      port.postMessage({ id: nextId, method, args });
      pending.set(nextId++, { resolve, reject });
    });
  }

  const remote = new Proxy({} as Remote<Api>, {
    // With a `then`, the proxy would pass for a promise.
    get: (_, method: string) => (method === 'then' ? undefined : (...args: unknown[]) => call(method, args)),
  });
  const handlers = serve(remote) as Record<string, (...args: unknown[]) => unknown>;
  return {
    remote,
    fail(error) {
      failure = error;
      for (const { reject } of pending.values()) reject(error);
      pending.clear();
    },
  };
}
