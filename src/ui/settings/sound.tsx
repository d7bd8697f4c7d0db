import type { ReactNode } from 'react';
import { FASTEST_SPEED, SLOWEST_SPEED } from '../../dsp/time-stretcher';
import type { ReplayGainMode } from '../../playback/sound-settings';
import { changeSound, usePlayer } from '../state/player';
import { formatDecibels, formatRate } from '../text';
import { Group, SelectRow, SliderRow, SwitchRow } from './controls';

const REPLAY_GAIN_MODES: [ReplayGainMode, string][] = [
  ['off', 'Off'],
  ['auto', 'Automatic'],
  ['track', 'By track'],
  ['album', 'By album'],
];
const OUTPUT_RATES = [0, 44_100, 48_000, 88_200, 96_000, 176_400, 192_000];

export function LevellingSettings(): ReactNode {
  const { replayGain, preampDb, preventsClipping } = usePlayer((state) => state.sound);
  return (
    <Group title="Even volume">
      <SelectRow
        label="ReplayGain"
        hint="Automatic goes by album when an album plays in order, and by track otherwise."
        value={replayGain}
        options={REPLAY_GAIN_MODES}
        onChange={(mode) => changeSound({ replayGain: mode })}
      />
      {replayGain !== 'off' && (
        <>
          <SliderRow
            label="Preamp"
            min={-12}
            max={12}
            step={0.5}
            origin={0}
            value={preampDb}
            valueText={formatDecibels(preampDb)}
            onChange={(value) => changeSound({ preampDb: value })}
          />
          <SwitchRow
            label="Prevent clipping"
            hint="Holds the gain back where a peak would pass full scale."
            isOn={preventsClipping}
            onChange={(isOn) => changeSound({ preventsClipping: isOn })}
          />
        </>
      )}
    </Group>
  );
}

export function PlaybackSettings(): ReactNode {
  const { crossfadeSeconds, speed, hasCrossfeed, isMono, balance, outputRate } = usePlayer((state) => state.sound);
  const balanceText =
    balance === 0 ? 'Centre' : `${Math.round(Math.abs(balance) * 100)}% ${balance < 0 ? 'left' : 'right'}`;
  return (
    <Group title="Playback">
      <SliderRow
        label="Crossfade"
        hint="An album’s own joins stay gapless."
        min={0}
        max={12}
        value={crossfadeSeconds}
        valueText={crossfadeSeconds ? `${crossfadeSeconds} s` : 'Off'}
        onChange={(value) => changeSound({ crossfadeSeconds: value })}
      />
      <SliderRow
        label="Speed"
        hint="The pitch stays the same."
        min={SLOWEST_SPEED}
        max={FASTEST_SPEED}
        step={0.05}
        origin={1}
        value={speed}
        valueText={`${speed}×`}
        onChange={(value) => changeSound({ speed: value })}
      />
      <SliderRow
        label="Balance"
        min={-1}
        max={1}
        step={0.05}
        origin={0}
        value={balance}
        valueText={balanceText}
        onChange={(value) => changeSound({ balance: value })}
      />
      <SwitchRow label="Mono" isOn={isMono} onChange={(isOn) => changeSound({ isMono: isOn })} />
      <SwitchRow
        label="Headphone crossfeed"
        hint="Softens hard left and right, as loudspeakers do."
        isOn={hasCrossfeed}
        onChange={(isOn) => changeSound({ hasCrossfeed: isOn })}
      />
      <SelectRow
        label="Output sample rate"
        hint="Music at this rate is not resampled by Spindle."
        value={outputRate}
        options={OUTPUT_RATES.map((rate) => [rate, rate ? formatRate(rate) : 'Same as device'])}
        onChange={(rate) => changeSound({ outputRate: rate })}
      />
    </Group>
  );
}
