import type { Report, ReportEdge } from '#bindings';
import { circle } from '../graph/arrange.ts';
import { mainExhibit } from '../graph/exhibit.ts';
import { layout, restoreLayout } from '../graph/layout.ts';
import { drawn, type Exhibit, type Picture } from '../graph/picture.ts';
import { engine } from '../state/engine.ts';
import { byPair } from '../state/lookup.ts';
import { message, source } from '../state/store.ts';
import { showView, usualExhibit } from '../state/view.ts';
import { Button } from '../ui/controls.tsx';
import { openLab } from './lab.ts';
import { LESSONS } from './lessons.ts';

function correlationExhibit(correlations: ReportEdge[], besideNetwork: boolean): (report: Report) => Exhibit {
  const titled = (title: string, edges: ReportEdge[]): Picture => ({
    title: besideNetwork ? title : undefined,
    group: null,
    directed: false,
    edges: edges.map((edge) => drawn(edge)),
    edgeCount: edges.length,
  });
  const sample = source.value;
  return (report) => {
    // The correlations are those of the lesson's own sample.
    if (source.value !== sample) return mainExhibit(report);
    const confirmed = byPair(report.edge_tests?.edges.filter((edge) => edge.significant) ?? []);
    const network = besideNetwork
      ? [titled('Partial correlations', report.networks[0]?.edges.filter(confirmed) ?? [])]
      : [];
    return {
      headline: besideNetwork ? 'The same data, two ways' : 'Every pair is correlated',
      pictures: [titled('Correlations', correlations), ...network],
      weightName: 'strength',
    };
  };
}

export async function openLesson(lesson: number, step = 0): Promise<void> {
  const { design, spec = {}, shows, view } = LESSONS[lesson]?.steps[step] ?? {};
  if (!design) {
    message.value = 'This link names a lesson that this version of Edgewise does not have.';
    return;
  }
  await openLab(design, { model: 'gaussian', ...spec }, [lesson, step], shows && mainExhibit);
  const { bytes, lesson: shown } = source.value ?? {};
  if (!bytes || shown?.[0] !== lesson || shown[1] !== step) return;
  showView(view);
  if (shows !== 'correlations' && shows !== 'both') return;
  const correlations = await engine.job((calls) => calls.correlations(spec), { table: { bytes, spec } });
  if (source.value?.bytes !== bytes) return;
  // On a line, the edges between distant variables would lie on top of the chain.
  restoreLayout(circle(layout.value.length));
  usualExhibit.value = correlationExhibit(correlations, shows === 'both');
}

export function LessonCard() {
  const [number = -1, step = 0] = source.value?.lesson ?? [];
  const lesson = LESSONS[number];
  if (!lesson) return null;
  const last = step === lesson.steps.length - 1;
  const next = () => {
    if (last) location.hash = LESSONS[number + 1] ? `lesson=${number + 2}` : 'lab';
    else void openLesson(number, step + 1);
  };
  return (
    <section class="lesson" aria-label="Lesson">
      <div aria-live="polite">
        <h2>
          {lesson.title}{' '}
          <span class="term">
            Step {step + 1} of {lesson.steps.length}
          </span>
        </h2>
        <p>{lesson.steps[step]?.text}</p>
      </div>
      <div class="actions">
        <Button disabled={step === 0} onClick={() => openLesson(number, step - 1)}>
          Back
        </Button>
        <Button primary onClick={next}>
          {!last ? 'Next' : LESSONS[number + 1] ? 'Next lesson' : 'On to the lab'}
        </Button>
      </div>
    </section>
  );
}
