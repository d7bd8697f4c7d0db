import { Fragment, type ReactNode, useMemo } from 'react';
import type { Catalogue, Folder } from '../../library/model';
import { Page, PageHeader } from '../components/page';
import { PlayButtons } from '../components/play-buttons';
import { CardGrid } from '../lists/card-grid';
import { folderCard } from '../lists/cards';
import { useSortedGroups, useSortedTracks } from '../lists/sorting';
import { TrackList } from '../lists/track-list';
import { hrefOf } from '../routes';
import { useCatalogue } from '../state/library';
import { countOf } from '../text';
import { NotFoundPage } from './plain';

const NO_TRACKS: Folder['tracks'] = [];

function ancestorsOf(folder: Folder, catalogue: Catalogue): Folder[] {
  const parent = folder.parentId === undefined ? undefined : catalogue.folder(folder.parentId);
  return parent ? [...ancestorsOf(parent, catalogue), parent] : [];
}

function Breadcrumbs({ ancestors }: { ancestors: Folder[] }): ReactNode {
  return [{ id: '', name: 'Folders' }, ...ancestors].map(({ id, name }) => (
    <Fragment key={id}>
      <a className="link" href={hrefOf('folders', id)} dir="auto">
        {name}
      </a>
      {' / '}
    </Fragment>
  ));
}

export function FoldersPage({ id }: { id: string }): ReactNode {
  const catalogue = useCatalogue();
  const folder = id ? catalogue.folder(id) : undefined;
  const folders = useSortedGroups('folders', folder?.folders ?? catalogue.folders);
  const tracks = useSortedTracks('folder-songs', folder?.tracks ?? NO_TRACKS, 'File name');
  const everything = useMemo(() => (folder ? catalogue.tracksUnder(folder) : NO_TRACKS), [catalogue, folder]);
  if (id && !folder) return <NotFoundPage />;
  return (
    <Page>
      <PageHeader
        title={folder?.name ?? 'Folders'}
        facts={
          folder ? <Breadcrumbs ancestors={ancestorsOf(folder, catalogue)} /> : countOf(folders.items.length, 'folder')
        }
      >
        {folder && <PlayButtons tracks={folders.items.length > 0 ? everything : tracks.items} />}
        {folders.items.length > 0 ? folders.sortButton : tracks.sortButton}
      </PageHeader>
      {folders.items.length > 0 && <CardGrid label="Folders" items={folders.items} cardOf={folderCard} />}
      {tracks.items.length > 0 && <TrackList label="Songs" tracks={tracks.items} />}
    </Page>
  );
}
