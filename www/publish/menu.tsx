import { useEffect, useState } from 'preact/hooks';
import type { Report } from '#bindings';
import { exhibit, mainExhibit } from '../graph/exhibit.ts';
import { copyLink } from '../shell/link.ts';
import { activity, lacksData, type Result, result, viewed } from '../state/store.ts';
import { Icon } from '../ui/icon.tsx';
import { Popover } from '../ui/popover.tsx';
import { figureOf } from './figure.ts';
import { FigureButtons } from './figure-buttons.tsx';
import { exportFiles, save, saveExport } from './files.ts';
import { everything } from './paper/checks.ts';
import { htmlReport } from './report.tsx';
import { saveAnalysis } from './saved.ts';
import { toSvg } from './svg.ts';

type Item = [label: string, kind: string, act: () => unknown];

function figure(fitted: Result): SVGElement {
  const shown = viewed(fitted);
  return toSvg(figureOf(shown, exhibit.value ?? mainExhibit(shown)));
}

const FILE_TITLES: Record<string, string> = {
  'edges.csv': 'Edge list',
  'pairs.csv': "Every pair's verdict",
  'nodes.csv': 'Variables',
  'descriptives.csv': 'Descriptives',
  'rows.csv': "Rows' influence",
  'people.csv': "People's influence",
  'groups.csv': 'Comparison of groups',
  'centrality-differences.csv': 'Differences in centrality',
  'dimensions.csv': 'Number of dimensions',
  'item-stability.csv': "Items' stability",
  'redundancy.csv': 'Redundant items',
  'predictors.csv': 'Predictors',
  'classes.csv': "The outcome's classes",
  'noise.csv': "Variables' noise",
  'sgex.csv': 'Changes by group (SGEX)',
  'cross-validation.csv': 'Held-out errors',
  'weights.csv': 'Weight matrix',
  'network.graphml': 'For Cytoscape',
  'network.gexf': 'For Gephi',
  'levels.csv': 'Levels of the categories',
  'person-networks.csv': "Each person's networks",
  'methods.txt': 'Methods paragraph',
  'analysis.R': 'The same fit in qgraph',
  'report.json': 'All results',
};

/** A file of one group's network has that network's number in its name. */
function fileItem(name: string, { networks }: Report): Item {
  const [, stem, number, ending = ''] = /^(.*?)(?:-(\d+))?\.(\w+)$/.exec(name) ?? [];
  const title = FILE_TITLES[`${stem}.${ending}`] ?? name;
  const { group: own, layer } = networks[Number(number) - 1] ?? {};
  const group = [layer, own].filter(Boolean).join(', ');
  const kind = ending === 'graphml' ? 'GraphML' : ending.toUpperCase();
  return [group ? `${title}: ${group}` : title, kind, () => saveExport(name)];
}

function Items({ shown, close }: { shown: Result; close: () => void }) {
  const [names, setNames] = useState(['edges.csv']);
  useEffect(() => {
    // If this fails, so does the one file that is always listed, and that says why.
    exportFiles(shown).then(
      (files) => setNames(files.map(({ name }) => name)),
      () => undefined,
    );
  }, [shown]);
  const analysis = (withData: boolean) => () => saveAnalysis(withData);
  const withData: Item[] = lacksData.value ? [] : [['Save it with the data', 'JSON', analysis(true)]];
  const sections: Record<string, Item[]> = {
    'For a paper': [
      ['Everything for a paper', 'ZIP', everything],
      ['Report, with methods', 'HTML', () => save('report.html', htmlReport)],
    ],
    'To come back to': [
      ['Save the analysis', 'JSON', analysis(false)],
      ...withData,
      ['Copy a link to these settings', '', copyLink],
    ],
    'For other programs': names.map((name) => fileItem(name, shown.report)),
  };
  return (
    <>
      {Object.entries(sections).map(([heading, items]) => (
        <section key={heading}>
          <h3>{heading}</h3>
          {items.map(([label, kind, act]) => (
            <button
              key={label + kind}
              type="button"
              onClick={() => {
                close();
                act();
              }}
            >
              {label} <span class="term">{kind}</span>
            </button>
          ))}
          {heading === 'For a paper' && <FigureButtons name="network" draw={() => figure(shown)} close={close} />}
        </section>
      ))}
    </>
  );
}

export function ExportMenu() {
  const shown = result.value;
  const label = (
    <>
      Export <Icon name="down" />
    </>
  );
  return (
    <Popover class="menu" label={label} disabled={!shown || activity.value !== undefined}>
      {(close) => shown && <Items shown={shown} close={close} />}
    </Popover>
  );
}
