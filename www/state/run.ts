// Running the analysis that the current source and settings describe.

import { batch, signal } from '@preact/signals';
import type { Report, Spec } from '#bindings';
import type { JobOptions } from '../engine/engine.ts';
import { asEdgewiseError } from '../engine/error.ts';
import type { PackedNetwork, Progress } from '../engine/protocol.ts';
import { isWhole, rounds } from '../engine/rounds.ts';
import { stageClock } from './clock.ts';
import { engine, startEngine } from './engine.ts';
import { leavesVerdict, resamples, same, sameNetwork, USUAL_FDR, without, withoutChecks } from './spec.ts';
import { activity, failure, inspection, type Result, result, source, spec, warnings } from './store.ts';
import { pathPreview } from './view.ts';

let current: AbortController | undefined;
let inspected: { bytes: Uint8Array; read: Spec['read'] } | undefined;

/** While the result on screen has only some of the draws: the one that it replaced. */
export const beforeRounds = signal<Result | undefined>(undefined);

const begin = (stage: string) => {
  activity.value = { stage, done: 0, total: 0 };
};

/** A fixed λ has no path of its own, so the path that it was picked from stays. */
function pathsOf(report: Report, packed: PackedNetwork[][], settings: Spec): Result['paths'] {
  const apartFromLambda = (whole: Spec) => without(withoutChecks(whole), ['lambda']);
  const earlier = result.value;
  const sameData = earlier?.report.data.sha256 === report.data.sha256;
  if (settings.lambda != null && sameData && same(apartFromLambda(earlier.spec), apartFromLambda(settings))) {
    return earlier.paths;
  }
  return report.networks.map(({ path }, index) => path && { ...path, networks: packed[index] ?? [] });
}

async function inspect(bytes: Uint8Array, settings: Spec, options: JobOptions): Promise<void> {
  if (inspection.value && inspected?.bytes === bytes && same(inspected.read, settings.read)) return;
  begin('Reading the file');
  inspected = undefined;
  const json = await engine.job((calls) => calls.inspect(), options);
  inspected = { bytes, read: settings.read };
  inspection.value = JSON.parse(json);
}

/** Adds the test that the page makes unasked. The lab and the lessons show the network before it. */
async function withUsualTest(settings: Spec, options: JobOptions): Promise<Spec> {
  const { design, lesson } = source.value ?? {};
  const wanted = leavesVerdict(settings) && !design && !lesson && settings.trust?.test !== 'bootstrap-sign';
  const quick = wanted && (await engine.job((calls) => calls.testsQuickly(withoutChecks(settings)), options));
  return quick ? { ...settings, fdr: USUAL_FDR } : settings;
}

/** `settings` are the user's own, and `asked` those that are run. */
async function fit(settings: Spec, asked: Spec, options: JobOptions, shows = () => true): Promise<void> {
  const { reportJson, paths } = await engine.job((calls) => calls.run(asked, true), { ...options, keeps: true });
  if (!shows()) return;
  const report: Report = JSON.parse(reportJson);
  batch(() => {
    result.value = { report, spec: settings, paths: pathsOf(report, paths, settings) };
    pathPreview.value = undefined;
  });
}

/** Shows the checks as their draws arrive. */
async function fitInRounds(settings: Spec, asked: Spec, options: JobOptions): Promise<void> {
  const before = result.value;
  for (const { made, widen, isDue } of rounds(asked, before?.spec)) {
    const onProgress = (progress: Progress) => options.onProgress?.(widen(progress));
    if (isWhole(made, asked)) return fit(settings, asked, { ...options, onProgress });
    const cut = (whole: Spec): Spec => JSON.parse(JSON.stringify({ ...whole, ...made }));
    await fit(cut(settings), cut(asked), { ...options, onProgress }, isDue);
    if (result.value !== before) beforeRounds.value = before;
  }
  await fit(settings, asked, options);
}

/** Starts a run in place of any that is under way. */
export async function run(): Promise<void> {
  const bytes = source.value?.bytes;
  if (!bytes) return;
  current?.abort();
  current = new AbortController();
  const stop = current.signal;
  const settings = spec.value;
  const clock = stageClock();
  const options: JobOptions = {
    table: { bytes, spec: settings },
    signal: stop,
    onProgress: (progress) => {
      if (!stop.aborted) activity.value = clock(progress);
    },
  };
  batch(() => {
    begin('Starting');
    beforeRounds.value = undefined;
    failure.value = undefined;
    warnings.value = [];
  });
  try {
    void startEngine();
    await inspect(bytes, settings, options);
    const asked = await withUsualTest(settings, options);
    warnings.value = await engine.job((calls) => calls.forecast(asked), options);
    begin('Fitting the network');
    // A new network is drawn at once, and the slow checks follow.
    if (resamples(settings) && !(result.value && sameNetwork(result.value.spec, settings))) {
      await fit(withoutChecks(settings), withoutChecks(settings), options);
    }
    await fitInRounds(settings, asked, options);
    activity.value = undefined;
  } catch (thrown) {
    if (stop.aborted) return;
    batch(() => {
      failure.value = asEdgewiseError(thrown);
      activity.value = undefined;
      pathPreview.value = undefined;
      if (!inspected) inspection.value = undefined;
    });
  }
}

export function stopRun(): void {
  current?.abort();
  batch(() => {
    activity.value = undefined;
    warnings.value = [];
    pathPreview.value = undefined;
  });
}

/** Stops the run, and goes back to before its rounds. */
export function cancel(): void {
  if (beforeRounds.value) result.value = beforeRounds.value;
  stopHere();
}

/** Stops the run, and returns the controls to the settings of the result on screen. */
export function stopHere(): void {
  stopRun();
  if (!result.value) return;
  const rereads = !same(result.value.spec.read, spec.value.read);
  spec.value = result.value.spec;
  // The Data step may already describe the reading that was cancelled.
  if (rereads && inspected) void run();
}
