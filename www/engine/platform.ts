/** A worker that runs worker/main.ts. */
export interface Thread {
  /** Dispatches the worker's messages as `message` events. */
  events: EventTarget;
  post(message: unknown): void;
  end(): void;
}

/** What differs between a browser and Node. */
export interface Platform {
  /** Whether memory can be shared with workers, which threads and gentle cancelling need. */
  sharesMemory: boolean;
  cores: number;
  /** `shared` is the kind of memory that the module is to take. */
  compile(shared: boolean): Promise<WebAssembly.Module>;
  spawn(onCrash: (error: Error) => void): Thread;
}
