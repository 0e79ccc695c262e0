#!/usr/bin/env node
// Serves the built site on this machine.

import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { serve } from './server.mjs';

const USAGE = 'Usage: edgewise-serve [--port N]\nServes Edgewise to this machine alone. PORT also sets the port.';
/** No common tool uses it, since the site's service worker and kept analyses stay with the port. */
const USUAL_PORT = 7341;
const site = fileURLToPath(new URL('../dist', import.meta.url));

async function listen(port) {
  if (port) return serve(site, { port: Number(port) });
  // Nobody asked for the usual port, so any free one will do when it is taken.
  return serve(site, { port: USUAL_PORT }).catch(() => serve(site));
}

try {
  const { values } = parseArgs({ options: { port: { type: 'string' }, help: { type: 'boolean' } } });
  if (values.help) {
    console.log(USAGE);
  } else {
    const server = await listen(values.port ?? process.env.PORT);
    console.log(`Edgewise is at http://127.0.0.1:${server.address().port}/`);
  }
} catch (error) {
  console.error(`edgewise-serve: ${error.message}\n${USAGE}`);
  process.exitCode = 2;
}
