import { CircleCheck, FileWarning } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../components/button';
import { EmptyState } from '../components/empty-state';
import { Page, PageHeader } from '../components/page';
import { useLibrary } from '../state/library';
import { countOf } from '../text';
import styles from './problems.module.css';

/** Rows wrap to show whole paths, so they come in batches rather than in a virtual list. */
const BATCH = 200;

export function ProblemsPage(): ReactNode {
  const problems = useLibrary((state) => state.problems);
  const roots = useLibrary((state) => state.roots);
  const [shown, setShown] = useState(BATCH);
  return (
    <Page>
      <PageHeader
        title="Problems"
        facts={
          problems.length > 0 && `${countOf(problems.length, 'problem')}. Spindle never changes or deletes your files.`
        }
      />
      {problems.length === 0 && (
        <EmptyState icon={CircleCheck} title="No problems" message="Every music file in your folders could be read." />
      )}
      <ul className={styles.problems}>
        {problems.slice(0, shown).map(({ id, rootId, path, message }) => (
          <li key={id}>
            <FileWarning size={19} />
            <div>
              <p className={styles.path}>
                <span>{roots.find((root) => root.id === rootId)?.name}/</span>
                <bdi>{path}</bdi>
              </p>
              <p className={styles.cause}>{message}</p>
            </div>
          </li>
        ))}
      </ul>
      {shown < problems.length && <Button onClick={() => setShown(shown + BATCH)}>Show more</Button>}
    </Page>
  );
}
