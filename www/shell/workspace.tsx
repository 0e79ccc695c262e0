import { useErrorBoundary, useRef } from 'preact/hooks';
import type { Report } from '#bindings';
import { DataTab } from '../data/view.tsx';
import { Stage } from '../graph/stage.tsx';
import { Explain } from '../help/explain.tsx';
import { wordsOf } from '../help/words.ts';
import { Details } from '../results/details.tsx';
import { currentView } from '../results/registry.ts';
import type { View } from '../results/view.ts';
import { history, report, source } from '../state/store.ts';
import { showView } from '../state/view.ts';
import { Icon, IconButton } from '../ui/icon.tsx';
import { Status } from './status.tsx';
import { Siblings, showsData, Tabs } from './tabs.tsx';

function Body({ view, shown }: { view: View; shown: Report }) {
  // A view that fails must not take the analysis down with it.
  const [error] = useErrorBoundary((thrown) => console.error(thrown));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div class="view" tabIndex={0}>
      {error ? (
        <p role="alert">This view could not be drawn. The other tabs and the exports still work.</p>
      ) : (
        <view.component report={shown} />
      )}
    </div>
  );
}

function Side({ view, shown }: { view: View; shown: Report }) {
  const box = useRef<HTMLElement>(null);
  return (
    <section class={view.wide ? 'side wide' : 'side'} aria-label={view.title} ref={box}>
      <header class="side-head">
        <Siblings view={view} />
        <Explain about={() => `${view.title} ${wordsOf(box.current?.querySelector('.view'))}`} />
        <IconButton icon="close" label={`Close ${view.title}`} onClick={() => showView(undefined)} />
      </header>
      <Body key={view.id} view={view} shown={shown} />
      <Details />
    </section>
  );
}

/** It describes the example as it opens, so it goes with the first change. */
function Notice() {
  const notice = source.value?.notice;
  if (!notice || history.value.length > 0) return null;
  return (
    <p class="notice">
      <Icon name="info" /> {notice}
    </p>
  );
}

export function Workspace() {
  const [shown, view] = [report.value, currentView.value];
  const data = showsData();
  return (
    <main class="workspace">
      <div>
        <Tabs />
        <Notice />
      </div>
      <div class={shown || data ? 'bench' : 'bench empty'}>
        {shown && !data && !view?.wide && <Stage />}
        {shown && view && <Side view={view} shown={shown} />}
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
