// What was understood of the study, and what is still in doubt. Both stand above the graph.

import './study.css';
import type { Report } from '#bindings';
import { changeSpec } from '../state/actions.ts';
import { remedied } from '../state/spec.ts';
import { inspection, lacksData, type Result, source } from '../state/store.ts';
import { Icon } from '../ui/icon.tsx';
import { NoteActions } from '../ui/notes.tsx';
import { Popover } from '../ui/popover.tsx';
import { doubtsOf } from './design.ts';
import { CollectionChoice, DesignControls } from './form.tsx';
import { Offers } from './offers.tsx';

const MOST_DOUBTS_SHOWN = 3;

/** The step that undoes what was detected, and not asked for. */
function Undo({ shown: { report, spec } }: { shown: Result }) {
  const detected = { 'study-people': !spec.person, 'study-time': !spec.time, 'study-weights': !spec.weights };
  const [code] =
    Object.entries(detected).find(([code, open]) => open && report.notes.some((note) => note.code === code)) ?? [];
  const remedy = report.notes.find((note) => note.code === code)?.remedies?.[0];
  if (!remedy) return null;
  return (
    <button type="button" class="link" onClick={() => changeSpec((current) => remedied(current, remedy))}>
      {remedy.label}
    </button>
  );
}

export function StudyLine({ shown }: { shown: Result }) {
  const { study } = shown.report;
  if (!study || inspection.value?.layout.matrix) return null;
  const label = (
    <>
      <span>{study.sentence}</span> <Icon name="sliders" />
    </>
  );
  return (
    <div class="study">
      <Popover label={label} disabled={lacksData.value}>
        {() => (
          <div class="stack">
            <CollectionChoice />
            <DesignControls />
          </div>
        )}
      </Popover>
      {!lacksData.value && !study.lagged && <Undo shown={shown} />}
      {!lacksData.value && !source.value?.lesson && <Offers report={shown.report} />}
    </div>
  );
}

/** `said` is the headline, whose words are not repeated. */
export function Doubts({ report, said = '' }: { report: Report; said?: string }) {
  const [doubts, cause = ''] = [doubtsOf(report), report.study?.cause ?? undefined];
  if (doubts.length === 0) return null;
  const skipped = doubts.length === 1 && said.includes(cause) ? cause.length + 2 : 0;
  return (
    <ul class="doubts" aria-label="Doubts">
      {doubts.slice(0, MOST_DOUBTS_SHOWN).map((note) => (
        <li key={note.message} class="callout">
          <Icon name="warning" />
          <p>{note.message.slice(skipped)}</p>
          {!lacksData.value && <NoteActions note={note} />}
        </li>
      ))}
    </ul>
  );
}
