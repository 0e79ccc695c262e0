import type { ComponentChildren } from 'preact';
import { DataStep } from '../data/step.tsx';
import { FULL_MEMORY, largestFile, mebibytes } from '../engine/limits.ts';
import { DATA_SETTINGS } from '../settings/data.tsx';
import { SettingsForm } from '../settings/form.tsx';
import { ModelStep } from '../settings/model.tsx';
import { TRUST_SETTINGS } from '../settings/trust.tsx';
import { inspection, lacksData, memory, report, source, threads } from '../state/store.ts';
import { LabControls } from '../teach/lab-controls.tsx';
import { Button } from '../ui/controls.tsx';
import { chooseFile } from './intake.ts';

function Step({ number, title, children }: { number: number; title: string; children: ComponentChildren }) {
  return (
    <section class="step" aria-label={title}>
      <h2>
        <span aria-hidden="true">{number}</span> {title}
      </h2>
      <div class="step-body">
        <fieldset class="stack" disabled={lacksData.value}>
          {children}
        </fieldset>
      </div>
    </section>
  );
}

/** Says so when the device gave the engine less than it asked for. */
function Means() {
  const slow = threads.value === 1 && navigator.hardwareConcurrency > 1 && !location.search.includes('threads=1');
  const small = memory.value < FULL_MEMORY;
  if (!slow && !small) return null;
  return (
    <p class="rail-foot">
      {slow && 'Computed on one thread. The page cannot use more here: results are the same, but slower. '}
      {small &&
        `This device allows ${mebibytes(memory.value)} of memory, and so files of up to ${mebibytes(largestFile(memory.value))}.`}
    </p>
  );
}

export function Rail() {
  const usable = inspection.value !== undefined || report.value !== undefined;
  return (
    <aside class="rail" aria-label="Settings">
      {lacksData.value && (
        <p class="callout">
          This analysis was saved without its data. To change it, add {source.value?.name}.
          <Button onClick={chooseFile}>Add the data</Button>
        </p>
      )}
      <Step number={1} title="Data">
        {source.value?.design ? <LabControls /> : <DataStep />}
        <SettingsForm settings={DATA_SETTINGS} />
      </Step>
      <Step number={2} title="Model">
        {usable && <ModelStep />}
      </Step>
      <Step number={3} title="Trust">
        {usable && <SettingsForm settings={TRUST_SETTINGS} />}
      </Step>
      <Means />
    </aside>
  );
}
