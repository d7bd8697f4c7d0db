import type { DecoderFactory } from './decoder';

const scope = globalThis as { spindleDecoders?: Map<string, DecoderFactory> };

/** A worklet cannot `import()`. Each codec is added as a module of its own, and meets the player on the global object. */
export const workletDecoders: Map<string, DecoderFactory> = (scope.spindleDecoders ??= new Map());

export function registerInWorklet<Setup>(codec: string, createDecoder: DecoderFactory<Setup>): void {
  workletDecoders.set(codec, createDecoder as DecoderFactory);
}
