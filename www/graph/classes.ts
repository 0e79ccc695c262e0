// The classes that colour the nodes and gather them in a layout: scales, communities or any attribute.

import type { Report, ReportNode } from '#bindings';
import { naturalOrder } from '../ui/format.ts';

export interface Classes {
  /** What they are, such as "phylum". */
  name: string;
  /** One for each of the Report's nodes. */
  of: (string | undefined)[];
}

const OWN = 'by:';

export const attributeNames = ({ nodes }: Report) => [
  ...new Set(nodes.flatMap(({ attributes = {} }) => Object.keys(attributes))),
];

const attribute = ({ attributes = {} }: ReportNode, name: string) =>
  Object.hasOwn(attributes, name) ? attributes[name] : undefined;

const varies = ({ of }: Classes) => new Set(of.filter((one) => one !== undefined)).size > 1;

/** The scales that the names suggest: `PHQ` for `PHQ_3`. None unless most names share theirs with others. */
export function suggestedScales(nodes: ReportNode[]): (string | undefined)[] | undefined {
  const stemOf = (name: string) => (/^(.+?) (?:\[|[–-] )/u.exec(name) ?? /^(\p{L}+)[\d_.\s-]/u.exec(name))?.[1];
  const stems = nodes.map(({ name }) => stemOf(name));
  const sizes = new Map<string | undefined, number>();
  for (const stem of stems) sizes.set(stem, (sizes.get(stem) ?? 0) + 1);
  const of = stems.map((stem) => ((sizes.get(stem) ?? 0) > 1 ? stem : undefined));
  return varies({ name: '', of }) && 2 * of.filter(Boolean).length > of.length ? of : undefined;
}

/** `colour` is that of the appearance. */
export function classesOf(report: Report, colour: string): Classes | undefined {
  const by = (name: string): Classes => ({ name, of: report.nodes.map((node) => attribute(node, name)) });
  const areGiven = Object.keys(report.spec.communities ?? {}).length > 0;
  // Communities that were detected group by group have nothing in common, so colours would mislead.
  const places = report.networks.length === 1 || areGiven ? report.networks[0]?.centrality : undefined;
  const communities = { name: 'community', of: places?.map(({ community }) => community ?? undefined) ?? [] };
  if (colour.startsWith(OWN)) return by(colour.slice(OWN.length));
  if (colour !== 'auto') return [communities].find((one) => colour === 'community' && varies(one));
  const suggested = { name: 'scale', of: suggestedScales(report.nodes) ?? [] };
  return [by('scale'), ...(areGiven ? [communities] : []), by('phylum'), communities, suggested].find(varies);
}

/** The classes' names: in the order of the file if they are scales, and otherwise by number or by the alphabet. */
export function classNames({ name, of }: Classes): string[] {
  const names = [...new Set(of.filter((one) => one !== undefined))];
  return name === 'scale' ? names : names.sort(naturalOrder);
}

/** The nodes of each class, and last those of none. */
export function members(classes: Classes | undefined, count: number): { name?: string; nodes: number[] }[] {
  const all = new Map([...(classes ? classNames(classes) : []), undefined].map((name) => [name, [] as number[]]));
  for (let node = 0; node < count; node++) all.get(classes?.of[node])?.push(node);
  return [...all].map(([name, nodes]) => ({ name, nodes })).filter(({ nodes }) => nodes.length > 0);
}
