// Writes Rust that names every public item of a release with its type, so that losing one fails to compile.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { root } from '../system.mjs';
import { documented, exported } from './rustdoc.mjs';

/** rustdoc gives the path where an item is defined, which is often private. */
const FOREIGN = {
  BTreeMap: 'std::collections::BTreeMap',
  Debug: 'std::fmt::Debug',
  Deserialize: 'serde::de::DeserializeOwned',
  Display: 'std::fmt::Display',
  Error: 'std::error::Error',
  Hash: 'std::hash::Hash',
  RefUnwindSafe: 'std::panic::RefUnwindSafe',
  Result: 'std::result::Result',
  Serialize: 'serde::Serialize',
  UnwindSafe: 'std::panic::UnwindSafe',
  Value: 'serde_json::Value',
};
/** Stable Rust cannot name these traits. */
const UNSTABLE = ['Freeze', 'StructuralPartialEq', 'UnsafeUnpin'];

/** Spells rustdoc's types and traits as Rust. `self` is what `Self` stands for. */
function speller(crate, paths, self) {
  function named({ id, args }) {
    const last = crate.paths[id].path.at(-1);
    const { args: given = [], constraints = [] } = args?.angle_bracketed ?? {};
    const inside = [
      ...given.filter((argument) => argument.type).map((argument) => type(argument.type)),
      ...constraints.map(({ name, binding }) => `${name} = ${type(binding.equality.type)}`),
    ];
    return (paths.get(id) ?? FOREIGN[last] ?? last) + (inside.length > 0 ? `<${inside.join(', ')}>` : '');
  }
  const forms = {
    primitive: (name) => name,
    generic: (name) => (name === 'Self' ? self : name),
    resolved_path: named,
    tuple: (parts) => `(${parts.map(type).join(', ')})`,
    slice: (of) => `[${type(of)}]`,
    array: (array) => `[${type(array.type)}; ${array.len}]`,
    borrowed_ref: (to) => `&${to.lifetime ?? ''} ${to.is_mutable ? 'mut ' : ''}${type(to.type)}`,
    dyn_trait: ({ traits }) => `dyn ${traits.map(({ trait }) => named(trait)).join(' + ')}`,
    impl_trait: (bounds) => `impl ${bounds.map((bound) => named(bound.trait_bound.trait)).join(' + ')}`,
  };
  function type(described) {
    const [[form, value]] = Object.entries(described);
    if (!forms[form]) throw new Error(`surface.mjs cannot spell the type ${JSON.stringify(described)}`);
    return forms[form](value);
  }
  return { type, named };
}

/** Lines that compile only while this item keeps its path, members, types and traits. */
function uses(crate, paths, { path, item }) {
  const [[kind, inner]] = Object.entries(item.inner);
  const { type, named } = speller(crate, paths, kind === 'trait' ? `dyn ${path}` : path);
  const items = (ids) => ids.map((id) => crate.index[id]);

  const call = (
    callee,
    {
      name,
      inner: {
        function: { sig },
      },
    },
  ) => {
    const names = sig.inputs.map(([input]) => (input === 'self' ? 'this' : input));
    const inputs = sig.inputs.map(([, input], place) => `${names[place]}: ${type(input)}`);
    return `fn ${name}(${inputs})${sig.output ? ` -> ${type(sig.output)}` : ''} { ${callee}(${names}) }`;
  };
  const methods = (ids) => items(ids).map((method) => call(`${path}::${method.name}`, method));
  const implemented = () => {
    const impls = items(inner.impls)
      .map((each) => each.inner.impl)
      .filter((impl) => !impl.blanket_impl && !impl.is_negative);
    const traits = impls.flatMap(({ trait }) => (trait ? named(trait) : [])).filter((name) => !UNSTABLE.includes(name));
    return [
      `fn traits() where ${path}: ${traits.join(' + ')} {}`,
      ...impls.filter(({ trait }) => !trait).flatMap((impl) => methods(impl.items)),
    ];
  };
  const kinds = {
    function: () => [call(path, item)],
    type_alias: () => {
      const parameters = `<${inner.generics.params.map(({ name }) => name)}>`;
      return [`fn alias${parameters}(it: ${path}${parameters}) -> ${type(inner.type)} { it }`];
    },
    struct: () => {
      const fields = items(inner.kind.plain.fields).map(
        (field) => `let _: ${type(field.inner.struct_field)} = it.${field.name};`,
      );
      return [...(fields.length > 0 ? [`fn fields(it: ${path}) { ${fields.join(' ')} }`] : []), ...implemented()];
    },
    enum: () => [
      `fn variants() { let _ = [${items(inner.variants).map(({ name }) => `${path}::${name}`)}]; }`,
      ...implemented(),
    ],
    trait: () => {
      const types = items(inner.implementations).map((each) => `${type(each.inner.impl.for)}: ${path}`);
      return [`fn implementations() where ${types} {}`, ...methods(inner.items)];
    },
  };
  if (!kinds[kind]) throw new Error(`surface.mjs cannot name the ${kind} ${path}`);
  return kinds[kind]();
}

export function recordSurface(release, target) {
  const crate = documented(release.checkout);
  const all = exported(crate).sort((a, b) => (a.path < b.path ? -1 : 1));
  const paths = new Map(all.map(({ path, item }) => [item.id, path]));
  const blocks = all.map((entry) => `const _: () = {\n${uses(crate, paths, entry).join('\n')}\n};\n`);
  const heading =
    '//! Every public item of this release, written by scripts/record-release.mjs. It need only compile.\n';
  writeFileSync(
    target,
    execFileSync('rustfmt', ['--edition=2024'], { cwd: root, input: [heading, ...blocks].join('\n') }),
  );
}
