// A lesson's own screen: its words, the control that they speak of, and the graph.

import './lesson.css';
import { Stage } from '../graph/stage.tsx';
import { Status } from '../shell/status.tsx';
import { setField } from '../state/actions.ts';
import { report, spec } from '../state/store.ts';
import { Button, Segments, Slider } from '../ui/controls.tsx';
import { changeDesign, design } from './lab.ts';
import { Count } from './lab-controls.tsx';
import { LESSONS, type LessonControl } from './lessons.ts';
import { goToStep, lessonLink } from './open-lesson.ts';

const LAMBDAS = [0.01, 0.02, 0.03, 0.04, 0.06, 0.08, 0.1, 0.12, 0.14, 0.17, 0.2, 0.23, 0.27, 0.32, 0.4];

function Control({ control, at: [number, step] }: { control: LessonControl; at: [number, number] }) {
  if (control === 'rows') return <Count field="rows" label="Rows" />;
  if (control === 'new-sample') {
    return <Button onClick={() => changeDesign({ seed: (design.value.seed ?? 0) + 1 })}>Draw a new sample</Button>;
  }
  if (control === 'lambda') {
    const lambda = spec.value.lambda ?? 0;
    return (
      <Slider
        label="How sparse is the model?"
        text={`λ = ${lambda}`}
        max={LAMBDAS.length - 1}
        step={1}
        value={LAMBDAS.indexOf(lambda)}
        onChange={(index) => setField('lambda', LAMBDAS[index])}
      />
    );
  }
  const options = Object.entries(control.steps).map(([label, value]) => ({ label, value: value - 1 }));
  return (
    <div class="step-choice">
      <span aria-hidden="true">{control.label}</span>
      <Segments label={control.label} value={step} options={options} onChange={(to) => goToStep(number, to)} />
    </div>
  );
}

export function LessonScreen({ at }: { at: [lesson: number, step: number] }) {
  const [number, step] = at;
  const lesson = LESSONS[number];
  if (!lesson) return null;
  const { text, controls = [] } = lesson.steps[step] ?? {};
  const last = step === lesson.steps.length - 1;
  const next = () => {
    if (last) location.hash = LESSONS[number + 1] ? lessonLink(number + 1) : 'lab';
    else goToStep(number, step + 1);
  };
  return (
    <main class="lesson-screen">
      <section class="lesson" aria-label="Lesson">
        <div class="words" aria-live="polite">
          <h2>{lesson.title}</h2>
          <p>{text}</p>
        </div>
        <div class="controls">
          {controls.map((control) => (
            <Control key={typeof control === 'string' ? control : control.label} control={control} at={at} />
          ))}
        </div>
        <div class="turn">
          <Button disabled={step === 0} onClick={() => goToStep(number, step - 1)}>
            Back
          </Button>
          <span class="term">
            Step {step + 1} of {lesson.steps.length}
          </span>
          <Button primary onClick={next}>
            {!last ? 'Next' : LESSONS[number + 1] ? 'Next lesson' : 'On to the lab'}
          </Button>
        </div>
      </section>
      <div class={report.value ? 'bench' : 'bench empty'}>
        <Stage />
        <Status />
      </div>
    </main>
  );
}
