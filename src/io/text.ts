// Present in pages, workers and Node but not in the worklet: codecs must not call this module.
declare const TextDecoder: new (label: string) => { decode(bytes: Uint8Array): string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

/** @param encoding A WHATWG encoding label. */
export function decodeText(bytes: Uint8Array, encoding = 'utf-8'): string {
  let decoder = decoders.get(encoding);
  if (!decoder) decoders.set(encoding, (decoder = new TextDecoder(encoding)));
  return decoder.decode(bytes);
}

export function encodeUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
