import type { ReactNode } from 'react';
import { Button } from '../components/button';
import { useLibrary } from '../state/library';
import { withUpkeep } from '../upkeep/resume';
import { Group, Row } from './controls';

export function UpkeepSettings(): ReactNode {
  const tracks = useLibrary((state) => state.catalogue.tracks);
  const isEmpty = tracks.length === 0;
  return (
    <Group title="Look after your collection">
      <Row label="Loudness" hint="Lets ReplayGain work on music that has no tags for it. Your files are not changed.">
        <Button disabled={isEmpty} onClick={() => withUpkeep(({ measure }) => measure(tracks))}>
          Measure everything
        </Button>
      </Row>
      <Row label="Damage" hint="Decodes every file and lists the damaged ones under Problems.">
        <Button disabled={isEmpty} onClick={() => withUpkeep(({ verify }) => verify(tracks))}>
          Check everything
        </Button>
      </Row>
    </Group>
  );
}
