import type { ComponentProps, ReactNode } from 'react';
import { Slider } from '../components/slider';
import styles from './settings.module.css';

interface Labelled {
  label: string;
  hint?: string;
}

export function Group({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className={styles.group}>
      <h2>{title}</h2>
      <div className={styles.card}>{children}</div>
    </section>
  );
}

export function Row({ label, hint, children }: Labelled & { children?: ReactNode }): ReactNode {
  return (
    <div className={styles.row}>
      <div className={styles.label}>
        <p>
          <bdi>{label}</bdi>
        </p>
        {hint && <p className="soft">{hint}</p>}
      </div>
      <div className={styles.control}>{children}</div>
    </div>
  );
}

export function SwitchRow({
  isOn,
  onChange,
  ...labels
}: Labelled & { isOn: boolean; onChange(isOn: boolean): void }): ReactNode {
  return (
    <Row {...labels}>
      <input
        type="checkbox"
        role="switch"
        className={styles.switch}
        aria-label={labels.label}
        checked={isOn}
        onChange={(event) => onChange(event.target.checked)}
      />
    </Row>
  );
}

interface SelectRowProps<Value> extends Labelled {
  value: Value;
  options: readonly (readonly [value: Value, label: string])[];
  onChange(value: Value): void;
}

export function SelectRow<Value extends string | number>({
  value,
  options,
  onChange,
  ...labels
}: SelectRowProps<Value>): ReactNode {
  return (
    <Row {...labels}>
      <select
        aria-label={labels.label}
        value={value}
        onChange={(event) => onChange(options[event.target.selectedIndex][0])}
      >
        {options.map(([option, label]) => (
          <option key={option} value={option}>
            {label}
          </option>
        ))}
      </select>
    </Row>
  );
}

export function SliderRow({ hint, ...slider }: Labelled & ComponentProps<typeof Slider>): ReactNode {
  return (
    <Row label={slider.label} hint={hint}>
      <div className={styles.slider}>
        <Slider {...slider} />
        <span className="soft">{slider.valueText}</span>
      </div>
    </Row>
  );
}
