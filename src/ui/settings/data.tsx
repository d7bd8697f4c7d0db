import { Download, Upload } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { library, storage } from '../../library';
import { Button } from '../components/button';
import { chooseFiles } from '../state/adding';
import { showToast, succeeded } from '../state/toasts';
import { download } from '../system/download';
import { countOf, formatBytes, joinFacts } from '../text';
import { Group, Row } from './controls';

async function backUp(): Promise<void> {
  const { fileName, text } = await library.backUp();
  download(fileName, new Blob([text], { type: 'application/json' }));
}

async function restore(): Promise<void> {
  const [file] = (await chooseFiles({ accept: '.json,application/json' })) ?? [];
  if (!file) return;
  const outcome = await library.restore(file);
  if (!succeeded(outcome)) return;
  const waiting =
    outcome.missingFiles > 0
      ? ` ${countOf(outcome.missingFiles, 'file')} will be linked when you add their folder.`
      : '';
  showToast(`Backup restored, with ${countOf(outcome.playlists, 'playlist')}.${waiting}`);
}

async function protect(): Promise<void> {
  if (!(await storage.requestPersistence()))
    showToast('The browser said no. Installing Spindle usually changes its mind.');
}

export function DataSettings(): ReactNode {
  const { isPersistent, usedBytes, quotaBytes } = useStore(storage.store);
  useEffect(() => void storage.measure(), []);
  const space =
    usedBytes !== undefined &&
    quotaBytes !== undefined &&
    `${formatBytes(usedBytes)} of ${formatBytes(quotaBytes)} used`;
  return (
    <Group title="Your data">
      <Row label="Backup" hint="Playlists, favourites, ratings, history and settings, in one file.">
        <Button icon={Download} onClick={() => void backUp()}>
          Back up
        </Button>
        <Button icon={Upload} onClick={() => void restore()}>
          Restore
        </Button>
      </Row>
      <Row
        label="Storage"
        hint={joinFacts(
          space,
          isPersistent ? 'Protected from clean-ups' : 'The browser may clear it when space runs low',
        )}
      >
        {!isPersistent && <Button onClick={() => void protect()}>Protect</Button>}
      </Row>
    </Group>
  );
}
