// The one-step answers to errors and notes about the data.

import type { ComponentChildren } from 'preact';
import { changeSpec, setField } from '../state/actions.ts';
import { inspection } from '../state/store.ts';
import { showView } from '../state/view.ts';
import { Button } from '../ui/controls.tsx';
import { declaringMissing, splitting } from './changes.ts';
import { EncodingChoice, ReadingOptions, reread, SampleSize, SheetChoice } from './reading.tsx';

function summaries(names: string[]) {
  const wanted = new Set(names);
  return inspection.value?.columns.filter((column) => wanted.has(column.name)) ?? [];
}

function declare(names: string[]) {
  const columns = summaries(names);
  const codes = [...new Set(columns.flatMap((column) => column.suspected_codes))];
  if (codes.length === 0) return null;
  return (
    <Button onClick={() => changeSpec((current) => declaringMissing(current, columns))}>
      Treat {codes.join(' and ')} as missing
    </Button>
  );
}

function split(names: string[]) {
  const columns = summaries(names);
  const low = columns.reduce((least, column) => Math.min(least, column.min ?? least), Number.POSITIVE_INFINITY);
  const high = columns.reduce((most, column) => Math.max(most, column.max ?? most), low);
  const above = [1, 2, 3, 4].map((step) => Math.floor(low) + step).filter((at) => at <= high);
  return above.map((at) => (
    <Button key={at} onClick={() => changeSpec((current) => splitting(current, undefined, at))}>
      Count {at} or more as yes
    </Button>
  ));
}

function otherMark() {
  const mark = inspection.value?.layout.decimal === 'comma' ? 'point' : 'comma';
  return <Button onClick={() => reread('decimal')(mark)}>Use a decimal {mark}</Button>;
}

const transpose = () => <Button onClick={() => reread('transpose')(true)}>Transpose the table</Button>;
const review = () => inspection.value && <Button onClick={() => showView('data')}>Review the columns</Button>;
const keep = () => <Button onClick={() => setField('prepare.keep_redundant', true)}>Keep it anyway</Button>;
const unlessUsed = (names: string[]) => summaries(names.slice(0, 1)).some((column) => !column.used) && keep();
const readAgain = () => (
  <details class="expert read-again">
    <summary>Change how the file is read</summary>
    <ReadingOptions />
  </details>
);

const REMEDIES: Record<string, (columns: string[]) => ComponentChildren> = {
  'suspected-missing-code': declare,
  'needs-split': split,
  'ambiguous-decimal': otherMark,
  'matrix-needs-n': () => <SampleSize />,
  'bad-matrix': () => <Button onClick={() => reread('matrix')(false)}>Read it as observations</Button>,
  'maybe-transposed': transpose,
  transposed: () => <Button onClick={() => reread('transpose')(false)}>Do not transpose</Button>,
  'no-header': () => <Button onClick={() => reread('header_rows')(1)}>The first row holds names</Button>,
  'numeric-header': () => <Button onClick={() => reread('header_rows')(0)}>The first row is data</Button>,
  'sheet-chosen': () => <SheetChoice />,
  'empty-sheet': () => <Button onClick={() => reread('sheet')(undefined)}>Find the sheet with data</Button>,
  'encoding-guessed': () => <EncodingChoice />,
  'invalid-characters': () => <EncodingChoice />,
  'duplicate-column': unlessUsed,
  'total-column': unlessUsed,
  'too-many-nodes': () => (
    <>
      <Button onClick={() => setField('prepare.most_variable', 100)}>Keep the 100 most variable</Button>
      {transpose()}
    </>
  ),
  'too-few-columns': review,
  'too-few-rows': review,
  'not-a-variable': review,
  'ragged-row': readAgain,
  'no-rows': readAgain,
};

/** The one-step buttons for an error or a note about the data. */
export function Remedy({ code, columns }: { code: string; columns: string[] }) {
  return REMEDIES[code]?.(columns) ?? null;
}
