// The public items of a release's library, as rustdoc lists them.

import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** rustdoc's JSON for the crate. It is called directly, on the built dependencies, since cargo would check them anew. */
export function documented(checkout) {
  const call = (program, args, env) =>
    JSON.parse(execFileSync(program, args, { cwd: checkout, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 }));
  const { packages } = call('cargo', ['metadata', '--no-deps', '--format-version', '1']);
  const { version, edition, dependencies } = packages.find(({ name }) => name === 'edgewise');
  const built = join(checkout, 'target/release/deps');
  const externs = dependencies
    .filter(({ kind, target }) => !kind && !target)
    .map(({ name }) => name.replaceAll('-', '_'))
    .map(
      (name) =>
        `--extern=${name}=${join(
          built,
          readdirSync(built).find((file) => file.startsWith(`lib${name}-`) && file.endsWith('.rlib')),
        )}`,
    );
  const args = ['src/lib.rs', '--crate-name=edgewise', `--edition=${edition}`, '-L', built, ...externs];
  // JSON output is unstable, and RUSTC_BOOTSTRAP allows it on a stable toolchain.
  const env = { RUSTC_BOOTSTRAP: '1', CARGO_PKG_VERSION: version };
  return call('rustdoc', [...args, '-Zunstable-options', '--output-format=json', '--output=-'], env);
}

/** Each item that can be imported, with the path that imports it. */
export function exported(crate, module = crate.index[crate.root], prefix = 'edgewise') {
  return module.inner.module.items.flatMap((id) => {
    const { use } = crate.index[id].inner;
    const item = crate.index[use?.id ?? id];
    if (use?.is_glob) return exported(crate, item, prefix);
    const path = `${prefix}::${use?.name ?? item.name}`;
    return item.inner.module ? exported(crate, item, path) : [{ path, item }];
  });
}
