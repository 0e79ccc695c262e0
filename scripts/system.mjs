// Running and installing programs. Nothing here may import an npm package: it runs before they exist.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const isRoot = process.getuid?.() === 0;

export function say(message) {
  console.error(`edgewise: ${message}`);
}

export function stop(message) {
  say(message);
  process.exit(1);
}

function spawn(command, args, { env, ...options }) {
  // Windows starts npm through a batch file, which needs a shell.
  const shell = process.platform === 'win32' && command === 'npm';
  return spawnSync(command, args, { cwd: root, shell, env: { ...process.env, ...env }, ...options });
}

/** Runs a program in the project's folder, and ends this process if it fails. */
export function run(command, args, options = {}) {
  // `npm pack --json` and its like read our standard output, so set-up talks on standard error.
  const { status, error } = spawn(command, args, { stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) stop(`\`${command} ${args.join(' ')}\` failed${error ? `: ${error.message}` : '.'}`);
}

/** What a program prints, or undefined if it is missing or fails. */
export function output(command, args, options = {}) {
  const { status, stdout } = spawn(command, args, { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  return status === 0 ? stdout.trim() : undefined;
}

/** The path of the first of these programs that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const ending = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => join(folder, name + ending))).find(existsSync);
}

export function hasDebianPackage(name) {
  return output('dpkg-query', ['--status', name])?.includes(' ok installed') ?? false;
}

/** Installs the Debian packages that are missing or, without the right to, prints the command that does. */
export function installDebianPackages(names, purpose) {
  const missing = names.filter((name) => !hasDebianPackage(name));
  if (missing.length === 0) return;
  const install = ['install', '--yes', '--no-install-recommends', ...missing];
  if (!findProgram('apt-get')) stop(`${purpose} needs these, or their like on this system: ${missing.join(', ')}`);
  if (!isRoot) {
    stop(`${purpose} needs system packages. Run this, then try again:\n\n  sudo apt-get ${install.join(' ')}\n`);
  }
  say(`installing ${missing.join(', ')}`);
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  // One unreachable package source fails the update, though the install may not need it.
  output('apt-get', ['update'], { env });
  run('apt-get', ['-o', 'DPkg::Lock::Timeout=300', ...install], { env });
}
