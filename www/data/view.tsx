// The Data tab: what was understood of the file, and the means to correct it.

import { useMemo, useState } from 'preact/hooks';
import type { ColumnSummary, Inspection } from '#bindings';
import { changeSpec } from '../state/actions.ts';
import { inspection, report } from '../state/store.ts';
import { Button, Search, Segments } from '../ui/controls.tsx';
import { clipped, counted, whole } from '../ui/format.ts';
import { NoteList } from '../ui/notes.tsx';
import { choosing } from './changes.ts';
import { ColumnRow } from './column-row.tsx';
import { PreparingOptions } from './preparing.tsx';
import { isDoubt } from './problems.ts';
import { ReadingOptions } from './reading.tsx';
import { chosenColumns, shape } from './step.tsx';

/** Only so many columns are drawn at first, which keeps the tab quick with tens of thousands. */
const PAGE = 100;

const PARTS = [
  { value: 'columns', label: 'Columns' },
  { value: 'rows', label: 'First rows' },
  { value: 'reading', label: 'How it is read' },
  { value: 'preparing', label: 'Filter and transform' },
] as const;

interface Listing {
  found: Inspection;
  shown: ColumnSummary[];
  chosen: Set<string>;
}

const choose = (found: Inspection, columns: ColumnSummary[], wanted: boolean) =>
  changeSpec((current) => choosing(current, found, columns, wanted, report.value));

function Columns({ found, shown, chosen }: Listing) {
  return (
    <table class="columns" aria-label="Columns">
      <thead>
        <tr>
          <th scope="col" class="text">
            Column
          </th>
          <th scope="col" class="text">
            Kind
          </th>
          <th scope="col" class="text">
            Values
          </th>
          <th scope="col">Missing</th>
          <th scope="col" class="text remarks">
            Remarks
          </th>
          <th scope="col">Adjust</th>
        </tr>
      </thead>
      <tbody>
        {shown.map((column) => (
          <ColumnRow
            key={column.name}
            column={column}
            chosen={chosen.has(column.name)}
            fixed={found.layout.matrix}
            onChoose={(wanted) => choose(found, [column], wanted)}
          />
        ))}
      </tbody>
    </table>
  );
}

function Preview({ found, shown, chosen }: Listing) {
  const positions = shown.map((column) => found.columns.indexOf(column));
  const style = (at: number) => (chosen.has(shown[at]?.name ?? '') ? undefined : 'term');
  return (
    <table class="preview" aria-label="Data preview">
      <thead>
        <tr>
          <th scope="col">Row</th>
          {shown.map(({ name, label, text }) => (
            <th key={name} scope="col" title={text ?? name}>
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {found.preview.map((cells, row) => (
          <tr>
            <td class="term">{row + 1}</td>
            {positions.map((position, at) => (
              <td class={style(at)}>{clipped(cells[position] ?? '', 32) || <span class="term">·</span>}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function ColumnBrowser({ found, asRows }: { found: Inspection; asRows: boolean }) {
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(PAGE);
  const matching = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    const words = ({ name, text, kind, problems }: ColumnSummary) => [
      name,
      text,
      kind,
      ...problems.map((note) => note.message),
    ];
    return wanted
      ? found.columns.filter((column) => words(column).some((word) => word?.toLowerCase().includes(wanted)))
      : found.columns;
  }, [found, search]);
  const listing = { found, shown: matching.slice(0, limit), chosen: new Set(chosenColumns.value) };
  const these = matching === found.columns ? 'all' : `these ${whole(matching.length)}`;
  return (
    <>
      <div class="toolbar">
        <Search label="Find columns" hint="Find columns by name, kind or remark" value={search} onChange={setSearch} />
        <Button
          onClick={() =>
            choose(
              found,
              matching.filter((column) => column.used),
              true,
            )
          }
        >
          Use {these}
        </Button>
        <Button onClick={() => choose(found, matching, false)}>Leave out {these}</Button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div key={asRows} class="table-frame" tabIndex={0}>
        {asRows ? <Preview {...listing} /> : <Columns {...listing} />}
        {matching.length === 0 && <p class="table-more">No column matches.</p>}
        {matching.length > limit && (
          <p class="table-more">
            The first {whole(limit)} of {counted(matching.length, 'column')}.
            <Button onClick={() => setLimit(limit + 3 * PAGE)}>Show more</Button>
          </p>
        )}
      </div>
    </>
  );
}

export function DataTab() {
  const [part, setPart] = useState<(typeof PARTS)[number]['value']>('columns');
  const found = inspection.value;
  if (!found) return null;
  // Notes on single columns stand beside those columns, and the encoding has its own control.
  const onColumns = new Set(found.columns.flatMap((column) => column.problems.map((problem) => problem.code)));
  const onFile = found.notes.filter((note) => !onColumns.has(note.code) && note.code !== 'encoding-guessed');
  const notes = part === 'reading' ? onFile : onFile.filter(isDoubt);
  const parts = PARTS.filter(({ value }) => value !== 'preparing' || !found.layout.matrix);
  return (
    <>
      <div class="toolbar">
        <p>
          <strong>{shape.value}.</strong> <span class="term">Each ticked column is a node in the network.</span>
        </p>
        <Segments label="Part of the data" value={part} options={parts} onChange={setPart} />
      </div>
      {part === 'reading' && <ReadingOptions />}
      {part === 'preparing' && <PreparingOptions found={found} />}
      {notes.length > 0 && <NoteList notes={notes} />}
      <ColumnBrowser found={found} asRows={part === 'rows' || part === 'reading'} />
    </>
  );
}
