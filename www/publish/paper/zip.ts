// Everything for a paper, in one zip. This file is loaded when it is first needed.

import { type Zippable, zipSync } from 'fflate';
import { message, type Result, source, viewed } from '../../state/store.ts';
import { drawingFile, FORMATS } from '../drawing.ts';
import { contentOf, exportFiles } from '../files.ts';
import { type Exhibits, exhibitsOf } from './exhibits.tsx';
import { methodsOf, resultsOf } from './text.ts';
import { wordDocument } from './word.ts';

/** Numbers get a sign that a spreadsheet reads, and text that it would run as a formula gets an apostrophe. */
function csvOf(rows: string[][]): Blob {
  const inert = (cell: string) =>
    /^−?[\d,.]+$/.test(cell) ? cell.replace('−', '-').replaceAll(',', '') : cell.replace(/^(?=[=+@-])/, "'");
  const quoted = (cell: string) => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return contentOf({
    media_type: 'text/csv',
    text: rows.map((row) => `${row.map((cell) => quoted(inert(cell))).join(',')}\n`).join(''),
  });
}

/** Points from the text to each figure and table. */
function guide({ figures, tables }: Exhibits): string {
  const topic = (caption: string) =>
    caption.split(/[.,] |\.$/)[0]?.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
  const first = (kind: string, all: { name: string; caption: string }[], wanted: string[], verb: string) =>
    all.flatMap(({ name, caption }, place) =>
      wanted.includes(name) ? `${kind} ${place + 1} ${verb} ${topic(caption)}.` : [],
    );
  return [
    ...first('Table', tables, ['descriptives'], 'gives'),
    ...first('Figure', figures, ['network', 'centrality', 'bridges'], 'shows'),
  ].join(' ');
}

export async function paperZip(shown: Result): Promise<Blob> {
  message.value = 'Drawing the figures and writing the document…';
  const report = viewed(shown);
  const [files, exhibits] = [await exportFiles(shown), await exhibitsOf(report)];
  const parts: Zippable = {};
  const add = async (path: string, content: Blob) => {
    parts[path] = [new Uint8Array(await content.arrayBuffer()), { level: /\.(png|pdf|docx)$/.test(path) ? 0 : 6 }];
  };
  const [opening, ...results] = resultsOf(report);
  const manuscript = {
    ...exhibits,
    ...methodsOf(report, files),
    title: `The network of ${source.value?.name}`,
    results: [`${opening} ${guide(exhibits)}`, ...results],
    warnings: report.notes.filter(({ level }) => level === 'warning').map((note) => note.message),
  };
  await add('paper.docx', await wordDocument(manuscript));
  const captions: string[] = [];
  for (const [place, { name, caption, drawing }] of exhibits.figures.entries()) {
    for (const format of FORMATS)
      await add(`figures/figure-${place + 1}-${name}.${format}`, await drawingFile(drawing, format));
    captions.push(`Figure ${place + 1}. ${caption}`);
  }
  for (const [place, { name, caption, rows }] of exhibits.tables.entries()) {
    await add(`tables/table-${place + 1}-${name}.csv`, csvOf(rows));
    captions.push(`Table ${place + 1}. ${caption}`);
  }
  await add('captions.txt', new Blob([`${captions.join('\n\n')}\n`]));
  await add('settings.json', new Blob([`${JSON.stringify(report.spec, null, 2)}\n`]));
  for (const file of files) await add(`results/${file.name}`, contentOf(file));
  message.value = undefined;
  return new Blob([zipSync(parts) as Uint8Array<ArrayBuffer>], { type: 'application/zip' });
}
