import { ListMusic } from 'lucide-react';
import type { ReactNode } from 'react';
import { userData } from '../../library';
import { goTo } from '../routes';
import { useUserData } from '../state/library';
import { closeDialog } from '../state/overlays';
import { showToast } from '../state/toasts';
import { countOf } from '../text';
import styles from './overlays.module.css';
import { TextForm } from './text-form';

export function AddToPlaylist({ trackIds }: { trackIds: readonly string[] }): ReactNode {
  const playlists = useUserData((state) => state.playlists).filter((playlist) => playlist.query === undefined);

  function confirm(id: string, name: string): void {
    closeDialog();
    showToast(`${countOf(trackIds.length, 'song')} added to “${name}”.`, {
      action: { label: 'Open', run: () => goTo('playlists', id) },
    });
  }

  return (
    <>
      <TextForm
        label="New playlist"
        initial=""
        submitLabel="Create"
        onSubmit={(name) => confirm(userData.createPlaylist(name, { trackIds }), name)}
      />
      {playlists.length > 0 && (
        <ul className={styles.choices}>
          {playlists.map(({ id, name, trackIds: present }) => (
            <li key={id}>
              <button
                type="button"
                className={styles.item}
                onClick={() => {
                  void userData.addToPlaylist(id, trackIds);
                  confirm(id, name);
                }}
              >
                <ListMusic size={17} />
                <span className="one-line" dir="auto">
                  {name}
                </span>
                <small className="soft">{countOf(present.length, 'song')}</small>
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
