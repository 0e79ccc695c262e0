// The numbered figures and tables of a paper, taken from the page's own charts and tables.

import type { ComponentChildren } from 'preact';
import type { Report, ReportNetwork } from '#bindings';
import { mainExhibit } from '../../graph/exhibit.ts';
import { shownModel } from '../../models/registry.ts';
import { CentralityChart, FAMILIES, intervalsSentence } from '../../results/centralities.tsx';
import { Descriptives } from '../../results/descriptives.tsx';
import { Differences } from '../../results/differences.tsx';
import { CoefficientTable, curvesOf, DroppingChart } from '../../results/dropping.tsx';
import { EdgeTable } from '../../results/edges.tsx';
import { EdgeIntervals } from '../../results/intervals.tsx';
import { views } from '../../results/registry.ts';
import { edgeRows } from '../../results/rows.ts';
import { PRINTED_MEASURES, VariableTable } from '../../results/variables.tsx';
import { groupTitle, inGroup } from '../../state/lookup.ts';
import { figures } from '../../ui/chart.tsx';
import { counted, percent } from '../../ui/format.ts';
import { figureOf, statements } from '../figure.ts';
import { inStudio } from '../studio.tsx';
import { toSvg } from '../svg.ts';

/** `name` is for its file. */
interface Captioned {
  name: string;
  caption: string;
}

export interface Exhibits {
  figures: (Captioned & { drawing: SVGElement })[];
  /** The first row holds the headings. */
  tables: (Captioned & { rows: string[][] })[];
}

/** Without a caption, each of its charts and tables goes by its own label. */
type Part = [name: string, caption: string, content: ComponentChildren];

/** The views that have their own parts here, or nothing for a paper. */
const COVERED = [
  'edges',
  'variables',
  'matrix',
  'pca',
  'intervals',
  'dropping',
  'notes',
  'truth',
  'influence',
  'removals',
  'series',
];

function ofNetwork(report: Report, network: ReportNetwork): Part[] {
  const { bootstrap, case_dropping: dropping } = report;
  const within =
    network.group === null ? '' : ` in the ${network.layer ? 'network' : 'group'} "${groupTitle(network.group)}"`;
  const curves = curvesOf(report, network.group);
  const differences = (measure: string, what: string): Part[] =>
    (bootstrap?.differences ?? [])
      .filter(inGroup(network.group))
      .filter((tests) => tests.measure === measure)
      .map((tests) => [
        `${measure}-differences`,
        `Bootstrap differences between ${what}${within}, sorted from the largest down. A dark cell marks a pair whose difference has a ${percent(bootstrap?.confidence ?? 0, 1)} interval that excludes zero, with no adjustment for the number of pairs.`,
        <Differences key={measure} tests={tests} />,
      ]);
  const subsets = `Lines are means over ${counted(dropping?.draws ?? 0, 'subset')} and bands their percentile intervals; the dashed line is at 0.7.`;
  const accuracy: Part = [
    'edge-intervals',
    `Each edge's weight${within}, with its ${percent(bootstrap?.confidence ?? 0, 1)} interval over ${counted(bootstrap?.draws ?? 0, 'bootstrap draw')}. The intervals show variability, and are not tests.${report.edge_tests ? ' Grey edges did not pass the test of edges.' : ''}`,
    <EdgeIntervals key="edges" report={report} network={network} tested={false} />,
  ];
  const stability: Part[] = [
    [
      'stability',
      `The correlation of edge weights and centralities with those of the full sample${within}, as rows are dropped. ${subsets}`,
      <DroppingChart key="usual" all={curves} family="usual" />,
    ],
    [
      'bridge-stability',
      `The correlation of the bridge measures with those of the full sample${within}, as rows are dropped. ${subsets}`,
      <DroppingChart key="bridges" all={curves} family="bridges" />,
    ],
    [
      'cs-coefficients',
      `Correlation-stability (CS) coefficients${within}.`,
      <CoefficientTable key="table" curves={curves} />,
    ],
  ];
  return [
    ...(bootstrap ? [accuracy] : []),
    ...(dropping ? stability : []),
    ...differences('weight', 'the edges'),
    ...differences('strength', "the variables' strengths"),
  ];
}

function partsOf(report: Report): Part[] {
  const bars = intervalsSentence(report);
  const bridges: Part[] = [
    [
      'bridges',
      `Bridge centralities, which count only what runs between communities. ${bars}`,
      <CentralityChart key="chart" report={report} family="bridges" asScores={false} />,
    ],
    ['bridges', 'Bridge centralities.', <VariableTable key="table" report={report} keys={FAMILIES.bridges.keys} />],
  ];
  const hasBridges = report.networks.some(({ centrality }) => centrality.some((place) => place.bridge_strength > 0));
  const others = views.value.filter(({ id }) => !COVERED.includes(id));
  return [
    [
      'descriptives',
      'Descriptive statistics. Kurtosis is in excess of the normal distribution.',
      <Descriptives key="all" report={report} />,
    ],
    [
      'centrality',
      `Centralities, sorted by strength. ${bars}`,
      <CentralityChart key="chart" report={report} family="usual" asScores={false} />,
    ],
    [
      'centrality',
      'Centralities and predictability.',
      <VariableTable key="table" report={report} keys={PRINTED_MEASURES} />,
    ],
    ...(hasBridges ? bridges : []),
    ...report.networks.flatMap((network) => ofNetwork(report, network)),
    ...others.map((view): Part => [view.id, '', <view.component key={view.id} report={report} />]),
    [
      'edges',
      `Every edge.${report.edge_tests ? ' A tick marks one that passed the test of edges.' : ''}`,
      <EdgeTable key="all" report={report} rows={edgeRows(report)} />,
    ],
  ];
}

export function exhibitsOf(report: Report): Promise<Exhibits> {
  const [exhibit, parts] = [mainExhibit(report), partsOf(report)];
  const said = [shownModel.value?.edgeMeaning, ...statements(report, exhibit).map(({ text }) => text)];
  const caption = [`The network of ${counted(report.nodes.length, 'variable')}`, ...new Set(said)]
    .filter(Boolean)
    .map((text) => text?.replace(/\.?$/, '.'))
    .join(' ');
  const made: Exhibits = {
    figures: [{ name: 'network', caption, drawing: toSvg(figureOf(report, exhibit, true)) }],
    tables: [],
  };
  const sections = parts.map(([, , content], place) => <section key={place}>{content}</section>);
  return inStudio(sections, (studio) => {
    for (const [place, [name, own]] of parts.entries()) {
      const section = studio.children[place];
      const captionOf = (part: Element | null) => (own || `${part?.getAttribute('aria-label')}.`).trim();
      for (const holder of section?.querySelectorAll('.chart-holder') ?? []) {
        const drawing = figures.get(holder)?.();
        if (drawing) made.figures.push({ name, caption: captionOf(holder.firstElementChild), drawing });
      }
      for (const table of section?.querySelectorAll('table') ?? []) {
        const rows = [...table.rows].map((row) =>
          [...row.cells].map((cell) => cell.textContent.replace(/(✓|≈0)$/, ' $1').trim()),
        );
        const note = section?.querySelector('.table-note')?.textContent ?? '';
        if (rows.length > 1) made.tables.push({ name, caption: `${captionOf(table)} ${note}`.trim(), rows });
      }
    }
    return made;
  });
}
