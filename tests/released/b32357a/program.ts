// A program as a user of this release would write it.

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import {
  type AnalyzeOptions,
  analyze,
  EdgewiseError,
  type ErrorKind,
  type Note,
  type Progress,
  type Report,
  type ReportEdge,
  type ReportNetwork,
  type ReportNode,
  type Spec,
  type TableInput,
} from 'edgewise';

const SPEC: Spec = {
  correlation: 'spearman',
  gaussian: { gamma: 0.25 },
  exclude_rows: [1],
  fdr: 0.05,
  lambda: undefined,
};

async function readsEveryKindOfInput(text: string): Promise<void> {
  const report: Report = await analyze(text, SPEC);
  const nodes: ReportNode[] = report.nodes;
  const network: ReportNetwork = report.networks[0];
  const edges: ReportEdge[] = network.edges;
  const notes: Note[] = report.notes;
  const confirmed = report.edge_tests?.edges.filter(({ significant }) => significant);
  assert.equal(nodes.map(({ name }) => name).join(), 'V1,V2,V3,V4');
  assert.equal(confirmed?.map(({ from, to }) => `${from}-${to}`).join(), 'V1-V2,V2-V3,V3-V4');
  assert.ok(edges.some(({ from, to, weight }) => from === 'V1' && to === 'V2' && weight > 0));
  assert.ok(notes.some(({ code, message }) => code === 'rows-excluded' && message.length > 0));

  const bytes = new TextEncoder().encode(text);
  const inputs: TableInput[] = [bytes, Buffer.from(text), bytes.buffer, new Blob([text]), new File([text], 'a.csv')];
  for (const input of inputs) assert.deepEqual(await analyze(input, report.spec), report);
}

async function takesOptions(text: string): Promise<void> {
  const seen: Progress[] = [];
  const options: AnalyzeOptions = {
    threads: 1,
    signal: new AbortController().signal,
    onProgress: (progress) => seen.push(progress),
  };
  assert.deepEqual(await analyze(text, { bootstrap: 50 }, options), await analyze(text, { bootstrap: 50 }));
  assert.ok(seen.length > 0);
  for (const { stage, done, total, work } of seen)
    assert.ok(stage.length > 0 && done <= total && (!work || work[1] >= 0));
}

async function failsWith(run: Promise<Report>, kind: ErrorKind, code: string, columns: string[] = []): Promise<void> {
  await assert.rejects(run, (error) => {
    assert.ok(error instanceof EdgewiseError && error instanceof Error && error.message.length > 0);
    assert.deepEqual([error.name, error.kind, error.code, error.columns], ['EdgewiseError', kind, code, columns]);
    return true;
  });
}

async function tellsFailuresApart(text: string): Promise<void> {
  await failsWith(analyze(''), 'input', 'empty-file');
  await failsWith(analyze(text, { columns: ['V1', 'absent'] }), 'input', 'unknown-column', ['absent']);
  // @ts-expect-error The Spec is typed.
  await failsWith(analyze(text, { bootstrp: 5 }), 'input', 'bad-setting');
  // @ts-expect-error So is the table.
  await failsWith(analyze(42), 'input', 'bad-table');

  const stopper = new AbortController();
  const onProgress = ({ total, done }: Progress) => total === 50_000 && done > 0 && stopper.abort();
  await failsWith(
    analyze(text, { bootstrap: 50_000 }, { signal: stopper.signal, onProgress }),
    'cancelled',
    'cancelled',
  );
}

export const KINDS: ErrorKind[] = ['input', 'numerical', 'cancelled', 'internal'];

export async function main(): Promise<void> {
  const text = await readFile(new URL('tables/groups.csv', import.meta.url), 'utf8');
  await readsEveryKindOfInput(text);
  await takesOptions(text);
  await tellsFailuresApart(text);
}
