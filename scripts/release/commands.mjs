// Records each command line: its exit status, what it prints and the files that it writes.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BAD, GOOD, REPORTS, UNREAD } from './command-lines.mjs';
import { besideTables, printed, textsIn, writeCases, writeFiles } from './native.mjs';

const compact = (json) => JSON.stringify(JSON.parse(json));

/** Fails on a flag that the release's help lists and no line uses, so that a new flag cannot go unrecorded. */
function requireEveryFlag(release) {
  const family = (subcommand) => (subcommand === 'predict' ? 'fit' : subcommand);
  const lines = Object.values(GOOD).map((line) => line.split(/[ =]/));
  const subcommands = printed(release, ['--help']).match(/(?<=^ {2})(?!help)[a-z-]+(?= {2})/gm);
  const unused = subcommands.flatMap((subcommand) => {
    const used = lines.filter(([first]) => family(first) === family(subcommand)).flat();
    const flags = printed(release, [subcommand, '--help']).match(/(?<=^ +(-\w, )?|alias: )--[a-z-]+/gm);
    return flags.filter((flag) => flag !== '--help' && !used.includes(flag)).map((flag) => `${subcommand} ${flag}`);
  });
  if (unused.length > 0) throw new Error(`No command line uses: ${unused.join(', ')}`);
}

function written(cwd, args) {
  const after = (flag) => args.filter((_, index) => args[index - 1] === flag);
  const files = [
    ...after('--truth').map((name) => [name, readFileSync(join(cwd, name), 'utf8')]),
    ...after('--out').flatMap((out) =>
      Object.entries(textsIn(join(cwd, out))).map(([name, text]) => [`${out}/${name}`, text]),
    ),
  ];
  return Object.fromEntries(files.map(([name, text]) => [name, name.endsWith('.json') ? compact(text) : text]));
}

function commanded(release, line, status) {
  const [words, stdin] = line.split(' < ');
  const args = words.split(' ');
  return besideTables(release, (cwd) => {
    const reports = args.filter((word) => word in REPORTS);
    const given = Object.fromEntries(
      reports.map((name) => [name, compact(printed(release, REPORTS[name].split(' '), { cwd }))]),
    );
    writeFiles(cwd, given);
    const text = printed(release, args, { cwd, status, input: stdin ? readFileSync(join(cwd, stdin)) : '' });
    const format = args.includes('--json') ? 'json' : args[0] === 'simulate' ? 'csv' : 'lines';
    const stdout = { format, text: format === 'json' ? compact(text) : text };
    return { args, stdin, given, status, stdout, files: written(cwd, args) };
  });
}

export function recordCommands(release, target) {
  requireEveryFlag(release);
  const record = (lines, status, override) =>
    Object.entries(lines).map(([name, line]) => [name, { ...commanded(release, line, status), ...override }]);
  writeCases(target, [...record(GOOD, 0), ...record(UNREAD, 0, { stdout: null }), ...record(BAD, 2, { stdout: null })]);
}
