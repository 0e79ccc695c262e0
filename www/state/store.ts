// The state of the analysis. Views read it; only the actions in this folder write it.

import { computed, signal } from '@preact/signals';
import type { Design, Inspection, Note, PenaltyPath, Report, ReportEdge, Spec } from '#bindings';
import type { NamedFile } from '../engine/bundle.ts';
import type { EdgewiseError } from '../engine/error.ts';
import { FULL_MEMORY } from '../engine/limits.ts';
import type { PackedNetwork, Progress } from '../engine/protocol.ts';
import { appearance, reworded } from '../graph/appearance.ts';
import { layered } from './layers.ts';

export interface Source {
  name: string;
  /** Absent when a saved analysis was opened without its data. */
  bytes?: Uint8Array;
  /** The files that `bytes` was packed from, if there were several. */
  parts?: NamedFile[];
  /** The id of the example that it came from. */
  example?: string;
  credit?: string;
  /** What to look for in an example. */
  notice?: string;
  /** The true edges of a simulated table. */
  truth?: ReportEdge[];
  /** What the lab drew it from. */
  design?: Design;
  /** The lesson and the step that it belongs to, each counted from 0. */
  lesson?: [lesson: number, step: number];
}

/** One network's λ path, with the network at each point if they were small enough to keep. */
export type Path = PenaltyPath & { networks: PackedNetwork[] };

export interface Result {
  report: Report;
  /** The user's own settings that gave it. */
  spec: Spec;
  paths: (Path | undefined)[];
}

export interface Activity extends Progress {
  secondsLeft?: number;
}

export const source = signal<Source | undefined>(undefined);
/** Only what the user chose. `report.spec` has the rest filled in. */
export const spec = signal<Spec>({});
export const defaults = signal<Spec>({});
export const history = signal<Spec[]>([]);
export const inspection = signal<Inspection | undefined>(undefined);
export const result = signal<Result | undefined>(undefined);
export const failure = signal<EdgewiseError | undefined>(undefined);
export const activity = signal<Activity | undefined>(undefined);
/** What the engine said of the current run before it began. */
export const warnings = signal<Note[]>([]);
/** Something that the page itself has to tell the user. */
export const message = signal<string | undefined>(undefined);
export const threads = signal<number | undefined>(undefined);
/** The most memory that the engine was given, in bytes. */
export const memory = signal(FULL_MEMORY);

const wordings = computed(() => appearance.value.wordings);
/** A result's Report, with the user's labels, texts and scales. */
export const worded = (shown: Result) => reworded(shown.report, wordings.value);
/** The same as the views read it. */
export const viewed = (shown: Result) => layered(worded(shown));
export const report = computed(() => result.value && viewed(result.value));

export const status = computed(() => {
  if (activity.value) return 'running';
  if (failure.value) return 'error';
  return result.value ? 'done' : 'idle';
});

/** Whether a table comes from a link, and so can be had again. */
export const isBuiltIn = (table: Source | undefined) => Boolean(table?.example ?? table?.design ?? table?.lesson);

/** True while a saved analysis is shown without the data that a new run would need. */
export const lacksData = computed(() => result.value !== undefined && !source.value?.bytes);
