// One column of the file, as a row of the Data tab.

import { computed } from '@preact/signals';
import { useState } from 'preact/hooks';
import type { ColumnSummary, Kind, Note } from '#bindings';
import { changeSpec } from '../state/actions.ts';
import { inspection, report, spec } from '../state/store.ts';
import { rolesOf } from '../study/design.ts';
import { Button, NumberBox } from '../ui/controls.tsx';
import { clipped, counted, largest, short, whole } from '../ui/format.ts';
import { Icon, IconButton } from '../ui/icon.tsx';
import { isVariable, optionsOf, splitting, takesLevels, withColumn, withKind, withScale } from './changes.ts';
import { CodesBox } from './codes-box.tsx';
import { isDoubt } from './problems.ts';
import { Remedy } from './remedy.tsx';

const KINDS: Record<Kind, string> = {
  continuous: 'Continuous',
  count: 'Count',
  ordinal: 'Ordinal',
  binary: 'Binary',
  category: 'Category',
  identifier: 'Identifier',
  date: 'Date',
  text: 'Free text',
};

const roles = computed(() => rolesOf({ ...report.value?.spec, adjust: [], ...spec.value }));

/** Whether a column's cells allow a kind, so that the list offers nothing that must fail. */
function allows({ kind: current, levels, mean, min }: ColumnSummary, kind: Kind): boolean {
  if (kind === current || !isVariable(kind)) return true;
  if (kind === 'binary') return levels.length === 2 || (levels.length === 0 && mean != null);
  if (kind === 'ordinal') return levels.length > 0 || mean != null;
  return kind === 'count' ? (min ?? -1) >= 0 : current !== 'date';
}

function Histogram({ counts }: { counts: number[] }) {
  const most = largest(counts, 1);
  const bars = counts.map((count, at) =>
    count > 0 ? `M${at + 0.07} 20v-${Math.max(1, (20 * count) / most)}h0.86V20z` : '',
  );
  return (
    <svg
      class="histogram"
      viewBox={`0 0 ${Math.max(counts.length, 1)} 20`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path d={bars.join('')} />
    </svg>
  );
}

function range({ levels, min, max, kind }: ColumnSummary): string {
  const ends = levels.map((level) => clipped(level, 18));
  if (ends.length > 3) return `${ends[0]} ${kind === 'category' ? '…' : 'to'} ${ends.at(-1)}`;
  if (ends.length > 0 || min == null || max == null) return ends.join(', ');
  return min === max ? short(min) : `${short(min)} to ${short(max)}`;
}

function Levels({ column: { name, levels, histogram } }: { column: ColumnSummary }) {
  const isUnordered = (other: ColumnSummary) =>
    other.kind === 'category' && other.levels.length > 1 && other.levels.every((level) => levels.includes(level));
  const alike = inspection.value?.columns.filter(isUnordered).length ?? 0;
  const raise = (at: number) => {
    const order = [...levels];
    order.splice(at + 1, 0, ...order.splice(at, 1));
    changeSpec((current) => withColumn(current, name, { levels: order }));
  };
  return (
    <div class="stack tight">
      <span>Answers, from lowest to highest</span>
      <ol class="levels">
        {levels.map((level, at) => (
          <li key={level}>
            <span>{level}</span> <span class="term">{whole(histogram[at] ?? 0)}</span>
            <IconButton
              icon="down"
              label={`Move ${level} down`}
              disabled={at === levels.length - 1}
              onClick={() => raise(at)}
            />
          </li>
        ))}
      </ol>
      {alike > 0 && (
        <Button onClick={() => changeSpec((current) => withScale(current, levels))}>
          Order {counted(alike, 'other column')} like this
        </Button>
      )}
    </div>
  );
}

function Adjustments({ column }: { column: ColumnSummary }) {
  const { name, text, kind, levels } = column;
  const inWords = isVariable(kind) && levels.some((level) => Number.isNaN(Number(level)));
  return (
    <div class="data-options">
      <div class="stack">
        {text && <p>{text}</p>}
        <CodesBox
          label="Missing in this column"
          codes={optionsOf(spec.value, name).missing_codes}
          onChange={(codes) => changeSpec((current) => withColumn(current, name, { missing_codes: codes }))}
        />
        {isVariable(kind) && kind !== 'binary' && (
          <NumberBox
            label="Make it yes/no, with yes from"
            placeholder="off"
            value={spec.value.prepare?.splits?.find((split) => split.column === name)?.at}
            onChange={(at) => changeSpec((current) => splitting(current, name, at))}
          />
        )}
      </div>
      {inWords && <Levels column={column} />}
    </div>
  );
}

interface Props {
  column: ColumnSummary;
  chosen: boolean;
  onChoose: (wanted: boolean) => void;
  /** A matrix has no cells to interpret. */
  fixed: boolean;
}

export function ColumnRow({ column, chosen, onChoose, fixed }: Props) {
  const [open, setOpen] = useState(false);
  const { name, label, text, kind, usable, missing, histogram } = column;
  const role = spec.value.group === name ? 'Divides the rows into groups.' : roles.value.get(name);
  const setKind = (wanted: Kind) => {
    // Categories that become ordered start in alphabetical order, which needs a look.
    if (kind === 'category' && isVariable(wanted)) setOpen(true);
    changeSpec((current) => withKind(current, column, wanted));
  };
  // The Values cell shows the order already, and a column in use is not left out.
  const applies = ({ code, message }: Note) =>
    code === 'answer-order' ? open : !((chosen || role) && (message.startsWith('Left out') || code === 'case-weights'));
  const problems = column.problems.filter(applies);
  return (
    <>
      <tr class={chosen ? undefined : 'left-out'}>
        <th scope="row">
          <label title={text ?? name}>
            <input
              type="checkbox"
              checked={chosen}
              disabled={role !== undefined || !(usable || chosen || takesLevels(spec.value, column))}
              onChange={() => onChoose(!chosen)}
            />
            <span>{label}</span>
          </label>
        </th>
        <td class="text">
          <select
            aria-label={`Kind of ${label}`}
            value={kind}
            disabled={fixed}
            onChange={(event) => setKind(event.currentTarget.value as Kind)}
          >
            {(Object.keys(KINDS) as Kind[]).map((option) => (
              <option key={option} value={option} disabled={!allows(column, option)}>
                {KINDS[option]}
              </option>
            ))}
          </select>
        </td>
        <td class="text">
          <Histogram counts={histogram} /> {range(column)}
        </td>
        <td class={missing > 0 ? undefined : 'term'}>{whole(missing)}</td>
        <td class="text remarks">
          {role && <p class="term">{role}</p>}
          {problems.map((problem) => (
            <p key={problem.message} title={problem.message} class={isDoubt(problem) ? 'doubtful' : 'term'}>
              {isDoubt(problem) && <Icon name="warning" />} {clipped(problem.message, 160)}{' '}
              {isDoubt(problem) && <Remedy code={problem.code} columns={[name]} />}
            </p>
          ))}
        </td>
        <td>
          <button
            type="button"
            class="icon-button"
            aria-label={`Adjust ${label}`}
            title="Adjust"
            aria-expanded={open}
            disabled={fixed}
            onClick={() => setOpen(!open)}
          >
            <Icon name="sliders" />
          </button>
        </td>
      </tr>
      {open && (
        <tr class="adjustments">
          <td class="text" colSpan={6}>
            <Adjustments column={column} />
          </td>
        </tr>
      )}
    </>
  );
}
