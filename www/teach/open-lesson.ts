import { batch } from '@preact/signals';
import type { Spec } from '#bindings';
import { circle } from '../graph/arrange.ts';
import { restoreLayout } from '../graph/layout.ts';
import { open, refuse, replaceSource } from '../state/actions.ts';
import { prepareToOpen } from '../state/desk.ts';
import { engine } from '../state/engine.ts';
import { message, report, type Source, source, spec } from '../state/store.ts';
import { select, usualExhibit } from '../state/view.ts';
import { design, sampleOf } from './lab.ts';
import { exhibitFor } from './lesson-exhibits.ts';
import { LESSONS, type Lesson, type LessonStep } from './lessons.ts';

export const lessonLink = (lesson: number, step = 0) => `#lesson=${lesson + 1}${step > 0 ? `&step=${step + 1}` : ''}`;

async function tableOf({ data }: LessonStep): Promise<Partial<Source> & { bytes: Uint8Array }> {
  return typeof data === 'function' ? { bytes: new TextEncoder().encode((await data()).default) } : sampleOf(data);
}

function place({ places }: Lesson): void {
  const nodes = report.value?.nodes ?? [];
  if (places === 'circle') restoreLayout(circle(nodes.length));
  else if (places) restoreLayout(nodes.map(({ name }) => places[name] ?? [0.5, 0.5]));
}

/** Both are counted from 0. */
export async function openLesson(number: number, stepNumber = 0): Promise<void> {
  const lesson = LESSONS[number];
  const step = lesson?.steps[stepNumber];
  if (!lesson || !step) {
    message.value = 'This link names a lesson that this version of Edgewise does not have.';
    return;
  }
  const wanted = prepareToOpen();
  try {
    const settings: Spec = { model: 'gaussian', ...step.spec };
    const table = { ...(await tableOf(step)), name: `Lesson ${number + 1}`, credit: 'Simulated data' };
    const correlations =
      step.shows === 'correlations'
        ? await engine.job((calls) => calls.correlations({}), { table: { bytes: table.bytes, spec: {} } })
        : [];
    if (!wanted()) return;
    const shown: Source = { ...table, lesson: [number, stepNumber] };
    const exhibit = exhibitFor(step.shows, correlations);
    await batch(() => {
      if (table.design) design.value = table.design;
      if (source.value?.lesson?.[0] !== number) {
        const running = open(shown, settings);
        usualExhibit.value = exhibit;
        return running;
      }
      // Within a lesson, the last picture stays until the next is ready.
      select(undefined);
      spec.value = settings;
      return replaceSource(shown);
    });
    if (source.value?.lesson !== shown.lesson) return;
    usualExhibit.value = exhibit;
    place(lesson);
  } catch (error) {
    if (wanted()) refuse(lesson.title, error);
  }
}

/** Moves within the lesson on screen. The address follows, and Back still leaves the lesson. */
export function goToStep(number: number, step: number): void {
  history.replaceState(null, '', lessonLink(number, step));
  void openLesson(number, step);
}
