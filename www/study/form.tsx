// The controls of the study's design. Each shows what was detected until the user says otherwise.

import { computed } from '@preact/signals';
import { useState } from 'preact/hooks';
import type { ColumnSummary, Level } from '#bindings';
import { changeSpec, setField } from '../state/actions.ts';
import { inspection, result, spec } from '../state/store.ts';
import { Choice, type Option } from '../ui/controls.tsx';
import { IconButton } from '../ui/icon.tsx';
import { type Collection, collecting, collectionOf, columnOf, FILE_ORDER, holding, NONE, rolesOf } from './design.ts';

const COLLECTIONS: Record<Collection, string> = {
  independent: 'Independently',
  people: 'Several per person',
  time: 'As a time series',
};
const LEVELS: Option<Level>[] = [
  { value: 'within', label: 'Within people' },
  { value: 'between', label: 'Between people' },
  { value: 'pooled', label: 'Both, pooled' },
];
/** In a wider table, the lists offer these first columns and any that is no node. */
const MOST_OFFERED = 300;

/** The user's settings over those that the last run came to. */
const design = computed(() => {
  const { person, level, time, day, weights } = result.value?.report.spec ?? {};
  return { person, level, time, day, weights, ...spec.value };
});

/** The columns that have no other role. */
function columnOptions(own?: string | null, suits = (_: ColumnSummary) => true): Option<string>[] {
  const taken = rolesOf(design.value);
  const isOffered = (column: ColumnSummary, place: number) =>
    column.name === own ||
    (!taken.has(column.name) &&
      column.name !== spec.value.group &&
      suits(column) &&
      (place < MOST_OFFERED || !column.used));
  return (inspection.value?.columns ?? []).filter(isOffered).map(({ name, label }) => ({ value: name, label }));
}

const isNumeric = (column: ColumnSummary) => column.mean != null;
const canOrder = (column: ColumnSummary) => isNumeric(column) || column.kind === 'date' || column.kind === 'ordinal';
const isTable = () => inspection.value !== undefined && !inspection.value.layout.matrix;

function PersonChoice({ onChosen }: { onChosen?: () => void }) {
  const person = columnOf(design.value.person);
  const choose = (name: string) => {
    if (name) changeSpec((current) => collecting(current, 'people', name));
    if (name) onChosen?.();
  };
  const prompt = person ? [] : [{ value: '', label: 'Choose a column…' }];
  return (
    <Choice label="Person" value={person ?? ''} options={[...prompt, ...columnOptions(person)]} onChange={choose} />
  );
}

export function CollectionChoice() {
  const [asksWho, setAsksWho] = useState(false);
  if (!isTable()) return null;
  const [own, found] = [collectionOf(spec.value), collectionOf(design.value)];
  const choose = (collection: Collection | undefined) => {
    const date = inspection.value?.columns.find(({ kind }) => kind === 'date')?.name;
    const known = found === collection ? design.value[collection === 'people' ? 'person' : 'time'] : undefined;
    const column = known ?? (collection === 'time' ? date : undefined);
    const unknown = collection === 'people' && column === undefined;
    setAsksWho(unknown);
    if (!unknown) changeSpec((current) => collecting(current, collection, column));
  };
  const automatic = !own && found ? `Automatic: ${COLLECTIONS[found].toLowerCase()}` : 'Automatic';
  const options = (Object.keys(COLLECTIONS) as Collection[]).map((value) => ({ value, label: COLLECTIONS[value] }));
  return (
    <>
      <Choice<Collection | undefined>
        label="How were the rows collected?"
        value={asksWho ? 'people' : own}
        options={[{ value: undefined, label: automatic }, ...options]}
        onChange={choose}
      />
      {asksWho && <PersonChoice onChosen={() => setAsksWho(false)} />}
    </>
  );
}

function HeldFixed() {
  const held = spec.value.adjust ?? [];
  const hold = (names: string[]) => changeSpec((current) => holding(current, names));
  const labelOf = (name: string) => inspection.value?.columns.find((column) => column.name === name)?.label ?? name;
  return (
    <div class="stack tight">
      <Choice
        label="Hold fixed"
        term="covariates"
        value=""
        options={[{ value: '', label: 'Add a column…' }, ...columnOptions(undefined, ({ kind }) => kind !== 'text')]}
        onChange={(name) => name && hold([...held, name])}
      />
      {held.length > 0 && (
        <ul class="chips">
          {held.map((name) => (
            <li key={name}>
              <span>{labelOf(name)}</span>
              <IconButton
                icon="close"
                label={`Stop holding ${labelOf(name)} fixed`}
                onClick={() => hold(held.filter((other) => other !== name))}
              />
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

function RoleChoice(props: { field: 'time' | 'day' | 'weights'; label: string; others: Option<string>[] }) {
  const { field, label, others } = props;
  const value = design.value[field] ?? NONE;
  const options = [...others, ...columnOptions(value, field === 'weights' ? isNumeric : canOrder)];
  return <Choice label={label} value={value} options={options} onChange={(name) => setField(field, name)} />;
}

/** The parts of the design that apply to how the rows were collected. */
export function DesignControls() {
  const { level, time } = design.value;
  const collection = collectionOf(design.value);
  const ordered = collection === 'time' || (collection === 'people' && level !== 'between');
  const orders = [
    { value: NONE, label: 'No order' },
    { value: FILE_ORDER, label: 'The file' },
  ];
  return (
    <div class="stack">
      {collection === 'people' && (
        <div class="pair">
          <PersonChoice />
          {!result.value?.report.study?.lagged && (
            <Choice
              label="Network"
              value={level ?? 'within'}
              options={LEVELS}
              onChange={(to) => setField('level', to)}
            />
          )}
        </div>
      )}
      {ordered && (
        <div class="pair">
          <RoleChoice field="time" label="In order of" others={orders} />
          {time !== NONE && <RoleChoice field="day" label="Day" others={[{ value: NONE, label: 'No days' }]} />}
        </div>
      )}
      <HeldFixed />
      <RoleChoice field="weights" label="Sampling weights" others={[{ value: NONE, label: 'No weights' }]} />
    </div>
  );
}

export function StudySettings() {
  if (!isTable()) return null;
  return (
    <div class="stack tight">
      <CollectionChoice />
      <details class="expert">
        <summary>Hold fixed, weights and more</summary>
        <DesignControls />
      </details>
    </div>
  );
}
