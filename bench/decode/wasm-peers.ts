interface Decoded {
  channelData: Float32Array[];
  sampleRate: number;
}

interface StreamDecoder {
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Decoded | Promise<Decoded>;
  free(): unknown;
}

interface WasmPeer {
  name: string;
  create(): Promise<StreamDecoder>;
}

async function whenReady(decoder: StreamDecoder & { ready: Promise<void> }): Promise<StreamDecoder> {
  await decoder.ready;
  return decoder;
}

/** By the id of the input that each is measured on. */
export const WASM_PEERS: Partial<Record<string, WasmPeer>> = {
  mp3: {
    name: 'mpg123-decoder',
    create: async () => whenReady(new (await import('mpg123-decoder')).MPEGDecoder()),
  },
  flac: {
    name: '@wasm-audio-decoders/flac',
    create: async () => whenReady(new (await import('@wasm-audio-decoders/flac')).FLACDecoder()),
  },
  vorbis: {
    name: '@wasm-audio-decoders/ogg-vorbis',
    create: async () => whenReady(new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder()),
  },
  opus: {
    name: 'ogg-opus-decoder',
    create: async () => whenReady(new (await import('ogg-opus-decoder')).OggOpusDecoder()),
  },
  'aac-lc': { name: '@audio/decode-aac', create: async () => (await import('@audio/decode-aac')).decoder() },
  wavpack: { name: '@audio/decode-wavpack', create: async () => (await import('@audio/decode-wavpack')).decoder() },
  ac3: { name: '@audio/decode-ac3', create: async () => (await import('@audio/decode-ac3')).decoder() },
  wma: { name: '@audio/decode-wma', create: async () => (await import('@audio/decode-wma')).decoder() },
};

const secondsOf = (decoded?: Decoded): number =>
  decoded?.channelData[0]?.length ? decoded.channelData[0].length / decoded.sampleRate : 0;

let decoder: StreamDecoder;

/** Apart from decoding, so that compiling the module is not counted against the peer. */
export async function preparePeer(id: string): Promise<void> {
  decoder = await WASM_PEERS[id]!.create();
}

/** Returns the seconds decoded. */
export async function decodeWithPeer(bytes: Uint8Array, chunkBytes: number): Promise<number> {
  let seconds = 0;
  for (let at = 0; at < bytes.length; at += chunkBytes) {
    seconds += secondsOf(await decoder.decode(bytes.subarray(at, at + chunkBytes)));
  }
  seconds += secondsOf(await decoder.flush?.());
  decoder.free();
  return seconds;
}
