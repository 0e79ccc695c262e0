import type { Remote } from 'comlink';
import type { Spec } from '#bindings';
import { Crew, type Footing } from './crew.ts';
import { asEdgewiseError, cancelled, EdgewiseError } from './error.ts';
import { BROWSERS, FULL_MEMORY, requireRoom } from './limits.ts';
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

const ALONE: Footing = { threads: 1, sharesMemory: false, sharedKind: true };
const UNSHARED: Footing = { ...ALONE, sharedKind: false };

/** Runs jobs one after another in a worker, and replaces the worker when it fails or will not stop. */
export class Engine {
  /** Told what each new worker obtained. */
  onStart?: (obtained: { threads: number; memory: number }) => void;
  /** The way that it runs now, and then those to fall back on. */
  private footings: [Footing, ...Footing[]];
  private readonly modules = new Map<boolean, WebAssembly.Module>();
  private crew?: Crew;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly platform: Platform,
    threads = Math.min(platform.cores, MOST_THREADS_BY_DEFAULT),
  ) {
    const pooled = { threads, sharesMemory: true, sharedKind: true };
    this.footings = platform.sharesMemory ? [pooled, ALONE, UNSHARED] : [ALONE, UNSHARED];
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
    const [footing] = this.footings;
    if (signal?.aborted) throw cancelled();

    let timer: ReturnType<typeof setTimeout> | undefined;
    const cancel = () => {
      crew.setCancelled(true);
      const grace = GRACE_MILLISECONDS[footing.sharesMemory ? 'withFlag' : 'withoutFlag'];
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
      if (signal?.aborted) throw cancelled();
      const trapped = crew.crashed || (thrown instanceof Error && thrown.name === 'RuntimeError');
      if (!trapped || footing.threads === 1) throw error;
    } finally {
      clearTimeout(timer);
      crew.onProgress = undefined;
      signal?.removeEventListener('abort', cancel);
    }
    // Safari 26.2 traps when a shared memory grows under several threads (WebKit bug 303387).
    this.footings = [{ ...footing, threads: 1 }, ALONE, UNSHARED];
    return this.perform(work, options);
  }

  private async startedCrew(): Promise<Crew> {
    if (this.crew && !this.crew.endedBy) return this.crew;
    let fault: unknown;
    for (const [place, footing] of this.footings.entries()) {
      try {
        this.crew = await this.start(footing);
        this.footings = [footing, ...this.footings.slice(place + 1)];
        this.onStart?.({ threads: footing.threads, memory: this.crew.memory });
        return this.crew;
      } catch (thrown) {
        fault ??= thrown;
      }
    }
    const message =
      `The engine could not start. Check the connection and try again; it needs ${BROWSERS}, or later, with ` +
      `WebAssembly turned on. (${fault instanceof Error ? fault.message : fault})`;
    throw new EdgewiseError('internal', 'no-engine', message);
  }

  private async start(footing: Footing): Promise<Crew> {
    const module = this.modules.get(footing.sharedKind) ?? (await this.platform.compile(footing.sharedKind));
    this.modules.set(footing.sharedKind, module);
    const crew = new Crew(this.platform);
    try {
      await crew.guard(crew.start(module, footing));
      return crew;
    } catch (thrown) {
      crew.end(asEdgewiseError(thrown));
      throw thrown;
    }
  }
}

async function load(crew: Crew, bytes: Uint8Array, spec: Spec): Promise<void> {
  const options = JSON.stringify(spec.read ?? {});
  if (crew.loaded?.bytes === bytes && crew.loaded.options === options) return;
  // With the full memory, the engine has its own word for a file that is too large.
  if (crew.memory < FULL_MEMORY) requireRoom(bytes.length, crew.memory);
  crew.loaded = undefined;
  await crew.calls.read(bytes, { read: spec.read ?? {} });
  crew.loaded = { bytes, options };
}
