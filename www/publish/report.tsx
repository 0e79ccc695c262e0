// The HTML report: the page's own views, drawn off screen and then frozen.

import type { File as ExportedFile, Report } from '#bindings';
import { mainExhibit } from '../graph/exhibit.ts';
import type { Exhibit } from '../graph/picture.ts';
import { views } from '../results/registry.ts';
import type { View } from '../results/view.ts';
import { type Result, source, viewed } from '../state/store.ts';
import { counted, whole } from '../ui/format.ts';
import { cssVariables, LIGHT } from '../ui/theme.ts';
import { figureOf } from './figure.ts';
import { exportFiles } from './files.ts';
import { methodsOf } from './paper/text.ts';
import { inStudio } from './studio.tsx';
import { toSvg } from './svg.ts';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

function Graph({ report, exhibit }: { report: Report; exhibit: Exhibit | undefined }) {
  if (!exhibit) return null;
  return (
    <figure>
      <div ref={(box) => box?.replaceChildren(toSvg(figureOf(report, exhibit)))} />
      <figcaption>
        <strong>{exhibit.headline.replace(/\.?$/, '.')}</strong> {exhibit.detail}
      </figcaption>
    </figure>
  );
}

function Section({ view, report }: { view: View; report: Report }) {
  return (
    <section class="view">
      <h2>{view.title}</h2>
      <view.component report={report} />
      <Graph report={report} exhibit={view.exhibit?.(report)} />
    </section>
  );
}

function Article({ report, files }: { report: Report; files: ExportedFile[] }) {
  const { methods, references } = methodsOf(report, files);
  const code = files.find(({ name }) => name.endsWith('.R'));
  const excluded = report.spec.exclude_rows ?? [];
  return (
    <main class="report">
      <header>
        <h1>The network of {source.value?.name}</h1>
        <p>
          {whole(report.data.rows)} of {counted(report.data.rows_in_file, 'row')} and{' '}
          {counted(report.nodes.length, 'variable')}, analysed with Edgewise.{' '}
          {excluded.length > 0 && `Rows excluded by the analyst: ${excluded.join(', ')}.`}{' '}
          {source.value?.credit && `Data: ${source.value.credit}.`}
        </p>
      </header>
      <Graph report={report} exhibit={mainExhibit(report)} />
      <section class="view">
        <h2>Methods</h2>
        <p class="methods">{methods}</p>
        <ul class="references">
          {references.map((reference) => (
            <li key={reference}>{reference}</li>
          ))}
        </ul>
      </section>
      {views.value
        .filter((view) => view.id !== 'pca' || report.pca)
        .toSorted((a, b) => Number(b.id === 'notes') - Number(a.id === 'notes'))
        .map((view) => (
          <Section key={view.id} view={view} report={report} />
        ))}
      <section class="view">
        <h2>To repeat this analysis</h2>
        <p>
          Give these settings to <code>edgewise fit --spec</code>, with the file whose SHA-256 is{' '}
          <code>{report.data.sha256}</code>.
        </p>
        <pre>{JSON.stringify(report.spec, null, 2)}</pre>
        {code && <p>The same fit in R:</p>}
        {code && <pre>{code.text}</pre>}
      </section>
    </main>
  );
}

/** Leaves in the copy of `live` only what means something without scripts. */
function freeze(live: Element): Element {
  const copy = live.cloneNode(true) as Element;
  const counterparts = <Kind extends Element>(selector: string) => {
    const copies = [...copy.querySelectorAll(selector)];
    return [...live.querySelectorAll<Kind>(selector)].map((original, index) => [original, copies[index]] as const);
  };
  for (const [list, twin] of counterparts<HTMLSelectElement>('select')) {
    twin?.replaceWith(Object.assign(document.createElement('strong'), { textContent: list.selectedOptions[0]?.text }));
  }
  for (const [canvas, twin] of counterparts<HTMLCanvasElement>('canvas')) {
    twin?.replaceWith(
      Object.assign(new Image(canvas.clientWidth), { src: canvas.toDataURL(), alt: canvas.ariaLabel ?? '' }),
    );
  }
  for (const button of copy.querySelectorAll('table button')) button.replaceWith(...button.childNodes);
  for (const control of copy.querySelectorAll('.toolbar, .actions, .segments, button, input')) control.remove();
  return copy;
}

function pageStyles(): string {
  const rules = [...document.styleSheets].flatMap((sheet) =>
    sheet.ownerNode?.parentElement === document.head ? [...sheet.cssRules] : [],
  );
  return `${rules.map((rule) => rule.cssText).join('\n')}\n:root{${cssVariables(LIGHT)}}`;
}

export async function htmlReport(shown: Result): Promise<Blob> {
  const files = await exportFiles(shown);
  return inStudio(<Article report={viewed(shown)} files={files} />, (studio) => {
    const page = document.implementation.createHTMLDocument(`The network of ${source.value?.name}`);
    const make = (tag: string, properties: object) => Object.assign(page.createElement(tag), properties);
    const charset = page.createElement('meta');
    charset.setAttribute('charset', 'utf-8');
    page.documentElement.lang = 'en';
    page.head.prepend(charset, make('meta', { httpEquiv: 'Content-Security-Policy', content: POLICY }));
    page.head.append(
      make('meta', { name: 'viewport', content: 'width=device-width' }),
      make('style', { textContent: pageStyles() }),
    );
    page.body.append(...freeze(studio).children);
    return new Blob([`<!doctype html>\n${page.documentElement.outerHTML}`], { type: 'text/html' });
  });
}
