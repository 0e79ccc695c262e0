import { MODELS } from '../models/registry.ts';
import { aside } from '../state/desk.ts';
import { LESSONS } from '../teach/lessons.ts';
import { Button } from '../ui/controls.tsx';
import { Icon } from '../ui/icon.tsx';
import { chooseFile, pasteFromClipboard } from './intake.ts';
import { clearLink, linkedSpec, linkParameters } from './link.ts';
import { Motif } from './motif.tsx';
import { returnTo } from './places.ts';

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
          <h1>See which variables depend directly on each other, and which of those links are real.</h1>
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
            <Icon name="lock" /> Your data stays on this device. Nothing is uploaded or stored.
          </p>
          <LinkedSettings />
          {aside.value.map(({ id, source }) => (
            <Button key={id} onClick={() => returnTo(id)}>
              Back to {source?.name}
            </Button>
          ))}
        </div>
        <Motif />
      </section>
      <section aria-labelledby="examples">
        <h2 id="examples">Or try an example</h2>
        <div class="cards">
          {MODELS.flatMap(({ name, examples = [] }) =>
            examples.map(({ id, title, description, tag = name }) => (
              <a key={id} class="card" href={`#example=${id}`}>
                <strong>{title}</strong>
                <span>{description}</span>
                <span class="tag">{tag}</span>
              </a>
            )),
          )}
        </div>
      </section>
      <section aria-labelledby="lessons">
        <h2 id="lessons">Learn how it works</h2>
        <div class="cards three">
          {LESSONS.map(({ title, summary }, index) => (
            <a key={title} class="card" href={`#lesson=${index + 1}`}>
              <strong>
                {index + 1}. {title}
              </strong>
              <span>{summary}</span>
            </a>
          ))}
          <a class="card" href="#lab">
            <strong>Simulation lab</strong>
            <span>Choose the truth, and watch it being found.</span>
          </a>
        </div>
      </section>
    </main>
  );
}
