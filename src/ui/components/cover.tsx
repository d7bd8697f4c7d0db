import { type CSSProperties, type ReactNode, useEffect, useState } from 'react';
import { library } from '../../library';
import { classes } from '../text';
import styles from './cover.module.css';

export function useThumbnail(coverId: string | undefined): string | undefined {
  const [loaded, setLoaded] = useState<{ coverId: string; url?: string }>();
  useEffect(() => {
    let isWanted = true;
    if (coverId) void library.thumbnailUrl(coverId).then((url) => isWanted && setLoaded({ coverId, url }));
    return () => void (isWanted = false);
  }, [coverId]);
  return coverId && (library.cachedThumbnailUrl(coverId) ?? (loaded?.coverId === coverId ? loaded.url : undefined));
}

function hashOf(name: string): number {
  let hash = 2166136261;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 16777619);
  return (hash ^ (hash >>> 15)) >>> 0;
}

export function generatedHue(name: string): number {
  return hashOf(name) % 360;
}

function patternOf(name: string): CSSProperties {
  const hash = hashOf(name);
  const centre = { '--x': `${55 + ((hash >>> 10) % 45)}%`, '--y': `${(hash >>> 20) % 45}%` };
  return { '--hue': generatedHue(name), ...centre } as CSSProperties;
}

function initialsOf(name: string): string {
  const words = name.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}'’]*/gu) ?? [];
  return words
    .slice(0, 2)
    .map((word) => [...word][0].toUpperCase())
    .join('');
}

interface CoverProps {
  coverId?: string;
  /** What a generated cover is made from. */
  name: string;
  /** A sharper picture to show instead of the thumbnail. */
  fullUrl?: string;
  isRound?: boolean;
  className?: string;
}

/** Decorative: the name always stands beside it. */
export function Cover({ coverId, name, fullUrl, isRound, className }: CoverProps): ReactNode {
  const url = useThumbnail(coverId);
  const [brokenUrl, setBrokenUrl] = useState<string>();
  const source = [fullUrl, url].find((candidate) => candidate && candidate !== brokenUrl);
  return (
    <span
      aria-hidden
      className={classes(
        styles.cover,
        !source && styles.generated,
        coverId && styles.waiting,
        isRound && styles.round,
        className,
      )}
      style={source ? undefined : patternOf(name)}
      data-initials={source ? undefined : initialsOf(name)}
    >
      {source && <img src={source} alt="" decoding="async" draggable={false} onError={() => setBrokenUrl(source)} />}
    </span>
  );
}
