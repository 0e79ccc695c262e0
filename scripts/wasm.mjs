// Compiles the Rust library to threaded SIMD WebAssembly, with its bindings, into build/bindings.

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wasmToolchain } from './setup.mjs';
import { installDebianPackages, root, run, say } from './system.mjs';

const BINDINGS = join(root, 'build/bindings');
const STAMP = join(BINDINGS, 'sources.sha256');
export const wasmFile = join(BINDINGS, 'edgewise_bg.wasm');

const LINKER_ARGUMENTS = [
  '--shared-memory',
  '--import-memory',
  '--max-memory=4294967296',
  '--export=__wasm_init_tls',
  '--export=__tls_size',
  '--export=__tls_align',
  '--export=__tls_base',
];
const RUSTFLAGS = ['target-feature=+atomics,+bulk-memory,+simd128', ...LINKER_ARGUMENTS.map((a) => `link-arg=${a}`)]
  .map((flag) => `-C ${flag}`)
  // A panic names its file alone. The command, which runs the same code, gives the line too.
  .concat('-Z location-detail=file')
  .join(' ');
const READERS = ['calamine', 'chardetng', 'quick-xml', 'zip'];
const RARE_READERS = 'bytes dta libbz2-rs-sys lzma-rust2 parquet ruzstd sas7bdat sas_xport tar'.split(' ');
// The engine is downloaded, so its size counts: it is optimised as one unit, and the file readers for size.
const PROFILE = [
  'lto="fat"',
  'codegen-units=1',
  ...READERS.map((name) => `package.${name}.opt-level="s"`),
  ...RARE_READERS.map((name) => `package.${name}.opt-level="z"`),
];
// Less inlining and unrolling make it a fifth smaller. Level "s" would too, but it stops loops from being vectorised.
const LLVM = [
  'inline-threshold=70',
  'inlinehint-threshold=180',
  'inline-cold-callsite-threshold=5',
  'inlinecold-threshold=5',
  // Otherwise whole stages become single functions, each of which a browser takes a third of a second to optimise.
  'inline-max-stacksize=160',
  'unroll-threshold=40',
  // These copy code for little gain.
  ...['unroll-runtime=0', 'unroll-allow-partial=0', 'enable-load-pre=0', 'enable-pre=0'],
  ...['vectorize-slp=0', 'force-vector-interleave=1', 'enable-epilogue-vectorization=0'],
  // Strength reduction hides constant offsets from WebAssembly's loads, which makes loops larger and no faster.
  'disable-lsr',
];
const CODEGEN = ['opt-level=2', ...LLVM.map((flag) => `llvm-args=-${flag}`)].flatMap((flag) => ['-C', flag]);

const TARGET = [
  ...PROFILE.flatMap((setting) => ['--config', `profile.release.${setting}`]),
  ...['--lib', '--no-default-features', '--release', '--target', 'wasm32-unknown-unknown'],
  ...['-Z', 'build-std=std,panic_abort', '--target-dir', 'target/wasm'],
  // Each sort in the source gets its own copy of the algorithm, and the fast one is ten kilobytes.
  ...['-Z', 'build-std-features=optimize_for_size'],
];

function wasmEnvironment(toolchain) {
  // RUSTC_BOOTSTRAP lets a stable compiler rebuild the standard library. EDGEWISE_DATA concerns
  // only the tests, and a change in it would rebuild the crate.
  return { ...toolchain.env, RUSTC_BOOTSTRAP: '1', RUSTFLAGS, EDGEWISE_DATA: '' };
}

function hashSources() {
  const inFolder = (folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
  const files = ['Cargo.toml', 'Cargo.lock', 'build.rs', ...inFolder('src'), ...inFolder('xtask/src')];
  const hash = createHash('sha256').update(`${RUSTFLAGS} ${TARGET} ${CODEGEN} ${process.env.EDGEWISE_SYMBOLS}`);
  for (const file of files.sort()) {
    if (statSync(join(root, file)).isFile()) hash.update(file).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

export function buildWasm() {
  const sources = hashSources();
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === sources) return;
  const toolchain = wasmToolchain();
  say('compiling the engine (the first time takes several minutes)');
  run(toolchain.cargo, ['rustc', '--crate-type', 'cdylib', ...TARGET, '--', ...CODEGEN], {
    env: wasmEnvironment(toolchain),
  });
  rmSync(BINDINGS, { recursive: true, force: true });
  const module = 'target/wasm/wasm32-unknown-unknown/release/edgewise.wasm';
  // Its libraries are quicker to run unoptimised than to optimise.
  const task = [
    '--package',
    'xtask',
    '--target-dir',
    'target/xtask',
    '--config',
    'profile.dev.package.xtask.opt-level=2',
  ];
  run(toolchain.cargo, ['run', ...task, '--', module, BINDINGS], {
    env: { ...toolchain.env, CARGO_PROFILE_DEV_OPT_LEVEL: '0' },
  });
  writeFileSync(STAMP, sources);
}

/** Runs clippy on the code that only the wasm build compiles. */
export function lintWasm() {
  const toolchain = wasmToolchain();
  if (toolchain.debian) installDebianPackages(['rust-web-clippy'], 'Linting the bindings');
  run(toolchain.clippy, ['clippy', ...TARGET, '--', '-D', 'warnings'], { env: wasmEnvironment(toolchain) });
}
