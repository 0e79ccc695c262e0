// How time and memory grow with the table.

import { duration, factor, mebibytes, median, table, whole } from './format.mjs';
import { recall, tree } from './tables.mjs';

/** `power` is that of the number of variables in the method's cost. Every method is linear in the rows. */
const MODELS = [
  { name: 'Gaussian', spec: { model: 'gaussian' }, design: { rows: 1000, nodes: 25 }, power: 3 },
  { name: 'Binary', spec: { model: 'binary' }, design: { data: 'binary', rows: 1000, nodes: 20 }, power: 2 },
  {
    name: 'Ordinal, 2 repeats',
    spec: { model: 'ordinal', ordinal: { repeats: 2 } },
    design: { data: 'zero-inflated', rows: 200, nodes: 10 },
    power: 3,
  },
  {
    name: 'Heavy-tailed',
    spec: { model: 'stable' },
    design: { data: 'stable', rows: 300, nodes: 10 },
    power: 3,
  },
];
const MULTIPLES = [
  [1, 1],
  [10, 1],
  [1, 10],
  [10, 10],
];
/** Allows for caches that a larger table outgrows. */
const SLACK = 1.5;
export const LARGE_ROWS = 500;

export async function scale(bench) {
  const lines = [];
  for (const { name, spec, design, power } of MODELS) {
    let usual;
    for (const [longer, wider] of MULTIPLES) {
      const [rows, nodes] = [longer * design.rows, wider * design.nodes];
      const { csv, edges } = await bench.call('simulate', { graph: 'random', ...design, rows, nodes });
      const { times, bytes, report } = await bench.time({ text: csv, spec, repeats: 15, budget: 1500 });
      usual ??= median(times);
      const [growth, needed] = [median(times) / usual, longer * wider ** power];
      const requirement = `${name}, ${rows} × ${nodes}: time must not grow much beyond ${needed}×`;
      lines.push([
        name,
        `${whole(rows)} × ${whole(nodes)}`,
        duration(median(times)),
        bench.require(growth <= SLACK * needed, factor(growth), requirement),
        `${whole(needed)}×`,
        mebibytes(bytes),
        `${Math.round(100 * recall(report.networks[0].edges, edges))}%`,
      ]);
    }
  }
  return table(
    ['Model', 'Rows × variables', 'Time', 'Growth', 'The method needs', 'Peak memory', 'Edges found'],
    lines,
  );
}

export const large = (bench) =>
  thousands(bench, [
    [2000, {}],
    [5000, { lambda: 0.2 }],
  ]);

export const largest = (bench) => thousands(bench, [[5000, {}]]);

async function thousands(bench, jobs) {
  const lines = [];
  for (const [nodes, spec] of jobs) {
    const { csv, edges } = tree(LARGE_ROWS, nodes);
    const { times, bytes, report } = await bench.time({ text: csv, spec, threads: 2 });
    const [network] = report.networks;
    const found = recall(network.edges, edges);
    lines.push([
      `${LARGE_ROWS} × ${whole(nodes)}`,
      duration(times[0]),
      mebibytes(bytes),
      network.path ? `EBIC among ${network.path.points.length}` : spec.lambda,
      whole(network.edges.length),
      bench.require(
        found > 0.95,
        `${(100 * found).toFixed(1)}%`,
        `${nodes} variables: over 95% of edges must be found`,
      ),
      bench.require(network.residual <= 1e-8, network.residual.toExponential(0), 'The residual must be within 1e-8'),
    ]);
  }
  return table(['Rows × variables', 'Time', 'Peak memory', 'λ', 'Edges', 'True edges found', 'Residual'], lines);
}
