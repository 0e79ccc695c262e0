// Filters and transforms.

import { useState } from 'preact/hooks';
import type { FilterTest, Inspection, RowFilter, ValueTransform } from '#bindings';
import { changeSpec, setField } from '../state/actions.ts';
import { withField } from '../state/spec.ts';
import { report, spec } from '../state/store.ts';
import { Choice, NumberBox, type Option, Switch } from '../ui/controls.tsx';
import { IconButton } from '../ui/icon.tsx';
import { splitting, unlessEmpty } from './changes.ts';
import { ungrouped } from './waves.ts';

const TRANSFORMS: Option<ValueTransform | undefined>[] = [
  { value: undefined, label: 'As they are' },
  { value: 'log', label: 'Logarithms' },
  { value: 'difference', label: 'Changes from the row before' },
  { value: 'log-return', label: 'Returns (changes of logarithms)' },
  { value: 'clr', label: 'Shares of each row (centred log-ratio)' },
  { value: 'expression', label: 'Fold changes, from log₂ intensities' },
];
const TESTS: Record<FilterTest, string> = {
  is: 'is',
  'is-not': 'is not',
  below: 'is below',
  'at-most': 'is at most',
  above: 'is above',
  'at-least': 'is at least',
};
const MOST_SUGGESTIONS = 300;

function RowFilters({ found }: { found: Inspection }) {
  const filters = spec.value.prepare?.filters ?? [];
  const [column, setColumn] = useState('');
  const setFilters = (all: RowFilter[]) => setField('prepare.filters', unlessEmpty(all));
  const add = (form: HTMLFormElement) => {
    const fields = new FormData(form);
    setFilters([...filters, { column, test: fields.get('test') as FilterTest, value: String(fields.get('value')) }]);
    setColumn('');
    form.reset();
  };
  const suggested = found.columns.filter(({ name }) => name.toLowerCase().includes(column.toLowerCase()));
  return (
    <div class="stack tight row-filters">
      <span>Keep only the rows in which</span>
      {filters.map((filter) => {
        const text = `${filter.column} ${TESTS[filter.test]} ${filter.value}`;
        return (
          <p key={text} class="row-filter">
            {text}
            <IconButton
              icon="close"
              label={`Remove the filter ${text}`}
              onClick={() => setFilters(filters.filter((other) => other !== filter))}
            />
          </p>
        );
      })}
      <form
        class="actions"
        onSubmit={(event) => {
          event.preventDefault();
          add(event.currentTarget);
        }}
      >
        <input
          type="text"
          required
          aria-label="Column to filter by"
          placeholder="column"
          list="filter-columns"
          value={column}
          onInput={(event) => setColumn(event.currentTarget.value)}
        />
        <datalist id="filter-columns">
          {suggested.slice(0, MOST_SUGGESTIONS).map(({ name }) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <select name="test" aria-label="Comparison">
          {Object.entries(TESTS).map(([test, label]) => (
            <option key={test} value={test}>
              {label}
            </option>
          ))}
        </select>
        <input
          type="text"
          required
          name="value"
          aria-label="Value to compare with"
          placeholder="value"
          list="filter-values"
        />
        <datalist id="filter-values">
          {suggested
            .find(({ name }) => name === column)
            ?.levels.map((level) => (
              <option key={level} value={level} />
            ))}
        </datalist>
        <button type="submit" class="button">
          Add the filter
        </button>
      </form>
    </div>
  );
}

function Waves() {
  const text = spec.value.prepare?.waves?.join(', ') ?? '';
  const choose = (typed: string) => {
    const endings = typed.split(',').flatMap((ending) => ending.trim() || []);
    changeSpec((current) => withField(ungrouped(current), 'prepare.waves', unlessEmpty(endings)));
  };
  return (
    <label class="stack tight">
      Each occasion’s columns end in
      <input
        key={text}
        type="text"
        placeholder="_t1, _t2"
        defaultValue={text}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      />
    </label>
  );
}

function Merged() {
  const sets = spec.value.prepare?.merge ?? [];
  const part = (set: string[]) => setField('prepare.merge', unlessEmpty(sets.filter((other) => other !== set)));
  return (
    <>
      {sets.map((set) => (
        <p key={set.join()} class="row-filter">
          Merged: {set.join(' + ')}
          <IconButton icon="close" label={`Keep ${set.join(' and ')} apart`} onClick={() => part(set)} />
        </p>
      ))}
    </>
  );
}

export function PreparingOptions({ found }: { found: Inspection }) {
  const { transform, pseudocount, prevalence, most_variable, keep_redundant, splits } = spec.value.prepare ?? {};
  const detected = TRANSFORMS.find(
    ({ value }) => !transform && value && value === report.value?.spec.prepare?.transform,
  );
  return (
    <div class="data-options">
      <div class="stack">
        <Choice
          label="Use the values"
          value={transform ?? undefined}
          options={
            detected
              ? [{ value: undefined, label: `Automatic: ${detected.label}` }, ...TRANSFORMS.slice(1)]
              : TRANSFORMS
          }
          onChange={(value) => setField('prepare.transform', value)}
        />
        {(transform === 'log' || transform === 'clr') && (
          <NumberBox
            label="Add first"
            term="pseudocount"
            min={0}
            value={pseudocount ?? undefined}
            onChange={(value) => setField('prepare.pseudocount', value)}
          />
        )}
      </div>
      <div class="stack">
        <NumberBox
          label="Present in at least, %"
          term="prevalence"
          placeholder="off"
          min={0}
          max={100}
          value={prevalence == null ? undefined : prevalence * 100}
          onChange={(value) => setField('prepare.prevalence', value ? value / 100 : undefined)}
        />
        <NumberBox
          label="Keep the most variable"
          placeholder="all"
          min={2}
          max={5000}
          step={1}
          value={most_variable ?? undefined}
          onChange={(value) => setField('prepare.most_variable', value)}
        />
      </div>
      <div class="stack">
        <NumberBox
          label="Make all yes/no, with yes from"
          placeholder="off"
          value={splits?.find((split) => split.column == null)?.at}
          onChange={(at) => changeSpec((current) => splitting(current, undefined, at))}
        />
        <Switch
          label="Keep copies and totals"
          value={keep_redundant ?? false}
          onChange={(value) => setField('prepare.keep_redundant', value || undefined)}
        />
      </div>
      <div class="stack">
        <Waves />
        <Merged />
      </div>
      <RowFilters found={found} />
    </div>
  );
}
