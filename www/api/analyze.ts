import type { Report, Spec } from '#bindings';
import { packFiles } from '../engine/bundle.ts';
import { Engine } from '../engine/engine.ts';
import { EdgewiseError } from '../engine/error.ts';
import type { Platform } from '../engine/platform.ts';
import type { Progress } from '../engine/protocol.ts';
import { isWhole, rounds } from '../engine/rounds.ts';

/** A file's content in any format that Edgewise reads. A string is the text of a table, never a path. */
export type TableInput = Uint8Array | ArrayBuffer | Blob | string;

/** How to run. None of this changes the Report that a Spec gives. */
export interface AnalyzeOptions {
  /** The size of the thread pool. By default one for each core, up to 16. Without cross-origin isolation it is 1. */
  threads?: number;
  /** Cancels the run, which then fails with an error of kind `cancelled`. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Gets a Report whenever long checks have made more draws. Return `false` to stop, with that Report. */
  onRound?: (report: Report) => unknown;
}

/** Reads a table and runs the analysis that a whole or partial Spec describes. Fails with an EdgewiseError. */
export type Analyze = (table: TableInput, spec?: Spec, options?: AnalyzeOptions) => Promise<Report>;

/** Packs files, by their names, into one table: the rows, more columns or a codebook, or a matrix for each group. */
export type Bundle = (files: Record<string, TableInput>) => Promise<Uint8Array>;

const MOST_THREADS = 256;

/** Always a new view, so that the engine never mistakes a refilled buffer for the table it holds. */
async function bytesOf(table: TableInput): Promise<Uint8Array> {
  if (typeof table === 'string') return new TextEncoder().encode(table);
  if (table instanceof Blob) return new Uint8Array(await table.arrayBuffer());
  if (table instanceof ArrayBuffer) return new Uint8Array(table);
  if (ArrayBuffer.isView(table)) return new Uint8Array(table.buffer, table.byteOffset, table.byteLength);
  throw new EdgewiseError('input', 'bad-table', 'Give the table as a Uint8Array, an ArrayBuffer, a Blob or text.');
}

/** Drops undefined settings, and refuses the numbers that JSON would silently turn into null. */
function plain(spec: Spec): Spec {
  const json = JSON.stringify(spec, (name, value: unknown) => {
    if (typeof value !== 'number' || Number.isFinite(value)) return value;
    throw new EdgewiseError('input', 'bad-setting', `The setting "${name}" is ${value}. Give it a finite number.`);
  });
  return JSON.parse(json) ?? {};
}

export function apiOn(platform: Platform): { analyze: Analyze; bundle: Bundle } {
  let current: { engine: Engine; threads?: number } | undefined;
  const analyze: Analyze = async (table, partialSpec = {}, { threads, signal, onProgress, onRound } = {}) => {
    if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) {
      throw new EdgewiseError('input', 'bad-setting', `"threads" must be a whole number from 1 to ${MOST_THREADS}.`);
    }
    const spec = plain(partialSpec);
    const bytes = await bytesOf(table);
    if (!current || current.threads !== threads) {
      current?.engine.close();
      current = { engine: new Engine(platform, threads), threads };
    }
    const options = { table: { bytes, spec }, signal };
    const { engine } = current;
    const run = async (asked: Spec, widen = (progress: Progress) => progress): Promise<Report> => {
      const own = { ...options, onProgress: (progress: Progress) => onProgress?.(widen(progress)) };
      return JSON.parse((await engine.job((calls) => calls.run(asked, onRound !== undefined), own)).reportJson);
    };
    for (const { made, widen } of onRound ? rounds(spec) : []) {
      if (isWhole(made, spec)) return run(spec, widen);
      const report = await run(plain({ ...spec, ...made }), widen);
      if (onRound?.(report) === false) return report;
    }
    return run(spec);
  };
  const bundle: Bundle = async (files) => {
    const named = Object.entries(files).map(async ([name, table]) => ({ name, bytes: await bytesOf(table) }));
    const parts = await Promise.all(named);
    current ??= { engine: new Engine(platform) };
    return packFiles(current.engine, parts);
  };
  return { analyze, bundle };
}
