import type { ComponentProps, CSSProperties, ReactNode } from 'react';
import { classes } from '../text';
import styles from './slider.module.css';

interface SliderProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string;
  value: number;
  min: number;
  max: number;
  /** The value in words, for screen readers. */
  valueText: string;
  /** Where the filled part starts; the minimum by default. */
  origin?: number;
  isVertical?: boolean;
  onChange(value: number): void;
}

export function Slider({
  label,
  valueText,
  origin,
  isVertical,
  onChange,
  className,
  ...input
}: SliderProps): ReactNode {
  const percentOf = (value: number): number => (100 * (value - input.min)) / (input.max - input.min || 1);
  const ends = [percentOf(origin ?? input.min), percentOf(input.value)];
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={valueText}
      className={classes(styles.slider, isVertical && styles.vertical, className)}
      style={{ '--from': `${Math.min(...ends)}%`, '--to': `${Math.max(...ends)}%` } as CSSProperties}
      onChange={(event) => onChange(event.target.valueAsNumber)}
      {...input}
    />
  );
}
