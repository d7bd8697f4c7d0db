// A score is one song written out from start to end, with its song list and patterns already followed.

/** An event is its kind, a voice and a value. */
export const EVENT_BYTES = 3;

export const enum ScoreEvent {
  /** Lets the voices sound for `value` + 1 ticks. */
  Wait,
  Note,
  Instrument,
  /** From 0 to `FULL_LEVEL`. */
  Level,
  /** How many steps the voices take at each tick. */
  StepsPerTick,
}

export const FULL_LEVEL = 15;
export const LONGEST_WAIT = 256;
