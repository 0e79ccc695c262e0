import { useEffect, useState } from 'preact/hooks';
import { selectedRow } from '../graph/exhibit.ts';
import { changeSpec } from '../state/actions.ts';
import { engine } from '../state/engine.ts';
import { rowLabel } from '../state/lookup.ts';
import { excludingRows } from '../state/spec.ts';
import { inspection, lacksData, report, source, spec } from '../state/store.ts';
import { select, selection } from '../state/view.ts';
import { Button } from '../ui/controls.tsx';
import { clipped, fixed } from '../ui/format.ts';
import { IconButton } from '../ui/icon.tsx';

const MOST_CELLS = 100;

export function excludeRows(rows: number[]): void {
  select(undefined);
  changeSpec((current) => excludingRows(current, rows));
}

function useCells(row: number | undefined): string[] {
  const [loaded, setLoaded] = useState<{ row?: number; cells: string[] }>({ cells: [] });
  useEffect(() => {
    const bytes = source.value?.bytes;
    if (row === undefined || !bytes) return;
    engine
      .job((calls) => calls.row(row), { table: { bytes, spec: spec.value } })
      .then((cells) => setLoaded({ row, cells }))
      // The job can only have been cut short by another, which reports its own failure.
      .catch(() => undefined);
  }, [row]);
  return loaded.row === row ? loaded.cells : [];
}

/** The selected row, as it stands in the file. */
export function RowDetails() {
  const row = selection.value?.kind === 'row' ? selection.value.row : undefined;
  const cells = useCells(row).slice(0, MOST_CELLS);
  if (row === undefined) return null;
  const influence = selectedRow.value;
  const id = influence?.id ?? report.value?.pca?.rows.find((other) => other.row === row)?.id;
  return (
    <section class="row-details" aria-label="Selected row">
      <header>
        <h3>
          {rowLabel({ row, id })} {influence && <span class="term">score {fixed(influence.score, 2)}</span>}
        </h3>
        <Button disabled={lacksData.value} onClick={() => excludeRows([row])}>
          Exclude this row
        </Button>
        <IconButton icon="close" label="Clear the selection" onClick={() => select(undefined)} />
      </header>
      <dl tabIndex={0}>
        {cells.map((text, index) => (
          <div>
            <dt>{inspection.value?.columns[index]?.label}</dt>
            <dd title={text}>{clipped(text, 9) || '–'}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
