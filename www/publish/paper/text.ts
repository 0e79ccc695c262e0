// The methods and the results of a paper, in sentences.

import type { File as ExportedFile, NodeCentrality, Report, ReportNetwork } from '#bindings';
import { appearance } from '../../graph/appearance.ts';
import { shownModel } from '../../models/registry.ts';
import { curvesOf, stated } from '../../results/dropping.tsx';
import { LEVEL } from '../../results/group-tables.tsx';
import { pText } from '../../results/groups.tsx';
import { MEASURES } from '../../results/intervals.tsx';
import { byPair, groupTitle, labelOf, pairLabel } from '../../state/lookup.ts';
import { counted, fixed, interval, percent, whole } from '../../ui/format.ts';

const listed = (items: string[]) => new Intl.ListFormat('en', { type: 'conjunction' }).format(items);

function layoutSentence({ networks }: Report): string {
  const { layout, centre, hiddenBelow } = appearance.value;
  const how = {
    force:
      'by a force-directed layout, in which strong edges pull their nodes together, and then spaced evenly; distances in it have no exact meaning',
    grouped: 'in a circle for each class',
    circle: 'on a circle',
    fan: `by their number of steps from ${centre ? labelOf(centre) : 'the first variable'}`,
  }[layout];
  const shared =
    networks.length > 1
      ? ` All the networks share one layout, and ${networks[0]?.layer ? 'each layer has its own' : 'one'} scale of widths.`
      : '';
  const hidden = hiddenBelow > 0 ? ` Edges weaker than ${percent(hiddenBelow)} of the strongest are not drawn.` : '';
  return `In the figure, nodes were placed ${how}.${shared}${hidden}`;
}

/** The engine's methods text in its parts, with what only the page knows. */
export function methodsOf(report: Report, files: ExportedFile[]): { methods: string; references: string[] } {
  const [text = '', rest = ''] = (files.find(({ name }) => name === 'methods.txt')?.text ?? '').split(
    '\n\nReferences\n',
  );
  const references = (rest.split('\n\nNotes\n')[0] ?? '').split('\n').filter(Boolean);
  // That sentence of the engine's refers to notes which a paper does not have below it.
  const prepared = report.notes.filter(
    ({ level, code }) =>
      level === 'decision' && /prevalence|filtered|log|split|variable$|expression|merged-items/.test(code),
  );
  const spelled =
    prepared.length > 0 ? `The data were prepared as follows. ${prepared.map(({ message }) => message).join(' ')}` : '';
  const own = text.replace('The data were filtered and transformed as the notes below describe.', () => spelled);
  return { methods: `${own} ${layoutSentence(report)}`, references };
}

/** An item by its label and, if that is short, its text. */
function named({ nodes }: Report, name: string): string {
  const { label = name, text } = nodes.find((node) => node.name === name) ?? {};
  return text && text.length <= 40 && text !== label ? `${label} (${text})` : label;
}

function highest(report: Report, { centrality }: ReportNetwork, key: 'strength' | 'bridge_strength'): string {
  const top = centrality
    .toSorted((a, b) => b[key] - a[key])
    .slice(0, 3)
    .filter((place) => place[key] > 0);
  return listed(top.map((place: NodeCentrality) => `${named(report, place.node)} at ${fixed(place[key], 2)}`));
}

function ofNetwork(report: Report, network: ReportNetwork): string {
  const { edges, group, rows, directed, centrality } = network;
  const opening = network.layer
    ? `The network "${groupTitle(group ?? '')}"`
    : group === null
      ? 'The network'
      : `In the group "${groupTitle(group)}" (n = ${whole(rows)}), the network`;
  const count = report.nodes.length;
  const possible = network.layer === 'temporal' ? count * count : (count * (count - 1)) / 2;
  if (edges.length === 0) return `${opening} had no edge.`;
  const drawsOf = byPair(report.bootstrap?.edges ?? [], directed);
  const strongest = edges
    .toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
    .slice(0, 3)
    .map((edge) => {
      const draws = drawsOf({ ...edge, group });
      const range =
        draws && report.bootstrap
          ? `, ${percent(report.bootstrap.confidence, 1)} bootstrap interval ${interval(draws.low, draws.high)}`
          : '';
      return `${pairLabel(edge)} (${fixed(edge.weight, 2)}${range})`;
    });
  const explained = centrality.flatMap(({ predictability }) => predictability ?? []).sort((a, b) => a - b);
  const bridges = highest(report, network, 'bridge_strength');
  const curves = curvesOf(report, group).filter(
    ({ measure }) => !['degree', 'eigenvector', 'bridge-closeness', 'bridge-betweenness'].includes(measure),
  );
  const weak = curves
    .filter(({ coefficient }) => coefficient < 0.25)
    .map(({ measure }) => MEASURES[measure].toLowerCase());
  return [
    `${opening} had ${counted(edges.length, 'edge')} among ${whole(possible)} pairs (${percent(edges.length / possible)}), of which ${whole(edges.filter(({ weight }) => weight < 0).length)} had a negative weight.`,
    `By ${shownModel.value?.weightName ?? 'weight'}, the strongest ${strongest.length > 1 ? 'were' : 'was'} ${listed(strongest)}.`,
    `Strength was highest for ${highest(report, network, 'strength')}.`,
    bridges && `Bridge strength was highest for ${bridges}.`,
    explained.length > 0 &&
      `Predictability ranged from ${percent(explained[0] ?? 0)} to ${percent(explained.at(-1) ?? 0)}.`,
    curves.length > 0 &&
      `The CS coefficient was ${listed(curves.map((curve) => `${stated(curve)} for ${MEASURES[curve.measure].toLowerCase()}`))}.`,
    weak.length > 0 && `The order of ${listed(weak)} is too unstable to interpret (CS below 0.25).`,
  ]
    .filter(Boolean)
    .join(' ');
}

function ofComparison({ comparison, networks }: Report): string {
  if (!comparison) return '';
  const { largest_difference: edge, strength_difference: strength, edges, permutations, doubts } = comparison;
  const many = networks.length > 2 && Boolean(comparison.pairs?.length);
  const pair = listed(comparison.groups.map((group) => `"${groupTitle(group)}"`));
  const differing = edges.filter((one) => one.adjusted_p <= LEVEL).map(pairLabel);
  const named =
    differing.length > 0 ? `${counted(differing.length, 'edge')} differed: ${listed(differing)}` : 'no edge differed';
  return [
    `Over ${counted(permutations, 'permutation')}, the largest difference in one edge was ${fixed(edge.value)} (${pText(edge.p)}), between ${pair}.`,
    `Total strength differed by ${many ? 'up to ' : ''}${fixed(Math.abs(strength.value))} (${pText(strength.p)}).`,
    `After adjusting for their number, ${named}.`,
    ...(doubts?.length ? ['This comparison is in doubt: see the points to check below.'] : []),
  ].join(' ');
}

/** A paragraph for each network and each check. A doubt comes before all of them. */
export function resultsOf(report: Report): string[] {
  const { edge_tests: tests, study, data, nodes } = report;
  const sample = `The analysis used ${whole(data.rows)} observations of ${counted(nodes.length, 'variable')}.`;
  const doubt = study?.cause ? ` The results are in doubt, because ${study.cause}.` : '';
  const tested =
    tests &&
    `Every pair was tested: ${tests.summary.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase())} ${tests.absence?.summary ?? ''}`;
  return [
    sample + doubt,
    ...report.networks.map((network) => ofNetwork(report, network)),
    tested ?? '',
    ofComparison(report),
  ].filter(Boolean);
}
