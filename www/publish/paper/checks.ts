// "Everything for a paper": runs the customary checks, and then saves what a paper needs as one zip.

import { effect } from '@preact/signals';
import type { Report, Spec } from '#bindings';
import { scalesAsCommunities } from '../../results/wording.tsx';
import { changeSpec } from '../../state/actions.ts';
import { groupCount } from '../../state/layers.ts';
import { activity, failure, inspection, report, result, source, spec } from '../../state/store.ts';
import { save } from '../files.ts';

const DRAWS = 1000;

function customary(current: Spec, shown: Report): Spec {
  const communities = current.communities ?? scalesAsCommunities(shown);
  const own = communities ? { ...current, communities } : current;
  if (inspection.value?.layout.matrix) return own;
  const enough = (draws = 0) => Math.max(draws, DRAWS);
  const compared = groupCount(shown) > 1 ? { permutations: enough(current.permutations) } : {};
  return { ...own, bootstrap: enough(current.bootstrap), case_dropping: enough(current.case_dropping), ...compared };
}

function settled(): Promise<void> {
  let stop = (): void => undefined;
  return new Promise<void>((resolve) => {
    stop = effect(() => void (activity.value || resolve()));
  }).finally(() => stop());
}

export async function everything(): Promise<void> {
  const [shown, data] = [report.value, source.value];
  if (!shown) return;
  changeSpec((current) => customary(current, shown));
  const asked = spec.value;
  await settled();
  // A run that failed says why itself, and one that was cancelled or replaced was not wanted.
  if (failure.value || source.value !== data || spec.value !== asked || !result.value) return;
  await save('paper.zip', async (finished) => (await import('./zip.ts')).paperZip(finished));
}
