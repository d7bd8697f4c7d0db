// How each kind of thing looks in a grid.
import { Folder as FolderIcon } from 'lucide-react';
import type { Album, Artist, Category, Folder } from '../../library/model';
import { hrefOf, type RouteName } from '../routes';
import { currentCatalogue } from '../state/library';
import { countOf, joinFacts } from '../text';
import type { Card } from './card-grid';

export function albumCard({ id, title, credit, year, coverId, tracks }: Album): Card {
  return { href: hrefOf('albums', id), title, subtitle: joinFacts(credit, year), coverId, tracks: () => tracks };
}

export function ownAlbumCard(album: Album): Card {
  return { ...albumCard(album), subtitle: joinFacts(album.year, countOf(album.trackCount, 'song')) };
}

export function categoryCard(route: RouteName, { id, name, coverId, albums, tracks }: Category): Card {
  const subtitle = albums.length > 0 ? countOf(albums.length, 'album') : countOf(tracks.length, 'song');
  return { href: hrefOf(route, id), title: name, subtitle, coverId, isRound: route !== 'genres', tracks: () => tracks };
}

export function artistCard(artist: Artist): Card {
  return categoryCard('artists', artist);
}

export function folderCard(folder: Folder): Card {
  const coverId = folder.tracks[0]?.coverId;
  return {
    href: hrefOf('folders', folder.id),
    title: folder.name,
    subtitle: countOf(folder.trackCount, 'song'),
    coverId,
    icon: coverId ? undefined : FolderIcon,
    tracks: () => currentCatalogue().tracksUnder(folder),
  };
}
