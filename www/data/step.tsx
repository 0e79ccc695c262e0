import './data.css';
import { computed } from '@preact/signals';
import { inspection, report, spec } from '../state/store.ts';
import { showView } from '../state/view.ts';
import { Button } from '../ui/controls.tsx';
import { counted } from '../ui/format.ts';
import { NoteActions } from '../ui/notes.tsx';
import { chosenIn } from './changes.ts';
import { isDoubt } from './problems.ts';
import { matrixFiles, SampleSize, SheetChoice } from './reading.tsx';

/** The names of the columns that are selected as nodes. */
export const chosenColumns = computed(() =>
  inspection.value ? chosenIn(spec.value, inspection.value, report.value) : [],
);

/** "N observations of P variables", as the file was read. */
export const shape = computed(() => {
  const variables = counted(chosenColumns.value.length, 'variable');
  const found = inspection.value;
  return found?.layout.matrix
    ? `${matrixFiles().length > 1 ? counted(matrixFiles().length, 'matrix', 'matrices') : 'A matrix'} of ${variables}`
    : `${counted(found?.rows ?? 0, 'observation')} of ${variables}`;
});

/** The tail check of the table as it was read, or of the prepared sample once the heavy-tailed model has made one. */
function Tails() {
  const [only, ...others] = report.value?.stable?.networks ?? [];
  const own = others.length === 0 ? only?.tails : undefined;
  const tails = own ?? inspection.value?.tails;
  const { prepare, columns, exclude, exclude_rows: rows } = spec.value;
  const changed = !own && (prepare ?? columns ?? exclude ?? rows) != null;
  // These models make no use of it.
  const applies = !report.value?.mixed && !report.value?.temporal;
  return tails && applies ? (
    <p class="help">
      {changed && 'In the table as it was read: '}
      {changed ? tails.summary.replace(/^./, (letter) => letter.toLowerCase()) : tails.summary}
    </p>
  ) : null;
}

/** The top of the rail's Data step. */
export function DataStep() {
  const found = inspection.value;
  if (!found) return null;
  // The headline says that most columns are left out, so the note that can mend it comes first.
  const doubts = found.notes.filter(isDoubt);
  const [doubt, ...otherDoubts] = doubts.filter(
    ({ code }) => code !== 'most-left-out' || doubts.every((other) => other.code !== 'unknown-scale'),
  );
  const fitted = report.value;
  const reduced =
    fitted &&
    !found.layout.matrix &&
    (fitted.data.rows !== found.rows || fitted.nodes.length !== chosenColumns.value.length);
  return (
    <>
      <div>
        <p>{shape.value}</p>
        {reduced && (
          <p class="help">
            The network uses {counted(fitted.data.rows, 'row')} and {counted(fitted.nodes.length, 'variable')}.
          </p>
        )}
        <Tails />
      </div>
      <SheetChoice />
      {found.layout.matrix && <SampleSize />}
      {doubt && (
        <div class="callout doubt">
          <p>{doubt.message}</p>
          <NoteActions note={doubt} />
          {otherDoubts.length > 0 && <p>{counted(otherDoubts.length, 'more thing')} to check in the Data tab.</p>}
        </div>
      )}
      <Button onClick={() => showView('data')}>Choose columns</Button>
    </>
  );
}
