// Decides what the stage shows: the network, or what the slider, a check or a view makes of it.

import { computed } from '@preact/signals';
import type { EdgeTests, Report, ReportNetwork, RowInfluence, Stability } from '#bindings';
import { shownModel } from '../models/registry.ts';
import { currentView } from '../results/registry.ts';
import { nearestPoint } from '../settings/path-slider.tsx';
import { hasLayers } from '../state/layers.ts';
import { byPair, type GroupPair, inGroup, rowLabel } from '../state/lookup.ts';
import { type Result, report, result } from '../state/store.ts';
import { pathPreview, selection, usualExhibit } from '../state/view.ts';
import { counted, short, whole } from '../ui/format.ts';
import { drawn, type Exhibit, type Picture, pictureOf } from './picture.ts';

const EMPTY =
  'An empty network is a result: at this sparsity no two variables depend directly on each other. More rows would show weaker edges.';

/** That is no result while most of the table was not understood. */
function emptiness({ notes }: Report): string {
  const unread = notes.some(({ code }) => code === 'most-left-out' || code === 'unknown-scale');
  return unread ? 'That says nothing of the columns that were left out.' : EMPTY;
}

function sizeSentence(shown: Report, pictures: Picture[]): string {
  const variables = counted(shown.nodes.length, 'variable');
  const pairs = shown.temporal?.reduce((sum, own) => sum + own.pairs, 0);
  if (pairs) return `${variables}, in ${counted(pairs, 'pair')} of successive occasions`;
  const [only, ...others] = pictures;
  if (!only || others.length > 0) return `${variables} in ${whole(pictures.length)} groups`;
  return only.edgeCount === 0 ? `No edges among ${variables}` : `${counted(only.edgeCount, 'edge')} among ${variables}`;
}

/** Adds to a finding why it is in doubt, if it is. */
function doubted({ study }: Report, finding: string): string {
  return study?.cause ? `${finding}, in doubt because ${study.cause}` : finding;
}

function plainExhibit(shown: Report): Exhibit {
  const own = shownModel.value?.exhibit?.(shown);
  const pictures = own?.pictures ?? shown.networks.map((network) => pictureOf(network));
  const empty = pictures.every((picture) => picture.edgeCount === 0);
  const detail = empty ? emptiness(shown) : shownModel.value?.edgeMeaning;
  return { ...own, headline: doubted(shown, sizeSentence(shown, pictures) + (own?.headline ?? '')), detail, pictures };
}

/** The Report as it would be at another point on the path, without the checks of the fitted one. */
function reportAt({ report: shown, paths }: Result, point: number): Report | undefined {
  const lambda = paths[0]?.points[point]?.lambda ?? 0;
  const name = (node = 0) => shown.nodes[node]?.name ?? '';
  const networks = shown.networks.flatMap((network, index) => {
    const path = paths[index];
    const [ends, weights] = path?.networks[nearestPoint(path, lambda)] ?? [];
    if (!ends || !weights) return [];
    const edges = Array.from(weights, (weight, edge) => ({
      from: name(ends[2 * edge]),
      to: name(ends[2 * edge + 1]),
      weight,
    }));
    return { ...network, edges };
  });
  if (networks.length < shown.networks.length) return undefined;
  return { ...shown, networks, edge_tests: undefined, stability: undefined, stable: undefined };
}

/** The network with the pairs in `kept` standing out, those that it lacks included. */
function judged(network: ReportNetwork, kept: GroupPair[], directed: boolean): Picture {
  const { group } = network;
  const isKept = byPair(kept, directed);
  const isEdge = byPair(network.edges, directed);
  const edges = network.edges.map((edge) => drawn(edge, isKept({ ...edge, group }) ? undefined : 'faded'));
  const lacking = kept.filter(inGroup(group)).filter(({ from, to }) => !isEdge({ from, to }));
  edges.push(...lacking.map(({ from, to }) => drawn({ from, to, weight: 0 }, 'extra')));
  return { ...pictureOf(network, edges), edgeCount: network.edges.length };
}

/** The layers are small, and in some of them every pair has a weight. */
function onlyConfirmed(picture: Picture): Picture {
  const edges = picture.edges.filter(({ tone }) => tone !== 'faded');
  return { ...picture, edges, edgeCount: edges.length };
}

function testedExhibit(shown: Report, tests: EdgeTests): Exhibit {
  const confirmed = tests.edges.filter((edge) => edge.significant);
  const pictures = shown.networks.map((network) =>
    network.layer ? onlyConfirmed(judged(network, confirmed, network.directed)) : judged(network, confirmed, false),
  );
  const inDoubt = Boolean(tests.doubts?.length);
  const fades = pictures.some((picture) => picture.edges.some((edge) => edge.tone === 'faded'));
  const faded = fades ? ` The faded ones ${inDoubt ? 'did not pass' : 'may be chance'}.` : '';
  const { negligible = 0, size } = tests.absence ?? {};
  const absent =
    negligible > 0 ? ` ${counted(negligible, 'pair is', 'pairs are')} shown to be weaker than ${size}.` : '';
  const empty = confirmed.length === 0 && pictures.every((picture) => picture.edgeCount === 0);
  const rest = hasLayers(shown)
    ? ' Only what passed the test is drawn.'
    : `${empty ? ` ${emptiness(shown)}` : faded}${absent}`;
  const detail = `${sizeSentence(shown, pictures)}.${rest}`;
  return {
    headline: tests.summary.replace(/\.$/, ''),
    detail,
    pictures,
    keys: inDoubt
      ? { faded: 'Did not pass', extra: 'Passed, but shrunk to zero' }
      : { faded: 'Not confirmed', extra: 'Confirmed, but shrunk to zero' },
  };
}

export function stabilitySentence(shown: Report, { edges, expected_false: bound }: Stability): string {
  const stable = edges.filter((edge) => edge.stable).length;
  if (shown.study?.cause) return doubted(shown, counted(stable, 'stable edge'));
  if (stable === 0) return 'No edge is stable within the bound on false ones';
  return `${counted(stable, 'stable edge')}; on average at most ${short(bound)} of them false`;
}

export function stableExhibit(shown: Report, stability: Stability): Exhibit {
  const stable = stability.edges.filter((edge) => edge.stable);
  const pictures = shown.networks.map((network) => judged(network, stable, network.directed));
  const detail = `${sizeSentence(shown, pictures)}. The faded ones come and go between halves of the data.`;
  const keys = { faded: 'Not stable', extra: 'Stable, but shrunk to zero' };
  return { headline: stabilitySentence(shown, stability), detail, pictures, keys };
}

function rowExhibit(shown: Report, row: RowInfluence): Exhibit {
  const { gained = [], lost = [] } = row;
  const pairs = (list: [string, string][]) => list.map(([from, to]) => ({ from, to, weight: 0 }));
  const pictures = shown.networks.map((network) => {
    if (!inGroup(network.group)(row)) return pictureOf(network);
    const isLost = byPair(pairs(lost), network.directed);
    const edges = network.edges.map((edge) => drawn(edge, isLost(edge) ? 'removed' : 'faded'));
    edges.push(...pairs(gained).map((edge) => drawn(edge, 'added')));
    return { ...pictureOf(network, edges), edgeCount: network.edges.length };
  });
  const changes = [
    ...(gained.length > 0 ? [counted(gained.length, 'edge appears', 'edges appear')] : []),
    ...(lost.length > 0 ? [counted(lost.length, 'edge vanishes', 'edges vanish')] : []),
  ];
  const outcome = changes.join(' and ') || 'no edge changes';
  return {
    headline: `${rowLabel(row)}: ${row.exact ? `without it, ${outcome}` : 'too ordinary to have been refitted'}`,
    detail: 'The network is refitted with this one row left out.',
    pictures,
    keys: { faded: 'Unchanged', added: 'Appears without the row', removed: 'Vanishes without it' },
  };
}

/** The network with the verdict of whichever check was run. */
export function mainExhibit(shown: Report): Exhibit {
  const { edge_tests: tests, stability, notes } = shown;
  const own = tests ? testedExhibit(shown, tests) : stability ? stableExhibit(shown, stability) : plainExhibit(shown);
  const unread = notes.some(({ code }) => code === 'most-left-out');
  return unread ? { ...own, headline: `Most columns are left out. ${own.headline}` } : own;
}

export const selectedRow = computed(() => {
  const chosen = selection.value;
  return chosen?.kind === 'row' ? report.value?.influence?.rows.find(({ row }) => row === chosen.row) : undefined;
});

export const exhibit = computed((): Exhibit | undefined => {
  const shown = report.value;
  if (!result.value || !shown) return undefined;
  const usual = usualExhibit.value ?? mainExhibit;
  const preview =
    pathPreview.value === undefined ? undefined : reportAt({ ...result.value, report: shown }, pathPreview.value);
  if (preview) return usual(preview);
  const ofView = () => currentView.value?.exhibit?.(shown);
  const ofRow = () => selectedRow.value && rowExhibit(shown, selectedRow.value);
  return ofView() ?? ofRow() ?? usual(shown);
});
