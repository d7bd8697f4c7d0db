// The S-DSP's registers.

export const VOICES = 8;
/** Each voice has this many addresses, from its number times as many. */
export const VOICE_STRIDE = 0x10;

export const VOLUME_LEFT = 0;
export const VOLUME_RIGHT = 1;
export const PITCH_LOW = 2;
export const PITCH_HIGH = 3;
export const SOURCE = 4;
export const ADSR_1 = 5;
export const ADSR_2 = 6;
export const GAIN = 7;
export const ENVELOPE_OUT = 8;
export const SAMPLE_OUT = 9;

/** The right side's volumes lie one stride further. */
export const MAIN_VOLUME = 0x0c;
export const ECHO_VOLUME = 0x2c;
export const KEY_ON = 0x4c;
export const KEY_OFF = 0x5c;
export const FLAGS = 0x6c;
export const ENDED = 0x7c;
export const ECHO_FEEDBACK = 0x0d;
export const PITCH_MODULATION = 0x2d;
export const NOISE_VOICES = 0x3d;
export const ECHO_VOICES = 0x4d;
export const DIRECTORY_PAGE = 0x5d;
export const ECHO_PAGE = 0x6d;
export const ECHO_DELAY = 0x7d;
/** Eight, one stride apart. */
export const ECHO_FILTER = 0x0f;

export const FLAG_RESET = 0x80;
export const FLAG_MUTE = 0x40;
export const FLAG_ECHO_READ_ONLY = 0x20;
export const FLAG_NOISE_RATE = 0x1f;

export const signedByte = (byte: number): number => (byte << 24) >> 24;
export const clamp16 = (value: number): number => (value > 0x7fff ? 0x7fff : value < -0x8000 ? -0x8000 : value);
