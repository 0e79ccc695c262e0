// Prints a table's ten strongest edges, and how much each varies in the bootstrap.
//
// `node examples/bootstrap.mjs [FILE]`, after `npm run build`. Without a file, it fits the voters.

import { readFile } from 'node:fs/promises';
import { analyze } from 'edgewise';

const file = process.argv[2] ?? new URL('../www/models/gaussian/voters.csv', import.meta.url);

try {
  const report = await analyze(await readFile(file), { bootstrap: 1000 });
  for (const { message } of report.notes) console.error(`Note: ${message}`);

  const strongest = report.networks[0].edges.toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  for (const { from, to, weight } of strongest.slice(0, 10)) {
    const { low, high } = report.bootstrap.edges.find((edge) => edge.from === from && edge.to === to);
    console.log(`${from} – ${to}: ${weight.toFixed(2)} (${low.toFixed(2)} to ${high.toFixed(2)})`);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
