// Which files of a Rust crate each file imports from. A re-export counts as an import of the file that defines the item.

const NOT_CODE = /\/\/.*|r(#+)"[\s\S]*?"\1|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.|[^'\\])'/g;
const USE = /(\bpub(?:\([\w: ]+\))?\s+)?\buse\s+([\w\s:,{}*$]+);/g;
const PATH = /\b\w+(?:::\w+)+/g;
const TESTS = /#\[cfg\(test\)\]\s*mod \w+ \{[\s\S]*/;

const moduleOf = (file) =>
  file
    .replace(/(^lib|\/mod)?\.rs$/, '')
    .split('/')
    .filter(Boolean);

/** The paths in a `use` tree, each with the name that it brings in. */
function leaves(tree) {
  const [found, prefixes] = [[], [[]]];
  for (const [, path, alias, mark] of `${tree},`.matchAll(/([\w:*$]*)(?:\s+as\s+(\w+))?\s*([{},])\s*/g)) {
    const whole = [...prefixes.at(-1), ...path.split('::').filter((part) => part && part !== 'self')];
    if (mark === '{') prefixes.push(whole);
    else if (path) found.push({ path: whole, name: alias ?? whole.at(-1) });
    if (mark === '}') prefixes.pop();
  }
  return found;
}

function parse(file, text) {
  const code = text.replace(NOT_CODE, ' ').replace(TESTS, '');
  const uses = [...code.matchAll(USE)].flatMap(([, shown, tree]) => leaves(tree).map((leaf) => ({ ...leaf, shown })));
  const paths = (code.replace(USE, '').match(PATH) ?? []).map((path) => path.split('::'));
  return { file, module: moduleOf(file), uses, paths };
}

/** `sources` maps each path under src/ to its text. Tests may import anything, and are left out. */
export function importGraph(sources) {
  const parsed = [...sources]
    .filter(([file]) => !/(^|\/)tests(\.rs$|\/)/.test(file))
    .map(([file, text]) => parse(file, text));
  const modules = new Map(parsed.map((one) => [one.module.join('::'), one]));

  /** The module that a path leads to, and whether it goes on to an item there. Undefined outside the crate. */
  function follow(from, [first, ...rest], inside = false) {
    if (!from || first === undefined) return from && { to: from, item: false };
    if (first === 'crate') return follow(modules.get(''), rest, true);
    if (first === 'super') return follow(modules.get(from.module.slice(0, -1).join('::')), rest, true);
    const child = modules.get([...from.module, first].join('::'));
    if (child) return follow(child, rest, true);
    const used = from.uses.find(({ name, path }) => name === first && path[0] !== first);
    if (used) return follow(from, [...used.path, ...rest]);
    return inside ? { to: from, item: true } : undefined;
  }

  const importsOf = (one) => {
    const wanted = [...one.uses.filter(({ shown }) => !shown).map(({ path }) => path), ...one.paths];
    const reached = wanted.map((path) => follow(one, path)).filter((end) => end?.item && end.to !== one);
    return new Set(reached.map(({ to }) => to.file));
  };
  return new Map(parsed.map((one) => [one.file, importsOf(one)]));
}
