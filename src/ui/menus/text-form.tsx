import { type ReactNode, useState } from 'react';
import { Button } from '../components/button';
import { closeDialog } from '../state/overlays';
import styles from './overlays.module.css';

interface TextFormProps {
  label: string;
  initial: string;
  submitLabel: string;
  onSubmit(text: string): void;
}

export function TextForm({ label, initial, submitLabel, onSubmit }: TextFormProps): ReactNode {
  const [text, setText] = useState(initial);
  return (
    <form
      className={styles.form}
      onSubmit={(event) => {
        event.preventDefault();
        closeDialog();
        onSubmit(text.trim());
      }}
    >
      <input
        type="text"
        dir="auto"
        aria-label={label}
        placeholder={label}
        value={text}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setText(event.target.value)}
      />
      <Button type="submit" variant="primary" disabled={text.trim() === ''}>
        {submitLabel}
      </Button>
    </form>
  );
}
