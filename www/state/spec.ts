// Pure changes to a partial Spec.

import type { Remedy, Spec } from '#bindings';

type Nested<Key extends string, Value> = Value extends unknown[] | string | number | boolean
  ? never
  : `${Key}.${keyof Value & string}`;

/** The path of a setting: `bootstrap`, or `gaussian.gamma`. */
export type Field = { [Key in keyof Spec]-?: Key | Nested<Key, NonNullable<Spec[Key]>> }[keyof Spec];

type Settings = Record<string, unknown>;

export function getField(spec: Spec, field: Field): unknown {
  return field.split('.').reduce<unknown>((value, key) => (value as Settings | undefined)?.[key], spec);
}

function withPath(settings: Settings, [key = '', ...rest]: string[], value: unknown): Settings {
  const { [key]: old, ...others } = settings;
  if (rest.length === 0) return value === undefined ? others : { ...settings, [key]: value };
  const inner = withPath((old ?? {}) as Settings, rest, value);
  return Object.keys(inner).length === 0 ? others : { ...settings, [key]: inner };
}

/** Sets a field. `undefined` returns it to its default. */
export function withField(spec: Spec, field: Field, value: unknown): Spec {
  return withPath(spec as Settings, field.split('.'), value);
}

export function without(spec: Spec, fields: Field[]): Spec {
  return fields.reduce((rest, field) => withField(rest, field, undefined), spec);
}

const RESAMPLING: Field[] = ['bootstrap', 'case_dropping', 'stability', 'permutations', 'influence', 'stable_network'];

export const resamples = (spec: Spec) => RESAMPLING.some((field) => getField(spec, field));

export const USUAL_FDR = 0.05;

/** Whether the settings leave it to the page to test the edges. A null `fdr` says not to. */
export const leavesVerdict = ({ fdr, fwer, stability }: Spec) => fdr === undefined && fwer == null && !stability;

/** The settings that decide the network itself. */
export const withoutChecks = (spec: Spec) => without(spec, [...RESAMPLING, 'fdr', 'fwer', 'trust', 'pca']);

function sortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const same = (a: unknown, b: unknown) => JSON.stringify(a, sortedKeys) === JSON.stringify(b, sortedKeys);

/** Whether two Specs differ only in what is done with the network once it is fitted. */
export const sameNetwork = (a: Spec, b: Spec) =>
  same(
    without(withoutChecks(a), ['communities', 'community_method']),
    without(withoutChecks(b), ['communities', 'community_method']),
  );

/** Makes a note's remedy, in which null stands for the default. */
export function remedied(spec: Spec, { settings }: Remedy): Spec {
  return Object.entries(settings).reduce(
    (rest, [field, value]) => withField(rest, field as Field, value ?? undefined),
    spec,
  );
}

export function excludingRows(spec: Spec, rows: number[]): Spec {
  return { ...spec, exclude_rows: [...new Set([...(spec.exclude_rows ?? []), ...rows])].sort((a, b) => a - b) };
}
