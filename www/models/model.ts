// What a model adds to the page. Each models/<name>/index.ts or .tsx exports one as its default.

import type { ModelKind, Report, Spec } from '#bindings';
import type { Exhibit } from '../graph/picture.ts';
import type { EdgeRow, NodeRow } from '../results/rows.ts';
import type { View } from '../results/view.ts';
import type { Setting } from '../settings/setting.ts';
import type { Source } from '../state/store.ts';
import type { Column } from '../ui/table.tsx';

export interface Example {
  /** Its name in a link: `#example=penguins`. */
  id: string;
  title: string;
  /** One short sentence for its card. */
  description: string;
  /** Who made the data, or that it is simulated. */
  credit: string;
  /** One line on what to look for, shown above the graph. */
  notice: string;
  /** Opened only by a link. */
  unlisted?: boolean;
  spec?: Spec;
  /** The id of the view that it opens with. */
  view?: string;
  /** The table's text, from `import('./table.csv?raw')` or from a simulation, which also knows the truth. */
  load: () => Promise<{ default: string; truth?: Source['truth'] }>;
}

export interface NodeSize {
  /** For the legend: "prevalence". */
  label: string;
  /** Zero or more. A node's area grows with it. */
  value: (node: string, group: string | null) => number | undefined;
}

export interface Model {
  id: Exclude<ModelKind, 'auto'>;
  /** Plain words, for the list of models. */
  name: string;
  /** One sentence on the data that it suits. */
  description: string;
  /** One sentence on what an edge means, shown above the graph. */
  edgeMeaning: string;
  /** What a weight is, in lower case: "partial correlation". */
  weightName: string;
  /** Why its edges cannot be tested, if they cannot. The page then offers only stability. */
  untestable?: string;
  /** What the legend says of an arrow. */
  arrowMeaning?: string;
  /** Whether stability selection is not offered. */
  lacksStability?: boolean;
  settings: Setting[];
  /** Its own drawing of a network that was not checked. The headline continues "12 edges among 8 variables". */
  exhibit?: (report: Report) => Exhibit | undefined;
  views?: View[];
  edgeColumns?: (report: Report) => Column<EdgeRow>[];
  /** What it says of one edge, in its details. */
  edgeSentence?: (report: Report, edge: EdgeRow) => string | undefined;
  nodeColumns?: (report: Report) => Column<NodeRow>[];
  nodeSize?: (report: Report) => NodeSize | undefined;
  examples?: Example[];
}
