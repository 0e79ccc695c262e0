// Pure changes to the parts of a Spec that the Data step owns.

import type { ColumnOptions, ColumnSummary, Inspection, Kind, ReadOptions, Report, Spec } from '#bindings';
import { withField, without } from '../state/spec.ts';
import { DESIGN_FIELDS, rolesOf, setAside } from '../study/design.ts';

const VARIABLE_KINDS: Kind[] = ['continuous', 'count', 'ordinal', 'binary'];

export const isVariable = (kind: Kind) => VARIABLE_KINDS.includes(kind);

/** An empty list is the default, and is left out of the Spec. */
export const unlessEmpty = <Item>(items: Item[]) => (items.length > 0 ? items : undefined);

/** Whether it is a category that the chosen model can take as a node. */
export const takesLevels = ({ model }: Spec, { kind, levels = [] }: ColumnSummary) =>
  model === 'mixed' && kind === 'category' && levels.length >= 2 && levels.length <= 20;

/** The names of the columns that are selected as nodes. */
export function chosenIn(spec: Spec, found: Inspection, shown?: Report): string[] {
  const isTaken = (column: ColumnSummary) => takesLevels(spec, column) && shown?.spec.columns?.includes(column.name);
  const names =
    spec.columns ?? found.columns.filter((column) => column.used || isTaken(column)).map(({ name }) => name);
  const leftOut = new Set([
    spec.group,
    ...(spec.exclude ?? []),
    ...rolesOf(spec).keys(),
    ...(shown ? setAside(shown) : []),
  ]);
  return names.filter((name) => !leftOut.has(name));
}

export function choosing(
  spec: Spec,
  found: Inspection,
  columns: ColumnSummary[],
  wanted: boolean,
  shown?: Report,
): Spec {
  const names = new Set(chosenIn(spec, found, shown));
  for (const { name } of columns) {
    if (wanted) names.add(name);
    else names.delete(name);
  }
  const inOrder = found.columns.map((column) => column.name).filter((name) => names.has(name));
  const changed = withField(without(spec, ['exclude']), 'columns', inOrder);
  const isRedundant = (column: ColumnSummary) =>
    !column.used && column.problems.some(({ code }) => code === 'duplicate-column' || code === 'total-column');
  return wanted && columns.some(isRedundant) ? withField(changed, 'prepare.keep_redundant', true) : changed;
}

/** Changes how the file is cut into cells. Settings that name its columns or rows no longer hold. */
export function rereading<Key extends keyof ReadOptions>(
  spec: Spec,
  key: Key,
  value: ReadOptions[Key] | undefined,
): Spec {
  const named = without(spec, [
    'columns',
    'exclude',
    'exclude_rows',
    'group',
    ...DESIGN_FIELDS,
    'read.columns',
    'prepare.filters',
    'prepare.splits',
    'prepare.waves',
    'prepare.merge',
    'trust.pair_by',
  ]);
  return withField(key === 'decimal' ? spec : named, `read.${key as keyof ReadOptions}`, value);
}

export const optionsOf = (spec: Spec, name: string): ColumnOptions =>
  spec.read?.columns?.find((column) => column.name === name) ?? { name };

export function withColumn(spec: Spec, name: string, change: ColumnOptions): Spec {
  const others = (spec.read?.columns ?? []).filter((column) => column.name !== name);
  const own = { ...optionsOf(spec, name), ...change };
  const saysSomething = own.kind || own.levels?.length || own.missing_codes?.length;
  return withField(spec, 'read.columns', unlessEmpty(saysSomething ? [...others, own] : others));
}

export function withKind(spec: Spec, column: ColumnSummary, kind: Kind): Spec {
  const { name } = column;
  // Categories have no order yet. They start as listed, and the user moves them.
  const needsOrder = isVariable(kind) && column.kind === 'category' && column.mean == null;
  const kept = isVariable(kind) ? optionsOf(spec, name).levels : undefined;
  const changed = withColumn(spec, name, { kind, levels: (needsOrder ? column.levels : kept) ?? [] });
  if (!spec.columns) return changed;
  const others = spec.columns.filter((other) => other !== name);
  return withField(changed, 'columns', isVariable(kind) ? [...others, name] : others);
}

/** Orders every column that holds these answers. */
export const withScale = (spec: Spec, levels: string[]): Spec =>
  withField(without(spec, ['columns']), 'read.scales', [...(spec.read?.scales ?? []), levels]);

export function declaringMissing(spec: Spec, columns: ColumnSummary[]): Spec {
  const declare = (current: Spec, { name, suspected_codes }: ColumnSummary) =>
    withColumn(current, name, {
      missing_codes: [...(optionsOf(current, name).missing_codes ?? []), ...suspected_codes],
    });
  return columns.reduce(declare, spec);
}

/** Splits the named columns, or all of them for `undefined`. Without a value the split is removed. */
export function splitting(spec: Spec, column: string | undefined, at: number | undefined): Spec {
  const others = (spec.prepare?.splits ?? []).filter((split) => (split.column ?? undefined) !== column);
  return withField(spec, 'prepare.splits', unlessEmpty(at === undefined ? others : [...others, { column, at }]));
}
