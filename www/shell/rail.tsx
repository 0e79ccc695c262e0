import type { ComponentChildren } from 'preact';
import { DataStep } from '../data/step.tsx';
import { DATA_SETTINGS } from '../settings/data.tsx';
import { SettingsForm } from '../settings/form.tsx';
import { ModelStep } from '../settings/model.tsx';
import { TRUST_SETTINGS } from '../settings/trust.tsx';
import { inspection, lacksData, report, source, threads } from '../state/store.ts';
import { LabControls } from '../teach/lab-controls.tsx';
import { Button } from '../ui/controls.tsx';
import { Icon } from '../ui/icon.tsx';
import { chooseFile } from './intake.ts';

function Step({ number, title, children }: { number: number; title: string; children: ComponentChildren }) {
  return (
    <section class="step" aria-label={title}>
      <h2>
        <span aria-hidden="true">{number}</span> {title}
      </h2>
      <fieldset class="stack" disabled={lacksData.value}>
        {children}
      </fieldset>
    </section>
  );
}

function Threads() {
  if (!threads.value) return null;
  const reason = crossOriginIsolated
    ? ''
    : ' Opened this way, the page cannot use more: results are the same, but slower.';
  return (
    <p class="rail-foot">
      <Icon name="lock" />
      <span>
        Computed on this device, on {threads.value === 1 ? 'one thread' : `${threads.value} threads`}.{reason}
      </span>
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
      <Threads />
    </aside>
  );
}
