import { Gauge, Moon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../components/button';
import { anchorOf, openMenu } from '../state/overlays';
import { changeSound, player, usePlayer } from '../state/player';

const SPEEDS = [0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3];
const SLEEP_MINUTES = [5, 15, 30, 45, 60, 90];

export function SpeedButton(): ReactNode {
  const current = usePlayer((state) => state.sound.speed);
  const choices = SPEEDS.map((speed) => ({
    label: `${speed}×`,
    isChosen: speed === current,
    run: () => changeSound({ speed }),
  }));
  return (
    <Button
      variant={current === 1 ? 'quiet' : 'plain'}
      icon={Gauge}
      aria-label={`Speed: ${current}×`}
      aria-haspopup="menu"
      onClick={(event) => openMenu('Speed', anchorOf(event), [choices])}
    >
      {current}×
    </Button>
  );
}

export function SleepButton(): ReactNode {
  const sleep = usePlayer((state) => state.sleep);
  const until =
    typeof sleep === 'number' ? new Date(sleep).toLocaleTimeString([], { timeStyle: 'short' }) : 'track ends';
  const choices = [
    ...SLEEP_MINUTES.map((minutes) => ({ label: `In ${minutes} minutes`, run: () => player.setSleep({ minutes }) })),
    { label: 'At the end of this track', run: () => player.setSleep('end-of-track') },
  ];
  const off = sleep !== undefined && { label: 'Turn off', run: () => player.setSleep(undefined) };
  return (
    <Button
      variant={sleep ? 'plain' : 'quiet'}
      icon={Moon}
      aria-haspopup="menu"
      onClick={(event) => openMenu('Sleep timer', anchorOf(event), [choices, [off]])}
    >
      {sleep ? `Until ${until}` : 'Sleep'}
    </Button>
  );
}
