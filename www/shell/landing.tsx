import { kept } from '../state/kept.ts';
import { allExamples } from '../teach/examples.ts';
import { LESSONS } from '../teach/lessons.ts';
import { lessonLink } from '../teach/open-lesson.ts';
import { Button } from '../ui/controls.tsx';
import { Icon } from '../ui/icon.tsx';
import { chooseFile, pasteFromClipboard } from './intake.ts';
import { clearLink, linkedSpec, linkParameters } from './link.ts';
import { Motif } from './motif.tsx';
import { otherWork, WorkList } from './work.tsx';

function LinkedSettings() {
  const settings = [...linkParameters(linkedSpec.value)].map(([field, value]) => `${field} = ${value}`);
  if (settings.length === 0) return null;
  return (
    <p class="callout">
      This link will analyse your table with {settings.join(', ')}.<Button onClick={clearLink}>Use the defaults</Button>
    </p>
  );
}

export function Landing() {
  return (
    <main class="landing">
      <section class="hero">
        <div>
          <h1>See which variables depend directly on each other, and which of those edges are real.</h1>
          <div class="drop-zone">
            <p>
              <strong>Drop a table here</strong>
              CSV, Excel, SPSS, Stata, SAS, R, jamovi, JASP, Parquet, zip or tar
            </p>
            <div class="actions">
              <Button primary onClick={chooseFile}>
                Choose a file
              </Button>
              <Button onClick={pasteFromClipboard}>Paste cells</Button>
            </div>
          </div>
          <p class="promise">
            <Icon name="lock" /> Your data stays on this device. Nothing is uploaded
            {kept.value.length === 0 && ', and nothing is stored unless you ask'}.
          </p>
          <LinkedSettings />
        </div>
        {otherWork.value.length === 0 ? (
          <Motif />
        ) : (
          <section class="your-work" aria-labelledby="your-work">
            <h2 id="your-work">Your work</h2>
            <WorkList />
          </section>
        )}
      </section>
      <section aria-labelledby="examples">
        <h2 id="examples">Try an example</h2>
        <div class="cards examples">
          {allExamples()
            .filter(({ unlisted }) => !unlisted)
            .map(({ id, title, description }) => (
              <a key={id} class="card" href={`#example=${id}`}>
                <strong>{title}</strong>
                <span>{description}</span>
              </a>
            ))}
        </div>
      </section>
      <section class="learn" aria-labelledby="lessons">
        <h2 id="lessons">Learn how it works</h2>
        <div class="cards lessons">
          {LESSONS.map(({ title, summary }, index) => (
            <a key={title} class="card" href={lessonLink(index)} title={summary}>
              <span>{index + 1}</span>
              <strong>{title}</strong>
            </a>
          ))}
          <a class="card" href="#lab" title="Choose the truth, and watch it being found.">
            <span>
              <Icon name="sliders" />
            </span>
            <strong>Simulation lab</strong>
          </a>
        </div>
      </section>
    </main>
  );
}
