import { useErrorBoundary } from 'preact/hooks';
import type { Report } from '#bindings';
import { DataTab } from '../data/view.tsx';
import { Stage } from '../graph/stage.tsx';
import { Details } from '../results/details.tsx';
import { notesOf } from '../results/notes.tsx';
import { currentView, views } from '../results/registry.ts';
import type { View } from '../results/view.ts';
import { inspection, report } from '../state/store.ts';
import { openView, showView } from '../state/view.ts';
import { LessonCard } from '../teach/lesson.tsx';
import { IconButton } from '../ui/icon.tsx';
import { Status } from './status.tsx';

const showsData = () => openView.value === 'data' && inspection.value !== undefined;

function Tabs() {
  const current = showsData() ? 'data' : currentView.value?.id;
  const warnings = report.value ? notesOf(report.value, 'warning').length : 0;
  const tabs = [
    { id: undefined, title: 'Network' },
    ...(inspection.value ? [{ id: 'data', title: 'Data' }] : []),
    ...views.value,
  ];
  return (
    <nav class="tabs" aria-label="Results">
      {tabs.map(({ id, title }) => (
        <button key={title} type="button" aria-current={id === current} onClick={() => showView(id)}>
          {title}
          {id === 'notes' && warnings > 0 && <span class="badge">{warnings}</span>}
        </button>
      ))}
    </nav>
  );
}

function Side({ view, shown }: { view: View; shown: Report }) {
  // A view that fails must not take the analysis down with it.
  const [error] = useErrorBoundary((thrown) => console.error(thrown));
  return (
    <section class={view.wide ? 'side wide' : 'side'} aria-label={view.title}>
      <IconButton icon="close" label={`Close ${view.title}`} onClick={() => showView(undefined)} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div class="view" tabIndex={0}>
        {error ? (
          <p role="alert">This view could not be drawn. The other tabs and the exports still work.</p>
        ) : (
          <view.component report={shown} />
        )}
      </div>
      <Details />
    </section>
  );
}

export function Workspace() {
  const [shown, view] = [report.value, currentView.value];
  const data = showsData();
  return (
    <main class="workspace">
      <div>
        <LessonCard />
        <Tabs />
      </div>
      <div class={shown || data ? 'bench' : 'bench empty'}>
        {shown && !data && !view?.wide && <Stage />}
        {shown && view && <Side key={view.id} view={view} shown={shown} />}
        {data && (
          <section class="side wide" aria-label="The data">
            <div class="view">
              <DataTab />
            </div>
          </section>
        )}
        <Status />
      </div>
    </main>
  );
}
