// Holds the shape of src/: the direction of imports, no circle of files, and one folder for each model.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importGraph } from './rust-imports.mjs';
import { root, stop } from './system.mjs';

/** A module imports only from itself and those before it. */
const LAYERS = [
  ...['error', 'note', 'progress', 'store', 'numeric', 'table', 'prepare', 'network', 'writing', 'models', 'trust'],
  ...['simulate', 'analysis', 'export', 'cli', 'wasm', 'lib', 'main'],
];
const MODEL_FILES = [
  ...['mod', 'options', 'flags', 'advice', 'settings', 'model', 'fitter'],
  ...['notes', 'section', 'methods', 'tables', 'simulator'],
];
/** Outside its folder a model has its fields in the Spec, the Report and a simulation's design, and its line in the list. */
const MAY_NAME_MODELS = [
  'analysis/spec.rs',
  'analysis/stored.rs',
  'analysis/report.rs',
  'analysis/list.rs',
  'simulate/design.rs',
  'simulate/flags.rs',
];

const layerOf = (file) => file.split(/[/.]/)[0];

function directions(graph) {
  const faults = [];
  for (const [file, imports] of graph) {
    const own = LAYERS.indexOf(layerOf(file));
    if (own < 0) faults.push(`${file} is in no layer.`);
    for (const other of imports) {
      if (own >= 0 && LAYERS.indexOf(layerOf(other)) > own) faults.push(`${file} imports from below it: ${other}.`);
    }
  }
  return faults;
}

function circles(graph) {
  const [faults, finished, trail] = [[], new Set(), []];
  const visit = (file) => {
    if (trail.includes(file)) faults.push(`A circle: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}.`);
    if (trail.includes(file) || finished.has(file)) return;
    trail.push(file);
    for (const other of graph.get(file) ?? []) visit(other);
    finished.add(trail.pop());
  };
  for (const file of graph.keys()) visit(file);
  return faults;
}

function modelFolders(sources, graph) {
  const models = [...sources.keys()].flatMap((file) => /^models\/(\w+)\/options\.rs$/.exec(file)?.[1] ?? []);
  const faults = [];
  for (const model of models) {
    const folder = `models/${model}/`;
    for (const name of MODEL_FILES) if (!sources.has(`${folder}${name}.rs`)) faults.push(`${folder} lacks ${name}.rs.`);
    const field = new RegExp(`ModelKind::${model}\\b|\\b(spec|report)\\.${model}\\b`, 'i');
    for (const [file, imports] of graph) {
      if (file.startsWith('models/') || MAY_NAME_MODELS.includes(file)) continue;
      if (file.split(/[/._]/).includes(model)) faults.push(`${file} is named for the ${model} model.`);
      if (field.test(sources.get(file)) || [...imports].some((other) => other.startsWith(folder))) {
        faults.push(`${file} names the ${model} model. Go through analysis/list.rs.`);
      }
    }
  }
  return faults;
}

/** `sources` maps each path under src/ to its text. */
export function faultsOf(sources) {
  const graph = importGraph(sources);
  return [...directions(graph), ...circles(graph), ...modelFolders(sources, graph)];
}

export function checkImports() {
  const folder = join(root, 'src');
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.rs'));
  const read = (file) => [file.replaceAll('\\', '/'), readFileSync(join(folder, file), 'utf8')];
  const faults = faultsOf(new Map(files.sort().map(read)));
  if (faults.length > 0) stop(`src/ is out of shape; see docs/architecture.md.\n${faults.join('\n')}`);
}
