// The browser's own storage. The database exists only while it holds an analysis that the user chose to keep.

import { type DBSchema, deleteDB, type IDBPDatabase, openDB } from 'idb';
import type { Analysis } from './analysis.ts';
import type { Source } from './store.ts';

// Other copies of the site may share the origin.
const NAME = `edgewise ${new URL('.', location.href).pathname}`;

/** What a list of kept analyses shows. */
export interface Entry {
  id: string;
  name: string;
  /** When it last changed, in milliseconds since 1970. */
  time: number;
}

type State = Omit<Analysis, 'source'>;

/** The table is apart from the state, so that a changed setting does not write it again. */
interface Stores extends DBSchema {
  entries: { key: string; value: Entry };
  states: { key: string; value: State };
  tables: { key: string; value: Source };
}

const STORES = ['entries', 'states', 'tables'] as const;

async function using<T>(work: (database: IDBPDatabase<Stores>) => Promise<T>): Promise<T> {
  const database = await openDB<Stores>(NAME, 1, {
    upgrade(fresh) {
      for (const store of STORES) fresh.createObjectStore(store);
    },
  });
  try {
    return await work(database);
  } finally {
    database.close();
  }
}

export const eraseAll = () => deleteDB(NAME);

export async function listEntries(): Promise<Entry[]> {
  // Opening would create it. Firefox cannot list databases before version 126.
  const known = await indexedDB.databases?.();
  if (known && !known.some(({ name }) => name === NAME)) return [];
  const entries = await using((database) => database.getAll('entries'));
  if (entries.length === 0) await eraseAll();
  return entries.sort((a, b) => b.time - a.time);
}

/** Writes all of it or nothing. */
export function write({ source, ...state }: Analysis, withTable: boolean): Promise<unknown> {
  const { id } = state;
  return using((database) => {
    const change = database.transaction(STORES, 'readwrite', { durability: 'strict' });
    return Promise.all([
      change.objectStore('entries').put({ id, name: source?.name ?? '', time: Date.now() }, id),
      change.objectStore('states').put(state, id),
      withTable && source && change.objectStore('tables').put(source, id),
      change.done,
    ]);
  });
}

export function read(id: string): Promise<Analysis | undefined> {
  return using(async (database) => {
    const [state, source] = await Promise.all([database.get('states', id), database.get('tables', id)]);
    return state && source && { ...state, source };
  });
}

export function erase(id: string): Promise<unknown> {
  return using((database) => {
    const change = database.transaction(STORES, 'readwrite');
    return Promise.all([...STORES.map((store) => change.objectStore(store).delete(id)), change.done]);
  });
}
