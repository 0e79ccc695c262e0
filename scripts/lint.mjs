// Checks format, lints and types, in Rust and TypeScript, and the links in the docs.

import { checkImports } from './imports.mjs';
import { checkLinks } from './links.mjs';
import { ensurePackages, runTool } from './setup.mjs';
import { run } from './system.mjs';
import { buildWasm, lintWasm } from './wasm.mjs';

checkLinks();
ensurePackages();
run('cargo', ['fmt', '--all', '--check']);
runTool('biome', ['ci', '--error-on-warnings']);
checkImports();
lintWasm();
// The page's types are generated from the Rust ones.
buildWasm();
run('npm', ['run', 'types']);
// Last, because they wait for any native build that is under way.
run('cargo', ['clippy', '--all-targets', '--', '-D', 'warnings']);
run('cargo', ['clippy', '--package', 'xtask', '--', '-D', 'warnings']);
// The fuzz target names the library's modules one by one, so a new import can break it.
run('cargo', ['check', '--manifest-path', 'fuzz/Cargo.toml', '--no-default-features']);
