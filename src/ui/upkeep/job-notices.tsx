import { Activity, FileAudio, type LucideIcon, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { type JobKind, jobs } from '../../library/upkeep/job';
import { Button } from '../components/button';
import { Notice } from '../shell/notice';
import { joinFacts } from '../text';

const LOOKS: Record<JobKind, { label: string; icon: LucideIcon }> = {
  loudness: { label: 'Measuring loudness', icon: Activity },
  verify: { label: 'Checking for damage', icon: ShieldCheck },
  export: { label: 'Saving as WAV', icon: FileAudio },
};

export function JobNotices(): ReactNode {
  return useStore(jobs).map(({ job, title, doneSeconds }) => {
    const { label, icon } = LOOKS[job.kind];
    const percent = Math.min(100, Math.floor((100 * doneSeconds) / (job.totalSeconds || 1)));
    return (
      <Notice
        key={job.id}
        icon={icon}
        message={joinFacts(label, `${percent}%`, title)}
        progress={{ label, done: doneSeconds, total: job.totalSeconds }}
      >
        <Button onClick={() => job.cancel()}>Cancel</Button>
      </Notice>
    );
  });
}
