// Finds what a build or a test needs, and installs what is missing.

import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, hasDebianPackage, installDebianPackages, output, root, run, say, stop } from './system.mjs';

export function ensurePackages() {
  const lock = readFileSync(join(root, 'package-lock.json'), 'utf8');
  const installedFrom = join(root, 'node_modules/.installed-from');
  if (existsSync(installedFrom) && readFileSync(installedFrom, 'utf8') === lock) return;
  say('installing the npm packages');
  // A script inherits the flags of the npm command that ran it, and these would stop the install.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-dry-run', '--no-global']);
  writeFileSync(installedFrom, lock);
}

/** Runs the command of an npm package. */
export function runTool(name, args, options = {}) {
  run('npm', ['exec', '--no', '--', name, ...args], { stdio: 'inherit', ...options });
}

function hasLibrarySource() {
  const sysroot = output('rustc', ['--print', 'sysroot']);
  return sysroot !== undefined && existsSync(join(sysroot, 'lib/rustlib/src/rust/library/std'));
}

const DEBIAN_RUST = ['rustc-web', 'cargo-web', 'rust-web-src', 'lld-22'];

function debianRust() {
  // rustc looks for the linker as rust-lld, a name that Debian gives it only along with all of LLVM.
  const links = join(root, 'target/links');
  mkdirSync(links, { recursive: true });
  if (!existsSync(join(links, 'rust-lld'))) symlinkSync('/usr/bin/lld-22', join(links, 'rust-lld'));
  // rustup's proxies come first on the PATH, so Debian's programs are named in full.
  const env = { RUSTC: '/usr/bin/rustc', CARGO: '/usr/bin/cargo', PATH: `${links}:${process.env.PATH}` };
  return { cargo: '/usr/bin/cargo', clippy: '/usr/bin/cargo-clippy', env, debian: true };
}

/** A Rust toolchain that has the standard library's source, which threads need rebuilt with atomics. */
export function wasmToolchain() {
  const usual = { cargo: 'cargo', clippy: 'cargo-clippy', env: {}, debian: false };
  if (DEBIAN_RUST.every(hasDebianPackage)) return debianRust();
  if (hasLibrarySource()) return usual;
  if (findProgram('rustup')) {
    say("adding the standard library's source with rustup");
    output('rustup', ['component', 'add', 'rust-src'], { timeout: 120_000 });
    if (hasLibrarySource()) return usual;
  }
  if (!findProgram('apt-get')) {
    stop('building the engine needs Rust from rustup. With it, run:\n\n  rustup component add rust-src\n');
  }
  installDebianPackages([...DEBIAN_RUST, 'gcc', 'libc6-dev'], 'Building the engine');
  return debianRust();
}

const BROWSERS = {
  chromium: {
    setting: 'EDGEWISE_CHROMIUM',
    programs: ['chromium', 'chromium-browser', 'google-chrome'],
    places: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
    debian: 'chromium',
  },
  firefox: {
    setting: 'EDGEWISE_FIREFOX',
    programs: ['firefox-esr', 'firefox'],
    places: ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'],
    debian: 'firefox-esr',
  },
};

/** The path of `chromium` or `firefox`. */
export function ensureBrowser(name) {
  const { setting, programs, places, debian } = BROWSERS[name];
  const find = () => process.env[setting] || findProgram(...programs) || places.find(existsSync);
  if (!find()) installDebianPackages([debian], `Testing in ${name} (set ${setting} if you have it)`);
  return find();
}

/** WebKitGTK's WebDriver and its small browser, with a virtual display to run them on. Linux only. */
export function ensureWebKit() {
  if (!findProgram('WebKitWebDriver') || !findProgram('Xvfb')) {
    installDebianPackages(['webkit2gtk-driver', 'xvfb'], 'Testing in WebKit');
  }
  const folders = ['/usr/libexec', '/usr/lib', ...readdirSync('/usr/lib').map((name) => join('/usr/lib', name))];
  const places = folders.flatMap((folder) =>
    ['webkit2gtk-4.1', 'webkit2gtk-4.0', 'webkitgtk-6.0'].map((name) => join(folder, name, 'MiniBrowser')),
  );
  return { driver: findProgram('WebKitWebDriver'), display: findProgram('Xvfb'), browser: places.find(existsSync) };
}
