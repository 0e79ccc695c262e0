// Several files as one table. The engine finds the role of each.

import { batch } from '@preact/signals';
import type { Inspection, Spec } from '#bindings';
import { type NamedFile, packFiles } from '../engine/bundle.ts';
import { open, replaceSource } from './actions.ts';
import { prepareToOpen } from './desk.ts';
import { engine } from './engine.ts';
import { inspection, isBuiltIn, message, type Source, source, spec } from './store.ts';

export type Table = Source & { bytes: Uint8Array };
type Roles = NonNullable<Inspection['layout']['files']>;

/** None if the files cannot be read together. A run on them says why. */
async function rolesIn(bytes: Uint8Array, settings: Spec): Promise<Roles> {
  const json = await engine
    .job((calls) => calls.inspect(), { table: { bytes, spec: settings } })
    .catch(() => undefined);
  return json ? ((JSON.parse(json) as Inspection).layout.files ?? []) : [];
}

async function together(parts: NamedFile[], settings: Spec): Promise<{ table: Table; roles: Roles }> {
  const bytes = await packFiles(engine, parts);
  const roles = await rolesIn(bytes, settings);
  const { name = '' } = roles.find(({ role }) => role === 'table') ?? parts[0] ?? {};
  return { table: { name, bytes, parts }, roles };
}

/** One table from files that came together. */
export async function tableOf(files: NamedFile[], settings: Spec = {}): Promise<Table> {
  const [only, ...others] = files;
  return only && others.length === 0 ? only : (await together(files, settings)).table;
}

/** The user's own files on screen, less any that a file of the same name comes to replace. */
function partsBeside(files: NamedFile[]): NamedFile[] {
  const { name = '', bytes, parts } = source.value ?? {};
  if (!bytes || isBuiltIn(source.value) || files.some((file) => file.name === name)) return [];
  return (parts ?? [{ name, bytes }]).filter((part) => !files.some((file) => file.name === part.name));
}

function sayAdded(added: Roles): void {
  const words = { table: 'is another group', joined: 'is joined to the table', codebook: 'labels the columns' };
  const said = added.flatMap(({ name, role }) => (role === 'unused' ? [] : `${name} ${words[role]}.`));
  message.value = said.join(' ');
}

/** Adds files to the analysis on screen if they belong to it, and otherwise opens them beside it with `settings`. */
export async function openOrAdd(files: NamedFile[], settings: Spec): Promise<void> {
  const [before, kept] = [source.value, partsBeside(files)];
  const wanted = prepareToOpen('Reading the file');
  const all = kept.length > 0 ? await together([...kept, ...files], spec.value).catch(() => undefined) : undefined;
  const fits = all && wanted() && all.roles.length > 0;
  const isNew = ({ name }: Roles[number]) => files.some((file) => file.name === name);
  const stillTable = all?.roles.some(({ name, role }) => name === before?.name && role === 'table');
  if (fits && before && stillTable && all.roles.filter(isNew).every(({ role }) => role !== 'unused')) {
    batch(() => {
      inspection.value = undefined;
      sayAdded(all.roles.filter(isNew));
      void replaceSource({ ...all.table, name: before.name });
    });
    return;
  }
  // Metadata or a codebook that came first belongs to the table that follows it.
  const cameFirst = fits && all.roles.every(({ role }) => role !== 'unused');
  void open(cameFirst ? all.table : await tableOf(files, settings), settings);
}
