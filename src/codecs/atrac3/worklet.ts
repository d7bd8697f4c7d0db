import { registerInWorklet } from '../worklet-registry';
import { createDecoder } from './decoder';

registerInWorklet('atrac3', createDecoder);
