import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { classes } from '../text';
import styles from './button.module.css';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  variant?: 'primary' | 'plain' | 'quiet';
  /** Draws the icon solid. */
  isFilled?: boolean;
}

export function Button({
  icon: Icon,
  variant = 'plain',
  isFilled,
  className,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button type="button" className={classes(styles.button, styles[variant], className)} {...rest}>
      {Icon && <Icon size={17} fill={isFilled ? 'currentColor' : 'none'} />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  icon: LucideIcon;
  label: string;
  isOn?: boolean;
}

export function IconButton({
  icon: Icon,
  label,
  variant = 'quiet',
  isFilled,
  isOn,
  className,
  ...rest
}: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className={classes(styles.button, styles.icon, styles[variant], isOn && styles.on, className)}
      {...rest}
    >
      <Icon size={19} fill={isFilled ? 'currentColor' : 'none'} />
    </button>
  );
}
