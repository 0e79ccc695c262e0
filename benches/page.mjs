// Runs in Chromium. It drives the engine directly, so that reading the file is not timed, as it is not in R.

import { browserPlatform } from '../www/engine/browser.ts';
import { compileFrom } from '../www/engine/compile.ts';
import { Engine } from '../www/engine/engine.ts';

globalThis.timeEngine = async ({ text, spec, threads, repeats }) => {
  const engine = new Engine(
    browserPlatform(() => compileFrom('edgewise.wasm')),
    threads,
  );
  const table = { bytes: new TextEncoder().encode(text), spec };
  await engine.job((calls) => calls.sha256(), { table });
  const times = [];
  let report;
  for (let run = 0; run < repeats; run++) {
    const began = performance.now();
    const { reportJson } = await engine.job((calls) => calls.run(spec, false), { table });
    report = JSON.parse(reportJson);
    times.push(performance.now() - began);
  }
  engine.close();
  return { times, report };
};
