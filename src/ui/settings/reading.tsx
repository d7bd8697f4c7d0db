import type { ReactNode } from 'react';
import { library } from '../../library';
import { LEGACY_ENCODINGS } from '../../tags/legacy/encodings';
import { Button } from '../components/button';
import { useLibrary } from '../state/library';
import { showToast, succeeded } from '../state/toasts';
import { Group, Row, SelectRow } from './controls';

const SONG_MINUTES = [1, 2, 3, 4, 5, 10];
const LOOP_COUNTS = [1, 2, 3, 4, 5, 10];

async function rebuild(): Promise<void> {
  if (succeeded(await library.rebuildCache())) showToast('All tags were read again.');
}

export function ReadingSettings(): ReactNode {
  const { legacyEncoding = '', defaultSongSeconds, loopCount } = useLibrary((state) => state.readOptions);
  return (
    <Group title="Reading files">
      <SelectRow
        label="Encoding of old tags"
        hint="Choose one if names come out garbled."
        value={legacyEncoding}
        options={[['', 'Automatic'], ...LEGACY_ENCODINGS.map(({ label, name }) => [label, name] as const)]}
        onChange={(label) => void library.setReadOptions({ legacyEncoding: label || undefined })}
      />
      <SelectRow
        label="Length of chip tunes"
        hint="For songs whose file gives none."
        value={defaultSongSeconds}
        options={SONG_MINUTES.map((minutes) => [minutes * 60, `${minutes} min`])}
        onChange={(seconds) => void library.setReadOptions({ defaultSongSeconds: seconds })}
      />
      <SelectRow
        label="Loops"
        hint="How often the looped part of a module, chip tune or ADX file plays."
        value={loopCount}
        options={LOOP_COUNTS.map((count) => [count, count === 1 ? 'Once' : `${count} times`])}
        onChange={(count) => void library.setReadOptions({ loopCount: count })}
      />
      <Row label="Tag cache" hint="Playlists, ratings and history are kept.">
        <Button onClick={() => void rebuild()}>Read all tags again</Button>
      </Row>
    </Group>
  );
}
