import { type Remote, wrap } from 'comlink';
import { asEdgewiseError, type EdgewiseError, panicked } from './error.ts';
import { FULL_MEMORY } from './limits.ts';
import type { Platform, Thread } from './platform.ts';
import type { Notice, Progress, WorkerCalls } from './protocol.ts';

/** One way to run the engine. */
export interface Footing {
  threads: number;
  /** Whether the host sees the memory, which a pool and gentle cancelling need. */
  sharesMemory: boolean;
  /** Whether the memory is of the kind that can be shared. */
  sharedKind: boolean;
}

/** One instance of the engine: a worker, its pool, and their memory. After a fault it is replaced whole. */
export class Crew {
  readonly calls: Remote<WorkerCalls>;
  /** The table that the worker holds. */
  loaded?: { bytes: Uint8Array; options: string };
  /** The time that went into the work that it keeps. */
  keptMilliseconds = 0;
  onProgress?: (progress: Progress) => void;
  endedBy?: EdgewiseError;
  /** Whether a thread stopped with no panic to explain it. */
  crashed = false;
  /** The most memory that it can have, in bytes. */
  memory = FULL_MEMORY;
  private readonly threads: Thread[] = [];
  private interrupt?: (reason: EdgewiseError) => void;
  private cancelFlag?: Uint8Array;

  constructor(private readonly platform: Platform) {
    this.calls = this.spawn();
  }

  async start(module: WebAssembly.Module, { threads, sharesMemory, sharedKind }: Footing): Promise<void> {
    const pool = threads > 1 ? Array.from({ length: threads }, () => this.spawn()) : [];
    this.memory = await this.calls.start(module, sharedKind);
    if (!sharesMemory) return;
    const { memory, cancelAddress } = await this.calls.share();
    this.cancelFlag = new Uint8Array(memory.buffer, cancelAddress, 1);
    if (pool.length === 0) return;
    const address = await this.calls.planPool(threads);
    await Promise.all(pool.map((thread) => thread.joinPool(module, memory, address)));
    await this.calls.buildPool();
  }

  /** Settles as `work` does, or fails when the crew ends, since its calls are then never answered. */
  guard<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      work.then(resolve, reject);
      if (this.endedBy) reject(this.endedBy);
    });
  }

  setCancelled(cancelled: boolean): void {
    if (this.cancelFlag) Atomics.store(this.cancelFlag, 0, Number(cancelled));
  }

  end(reason: EdgewiseError): void {
    this.endedBy ??= reason;
    for (const thread of this.threads.splice(0)) thread.end();
    this.interrupt?.(this.endedBy);
  }

  private crash(error: Error): void {
    if (!this.endedBy) this.crashed = true;
    this.end(asEdgewiseError(error));
  }

  private spawn(): Remote<WorkerCalls> {
    // A crash and the panic that explains it travel by different routes, so the crash waits its turn.
    const thread = this.platform.spawn((error) => setTimeout(() => this.crash(error), 200));
    const { events } = thread;
    this.threads.push(thread);
    events.addEventListener('message', (event) => {
      const data: Notice = (event as MessageEvent).data;
      if (data.notice === 'progress') this.onProgress?.(data.progress);
      if (data.notice === 'panic') this.end(panicked(data.message));
    });
    return wrap({
      postMessage: thread.post,
      addEventListener: events.addEventListener.bind(events),
      removeEventListener: events.removeEventListener.bind(events),
    });
  }
}
