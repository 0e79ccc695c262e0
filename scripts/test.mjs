// Sets up and runs every test: Rust, the JavaScript API in Node, and the page in browsers.

import { ensureBrowser, ensurePackages, ensureWebKit, runTool } from './setup.mjs';
import { run } from './system.mjs';

// Everything is installed first, so that a missing right shows before the long builds.
ensurePackages();
ensureBrowser('chromium');
ensureBrowser('firefox');
if (process.platform === 'linux') ensureWebKit();
await import('./build.mjs');
// This also builds the command, which the Node tests compare the engine with.
// The examples are long simulations with commands of their own, and clippy checks them.
run('cargo', ['test', '--tests'], { stdio: 'inherit' });
run('cargo', ['test', '--doc'], { stdio: 'inherit' });
runTool('playwright', ['test']);
