import type { ComponentChildren } from 'preact';
import { useContext, useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { selection } from '../state/view.ts';
import { Button } from './controls.tsx';
import { naturalOrder, short, whole } from './format.ts';
import { Printing } from './printing.ts';

type Value = number | string | null | undefined;

export interface Column<Row> {
  label: string;
  /** Explains the column, on its heading. */
  help?: string;
  /** What the column is sorted by, and what it shows unless it has `show`. */
  value: (row: Row) => Value;
  show?: (row: Row) => ComponentChildren;
}

export function cell<Row>(column: Column<Row>, row: Row): ComponentChildren {
  const value = column.value(row);
  if (value === null || value === undefined) return '–';
  return column.show?.(row) ?? (typeof value === 'number' ? short(value) : value);
}

interface Props<Row> {
  label: string;
  rows: Row[];
  /** The first names the row. */
  columns: Column<Row>[];
  /** The label of the column to sort by at first, from the largest down. */
  sortBy?: string;
  isSelected?: (row: Row) => boolean;
  onSelect?: (row: Row) => void;
}

const PAGE = 200;
/** A browser cannot lay out a longer table in good time. */
const PRINTED = 20_000;

function sorted<Row>(rows: Row[], column: Column<Row> | undefined, sign: number): Row[] {
  if (!column) return rows;
  const compare = (a: Value, b: Value) => {
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : naturalOrder(`${a}`, `${b}`));
  };
  const keyed = rows.map((row) => ({ row, key: column.value(row) }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ row }) => row);
}

/** A sortable table that shows its rows a page at a time, and always the selected ones. */
export function Table<Row>({ label, rows, columns, sortBy, isSelected, onSelect }: Props<Row>) {
  const printing = useContext(Printing);
  const [order, setOrder] = useState({ by: sortBy, sign: -1 });
  const [limit, setLimit] = useState(printing ? PRINTED : PAGE);
  const body = useRef<HTMLTableSectionElement>(null);
  const all = useMemo(() => {
    const column = columns.find((candidate) => candidate.label === order.by);
    return sorted(rows, column, order.sign);
  }, [rows, columns, order]);
  const shown = all.filter((row, index) => index < limit || isSelected?.(row));

  useEffect(() => {
    const frame = body.current?.closest('.table-frame');
    const marked = [...(body.current?.querySelectorAll<HTMLElement>('.selected') ?? [])];
    if (!frame || !marked[0]) return;
    // Only the table scrolls, so that a chart above it stays under the pointer.
    const inSight = ({ offsetTop }: HTMLElement) =>
      offsetTop > frame.scrollTop + 24 && offsetTop < frame.scrollTop + frame.clientHeight - 24;
    if (!marked.some(inSight)) frame.scrollTop = marked[0].offsetTop - frame.clientHeight / 3;
  }, [selection.value]);

  const isText = (column: Column<Row>) => all[0] !== undefined && typeof column.value(all[0]) === 'string';
  const sort = (column: Column<Row>) =>
    setOrder({ by: column.label, sign: order.by === column.label ? -order.sign : isText(column) ? 1 : -1 });
  const [first, ...others] = columns;
  const direction = order.sign > 0 ? 'ascending' : 'descending';

  return (
    <div class="table-frame">
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th
                key={column.label}
                scope="col"
                class={isText(column) ? 'text' : undefined}
                aria-sort={order.by === column.label ? direction : undefined}
              >
                <button type="button" title={column.help} onClick={() => sort(column)}>
                  {column.label}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody ref={body}>
          {shown.map((row) => (
            <tr class={!printing && isSelected?.(row) ? 'selected' : undefined} onClick={() => onSelect?.(row)}>
              <th scope="row">
                {first && (onSelect ? <button type="button">{cell(first, row)}</button> : cell(first, row))}
              </th>
              {others.map((column) => (
                <td class={isText(column) ? 'text' : undefined}>{cell(column, row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {all.length > limit && (
        <p class="table-more">
          The first {whole(limit)} of {whole(all.length)}.<Button onClick={() => setLimit(limit * 3)}>Show more</Button>
        </p>
      )}
    </div>
  );
}
