import { Heart } from 'lucide-react';
import type { ReactNode } from 'react';
import { userData } from '../../library';
import { useUserData } from '../state/library';
import { IconButton } from './button';

export function FavouriteButton({
  trackId,
  ...rest
}: {
  trackId: string;
  className?: string;
  tabIndex?: number;
}): ReactNode {
  const isFavourite = useUserData((state) => state.stats.get(trackId)?.favouredAt !== undefined);
  return (
    <IconButton
      icon={Heart}
      label="Favourite"
      aria-pressed={isFavourite}
      isOn={isFavourite}
      isFilled={isFavourite}
      onClick={(event) => {
        event.stopPropagation();
        void userData.setFavourite([trackId], !isFavourite);
      }}
      {...rest}
    />
  );
}
