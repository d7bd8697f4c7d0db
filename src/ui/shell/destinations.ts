import {
  Disc3,
  Folder,
  Heart,
  ListMusic,
  type LucideIcon,
  Menu,
  Music2,
  PenLine,
  Search,
  Settings,
  Shapes,
  TriangleAlert,
  UserRound,
} from 'lucide-react';
import type { RouteName } from '../routes';

export interface Destination {
  route: RouteName;
  label: string;
  icon: LucideIcon;
}

export const DESTINATIONS = {
  search: { route: 'search', label: 'Search', icon: Search },
  albums: { route: 'albums', label: 'Albums', icon: Disc3 },
  artists: { route: 'artists', label: 'Artists', icon: UserRound },
  songs: { route: 'songs', label: 'Songs', icon: Music2 },
  genres: { route: 'genres', label: 'Genres', icon: Shapes },
  composers: { route: 'composers', label: 'Composers', icon: PenLine },
  folders: { route: 'folders', label: 'Folders', icon: Folder },
  playlists: { route: 'playlists', label: 'Playlists', icon: ListMusic },
  favourites: { route: 'favourites', label: 'Favourites', icon: Heart },
  problems: { route: 'problems', label: 'Problems', icon: TriangleAlert },
  settings: { route: 'settings', label: 'Settings', icon: Settings },
  more: { route: 'more', label: 'More', icon: Menu },
} as const satisfies Record<string, Destination>;
