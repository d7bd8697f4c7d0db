import { registerInWorklet } from '../worklet-registry';
import { createDecoder } from './decoder';

registerInWorklet('ac3', createDecoder);
