import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../components/button';
import { EmptyState } from '../components/empty-state';
import { Page, PageHeader } from '../components/page';
import { goTo } from '../routes';
import { MoreLinks } from '../shell/navigation';
import styles from './plain.module.css';

const PLACEHOLDER_COVERS = 12;

export function LoadingPage(): ReactNode {
  return (
    <Page>
      <h1 className="visually-hidden">Loading your library</h1>
      <div className={styles.placeholders}>
        {Array.from({ length: PLACEHOLDER_COVERS }, (_, index) => (
          <div key={index} />
        ))}
      </div>
    </Page>
  );
}

export function NotFoundPage(): ReactNode {
  return (
    <Page>
      <EmptyState
        isWholePage
        icon={SearchX}
        title="Not in your library"
        message="It may have been renamed, retagged or removed."
      >
        <Button onClick={() => goTo('albums')}>Go to albums</Button>
      </EmptyState>
    </Page>
  );
}

export function MorePage(): ReactNode {
  return (
    <Page>
      <PageHeader title="More" />
      <MoreLinks />
    </Page>
  );
}
