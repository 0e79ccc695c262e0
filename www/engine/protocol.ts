// What the host and its workers agree on.

import type { Design, File as ExportedFile, Note, Report, ReportEdge, Simulation, Spec } from '#bindings';

/** How far the current stage of a run has come. */
export interface Progress {
  /** What is being done, in plain words. */
  stage: string;
  done: number;
  total: number;
  /** The work done and left in this stage, in a unit proportional to time. A search has none until its end is in sight. */
  work?: [done: number, left: number];
}

/** What any thread may post while it works. */
export type Notice = { notice: 'progress'; progress: Progress } | { notice: 'panic'; message: string };

/** A network on the λ path: its edges' ends in pairs, as positions among the nodes, and their weights. */
export type PackedNetwork = [ends: Uint32Array, weights: Float32Array];

export interface Shared {
  memory: WebAssembly.Memory;
  cancelAddress: number;
}

/** The calls that a worker answers. Reports and inspections come back as JSON text. */
export interface WorkerCalls {
  /** Returns the most memory that the engine can have, in bytes. */
  start(module: WebAssembly.Module, shared: boolean): number;
  share(): Shared;
  /** Returns the address at which the pool's threads wait for work. */
  planPool(threads: number): Promise<number>;
  joinPool(module: WebAssembly.Module, memory: WebAssembly.Memory, address: number): Promise<void>;
  buildPool(): void;
  /** Packs several files into one that can be read. */
  bundle(names: string[], files: Uint8Array[]): Uint8Array;
  read(bytes: Uint8Array, spec: Spec): void;
  inspect(): string;
  sha256(): string;
  /** One row's cells; 1 is the first data row. */
  row(number: number): string[];
  forecast(spec: Spec): Note[];
  /** Whether the edges can be tested in under a second. */
  testsQuickly(spec: Spec): boolean;
  /** A run for the page keeps its work for the next, and also gives the networks along the λ path. */
  run(spec: Spec, forPage: boolean): { reportJson: string; paths: PackedNetwork[][] };
  defaultSpec(): Spec;
  checkReport(report: Report, spec: Spec): string;
  /** A stored Report of the table that was read, with the doubts that it raises. */
  review(report: Report): string;
  exportFiles(report: Report): ExportedFile[];
  correlations(spec: Spec): ReportEdge[];
  /** One person's rows in the order of time, end to end: each one's number, and then its values. */
  series(spec: Spec, person: string): Float64Array;
  simulate(design: Design): Simulation;
}
