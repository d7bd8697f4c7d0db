import { useStore } from 'zustand';
import { library, userData } from '../../library';
import type { LibraryState, UserDataState } from '../../library/api';
import type { Catalogue, Track } from '../../library/model';

export function useLibrary<Value>(select: (state: LibraryState) => Value): Value {
  return useStore(library.store, select);
}

export function useCatalogue(): Catalogue {
  return useLibrary((state) => state.catalogue);
}

export function useUserData<Value>(select: (state: UserDataState) => Value): Value {
  return useStore(userData.store, select);
}

export function currentCatalogue(): Catalogue {
  return library.store.getState().catalogue;
}

export function idsOf(tracks: readonly Track[]): string[] {
  return tracks.map((track) => track.id);
}
