// The part of an example's link that is no setting: the open tab, the picture's look and the nodes' places.

import { appearance, restoreAppearance } from '../graph/appearance.ts';
import type { Point } from '../graph/arrange.ts';
import { layout, restoreLayout } from '../graph/layout.ts';
import { same } from '../state/spec.ts';
import { history, report, type Source, source } from '../state/store.ts';
import { openView, showView } from '../state/view.ts';

/** How the link on screen opened by itself. Only what differs from this goes into a new one. */
let usual: { source?: Source; view?: string; layout?: Point[]; look?: object } = {};

export function markScene(): void {
  usual = { source: source.value, view: openView.value, layout: layout.value, look: appearance.value };
}

export function sceneParameters(): string[][] {
  const known = usual.source === source.value;
  const parameters: string[][] = [];
  if (!known || usual.view !== openView.value) parameters.push(['view', openView.value ?? '']);
  const look = Object.entries(appearance.value).filter(
    ([key, value]) => !same(value, usual.look && Reflect.get(usual.look, key)),
  );
  if (look.length > 0) parameters.push(['look', JSON.stringify(Object.fromEntries(look))]);
  // Nodes stay put when a setting changes, so their places depend on the way here.
  if (!known || history.value.length > 0 || usual.layout !== layout.value) {
    parameters.push(['places', layout.value.flatMap((point) => point.map((at) => Math.round(1000 * at))).join('_')]);
  }
  return parameters;
}

/** Returns whether all of it could be used. */
export function applyScene(parameters: URLSearchParams): boolean {
  if (parameters.has('view')) showView(parameters.get('view') || undefined);
  try {
    if (parameters.has('look')) restoreAppearance(JSON.parse(parameters.get('look') ?? ''));
  } catch {
    return false;
  }
  const places = parameters
    .get('places')
    ?.split('_')
    .map((text) => Number(text) / 1000);
  if (!places) return true;
  const nodes = report.value?.nodes ?? [];
  if (places.length !== 2 * nodes.length || !places.every(Number.isFinite)) return false;
  restoreLayout(nodes.map((_, node) => [places[2 * node] ?? 0, places[2 * node + 1] ?? 0]));
  return true;
}
