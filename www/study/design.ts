// Pure changes to the study's design, and what a Report says of it.

import type { Note, Report, Spec } from '#bindings';
import { type Field, withField, without } from '../state/spec.ts';

export const NONE = 'none';
export const FILE_ORDER = 'file-order';
export const DESIGN_FIELDS: Field[] = ['person', 'level', 'time', 'day', 'adjust', 'weights'];

export type Collection = 'independent' | 'people' | 'time';

/** The column that a setting names, if it names one. */
export const columnOf = (role?: string | null) => (role && role !== NONE && role !== FILE_ORDER ? role : undefined);

/** How the settings say that the rows were collected, unless they leave it to detection. */
export function collectionOf({ person, time }: Spec): Collection | undefined {
  if (columnOf(person)) return 'people';
  if (person !== NONE || !time) return undefined;
  return time === NONE ? 'independent' : 'time';
}

/** `column` marks the people, or orders the rows. */
export function collecting(spec: Spec, collection: Collection | undefined, column?: string): Spec {
  const open = without(spec, ['person', 'level', 'time', 'day']);
  if (collection === undefined) return open;
  if (collection === 'people') return { ...open, person: column };
  if (collection === 'time') return { ...open, person: NONE, time: column ?? FILE_ORDER };
  return { ...open, person: NONE, time: NONE };
}

export const holding = (spec: Spec, names: string[]) => withField(spec, 'adjust', names.length > 0 ? names : undefined);

/** The columns that have a role, each with a remark on it. */
export function rolesOf({ person, time, day, adjust, weights }: Spec): Map<string, string> {
  const roles: [string | undefined, string][] = [
    [columnOf(person), 'Says whose row it is.'],
    [columnOf(time), 'Puts the rows in order.'],
    [columnOf(day), 'Marks the days.'],
    [columnOf(weights), 'Weights the rows.'],
    ...(adjust ?? []).map((name): [string, string] => [name, 'Held fixed.']),
  ];
  return new Map(roles.flatMap(([name, remark]) => (name === undefined ? [] : [[name, remark]])));
}

/** The columns that the design keeps out of the network. */
export function setAside({ spec, notes }: Report): string[] {
  const bookkeeping = notes.filter(({ code }) => code === 'same-within-people' || code === 'counter-column');
  return [...rolesOf(spec).keys(), ...bookkeeping.flatMap((note) => note.columns)];
}

export const doubtsOf = ({ study, notes }: Report): Note[] => notes.filter(({ code }) => study?.doubts.includes(code));

/** Whether the rows were taken as anything but independent and equal. */
export const hasDesign = ({ spec }: Report) => rolesOf(spec).size > 0 || spec.time === FILE_ORDER;
