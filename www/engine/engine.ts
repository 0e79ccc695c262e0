import type { Remote } from 'comlink';
import type { Spec } from '#bindings';
import { Crew } from './crew.ts';
import { asEdgewiseError, cancelled, EdgewiseError } from './error.ts';
import type { Platform } from './platform.ts';
import type { Progress, WorkerCalls } from './protocol.ts';

/** Each thread costs a stack and a start-up, and few runs keep more than this many busy. */
const MOST_THREADS_BY_DEFAULT = 16;

/** How long a cancelled job may take to stop by itself before its workers are replaced. */
const GRACE_MILLISECONDS = { withFlag: 1500, withoutFlag: 150 };
/** Replacing them loses the kept work, so the wait grows with the time that it took, up to this. */
const LONGEST_GRACE_MILLISECONDS = 10_000;

export interface JobOptions {
  /** The file that the job needs. It is read only if the worker does not hold it, read this way, already. */
  table?: { bytes: Uint8Array; spec: Spec };
  /** Whether the worker keeps what the job computes. */
  keeps?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Runs jobs one after another in a worker, and replaces the worker when it fails or will not stop. */
export class Engine {
  readonly threads: number;
  private module?: WebAssembly.Module;
  private crew?: Crew;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly platform: Platform,
    threads = Math.min(platform.cores, MOST_THREADS_BY_DEFAULT),
  ) {
    this.threads = platform.sharesMemory ? threads : 1;
  }

  /** Fails only with an EdgewiseError. */
  job<T>(work: (calls: Remote<WorkerCalls>) => Promise<T>, options: JobOptions = {}): Promise<T> {
    const result = this.queue.then(() => this.perform(work, options));
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Ends the workers once the waiting jobs are done. */
  close(): void {
    this.queue = this.queue.then(() => this.crew?.end(cancelled()));
  }

  private async perform<T>(work: (calls: Remote<WorkerCalls>) => Promise<T>, options: JobOptions): Promise<T> {
    const { table, keeps, signal, onProgress } = options;
    const crew = await this.startedCrew();
    if (signal?.aborted) throw cancelled();

    let timer: ReturnType<typeof setTimeout> | undefined;
    const cancel = () => {
      crew.setCancelled(true);
      const grace = GRACE_MILLISECONDS[this.platform.sharesMemory ? 'withFlag' : 'withoutFlag'];
      timer = setTimeout(
        () => crew.end(cancelled()),
        Math.max(grace, Math.min(crew.keptMilliseconds, LONGEST_GRACE_MILLISECONDS)),
      );
    };
    crew.setCancelled(false);
    crew.onProgress = onProgress;
    signal?.addEventListener('abort', cancel);
    try {
      if (table) await crew.guard(load(crew, table.bytes, table.spec));
      const start = performance.now();
      const result = await crew.guard(work(crew.calls));
      if (keeps) crew.keptMilliseconds += performance.now() - start;
      if (signal?.aborted) throw cancelled();
      return result;
    } catch (thrown) {
      const error = asEdgewiseError(thrown);
      if (error.kind === 'internal') crew.end(error);
      throw signal?.aborted ? cancelled() : error;
    } finally {
      clearTimeout(timer);
      crew.onProgress = undefined;
      signal?.removeEventListener('abort', cancel);
    }
  }

  private async startedCrew(): Promise<Crew> {
    if (this.crew && !this.crew.endedBy) return this.crew;
    try {
      this.module ??= await this.platform.compile();
      this.crew = new Crew(this.platform);
      await this.crew.guard(this.crew.start(this.module, this.threads));
      return this.crew;
    } catch (thrown) {
      const message =
        'The engine could not start. Check the connection and try again; it needs a recent browser with ' +
        `WebAssembly turned on. (${thrown instanceof Error ? thrown.message : thrown})`;
      const error = new EdgewiseError('internal', 'no-engine', message);
      this.crew?.end(error);
      throw error;
    }
  }
}

async function load(crew: Crew, bytes: Uint8Array, spec: Spec): Promise<void> {
  const options = JSON.stringify(spec.read ?? {});
  if (crew.loaded?.bytes === bytes && crew.loaded.options === options) return;
  crew.loaded = undefined;
  await crew.calls.read(bytes, { read: spec.read ?? {} });
  crew.loaded = { bytes, options };
}
