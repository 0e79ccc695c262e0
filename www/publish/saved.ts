// The saved analysis. Every later version must open this format; docs/topics/keeping.md describes it.

import type { Report, Spec } from '#bindings';
import { type NamedFile, packFiles } from '../engine/bundle.ts';
import { EdgewiseError } from '../engine/error.ts';
import { appearance } from '../graph/appearance.ts';
import type { Point } from '../graph/arrange.ts';
import { layout } from '../graph/layout.ts';
import { replaceSource } from '../state/actions.ts';
import { capture, fingerprint, savedAs, shownId } from '../state/analysis.ts';
import { prepareToOpen, show } from '../state/desk.ts';
import { engine } from '../state/engine.ts';
import { inspection, message, type Result, report, result, type Source, source, spec } from '../state/store.ts';
import { NONE } from '../study/design.ts';
import { save } from './files.ts';

const FORMAT = 1;
const MARK = /^\s*\{\s*"edgewise_analysis"\s*:/;

interface Saved {
  edgewise_analysis: number;
  /** The name of the data file. */
  name: string;
  /** The settings that the user chose. */
  spec: Spec;
  report: Report;
  /** A point in the unit square for each of the Report's nodes. */
  layout: Point[];
  /** Display settings, labels and scales. */
  appearance?: unknown;
  /** The data file in base 64, if the user asked for it. */
  data?: string;
  /** In place of `data`, when the table was made of several files. */
  files?: { name: string; data: string }[];
}

function toBase64(bytes: Uint8Array): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ''));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
}

function fromBase64(text: string): Uint8Array {
  const characters = atob(text);
  return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
}

export async function savedAnalysis(shown: Result, withData: boolean): Promise<Blob> {
  const { name = '', bytes, parts } = source.value ?? {};
  const encoded = async (part: NamedFile) => ({ name: part.name, data: await toBase64(part.bytes) });
  const saved: Saved = {
    edgewise_analysis: FORMAT,
    name,
    spec: shown.spec,
    report: shown.report,
    layout: layout.value,
    appearance: appearance.value,
    data: withData && bytes && !parts ? await toBase64(bytes) : undefined,
    files: withData && parts ? await Promise.all(parts.map(encoded)) : undefined,
  };
  return new Blob([JSON.stringify(saved)], { type: 'application/json' });
}

/** Downloads the analysis on screen, under a name that shows whether it holds the participants' data. */
export function saveAnalysis(withData: boolean): Promise<void> {
  const holdsData = withData && source.value?.bytes !== undefined;
  return save(holdsData ? 'WITH-DATA.edgewise.json' : '.edgewise.json', async (shown) => {
    const saving = capture();
    const file = await savedAnalysis(shown, holdsData);
    if (shownId.value === saving.id) savedAs.value = fingerprint(saving);
    return file;
  });
}

export const isSavedAnalysis = (bytes: Uint8Array) => MARK.test(new TextDecoder().decode(bytes.subarray(0, 100)));

const damaged = () =>
  new EdgewiseError(
    'input',
    'damaged-analysis',
    'This saved analysis is damaged. Open the data file and run it again.',
  );

function parse(bytes: Uint8Array): Saved & { bytes?: Uint8Array; parts?: NamedFile[] } {
  try {
    const saved: Saved = JSON.parse(new TextDecoder().decode(bytes));
    if (saved.edgewise_analysis > FORMAT) {
      throw new EdgewiseError(
        'input',
        'newer-format',
        'This analysis was saved by a newer Edgewise. Update Edgewise to open it.',
      );
    }
    const isPoint = (point: Point) => point.length === 2 && point.every(Number.isFinite);
    const whole =
      saved.report.networks.length > 0 &&
      saved.layout.length === saved.report.nodes.length &&
      saved.layout.every(isPoint);
    const isSpec = (settings: Spec) => settings.constructor === Object;
    if (!whole || typeof saved.name !== 'string' || !isSpec(saved.spec) || !isSpec(saved.report.spec)) throw damaged();
    const parts = saved.files?.map(({ name, data }) => ({ name: String(name), bytes: fromBase64(data) }));
    return { ...saved, parts, bytes: saved.data === undefined ? undefined : fromBase64(saved.data) };
  } catch (error) {
    throw error instanceof EdgewiseError ? error : damaged();
  }
}

/** Names what the settings meant before studies had a design: independent rows, free variables, the first tests, equal groups, exact paths and long searches. */
function asFirstReleased(own: Spec, resolved: Spec): Spec {
  const plain = { fdr: null, ...own, person: NONE, time: NONE, day: NONE, weights: NONE, composition: false };
  const trust = {
    ...((own.fdr ?? own.fwer) && { test_revision: 1 }),
    ...(own.permutations && { comparison_revision: 1 }),
  };
  const gaussian = {
    ...((own.gaussian?.coupling ?? 'separate') !== 'separate' && { equal_groups: true }),
    ...(resolved.model === 'gaussian' && (resolved.columns?.length ?? 0) > 100 && { long_search: true }),
  };
  return {
    ...plain,
    ...(Object.keys(trust).length > 0 && { trust: { ...own.trust, ...trust } }),
    ...(resolved.method === 'knockoffs' && { ordinal: { ...own.ordinal, exact: true } }),
    ...(Object.keys(gaussian).length > 0 && { gaussian: { ...own.gaussian, ...gaussian } }),
  };
}

/** Describes the data for the Data step, and says whether they are those of the Report on screen. */
async function matchData(bytes: Uint8Array): Promise<boolean> {
  const [digest, json] = await engine.job((calls) => Promise.all([calls.sha256(), calls.inspect()]), {
    table: { bytes, spec: spec.value },
  });
  if (source.value?.bytes === bytes) inspection.value = JSON.parse(json);
  return digest === report.value?.data.sha256;
}

/** A Report from before studies had a design gains the doubts that its data raise. */
async function review(bytes: Uint8Array): Promise<void> {
  const shown = result.value;
  if (!shown || shown.report.study) return;
  const json = await engine.job((calls) => calls.review(shown.report), { table: { bytes, spec: spec.value } });
  if (result.value === shown) result.value = { ...shown, report: JSON.parse(json) };
}

/** Gives data to the saved analysis on screen. Other data than its own are analysed with its settings. */
export async function attachData(data: Source & { bytes: Uint8Array }): Promise<void> {
  const savedName = source.value?.name;
  source.value = data;
  // A file that cannot be read this way fails again in the run, which explains why.
  const matches = await matchData(data.bytes).catch(() => false);
  if (source.value !== data) return;
  if (matches) return review(data.bytes);
  message.value = `These are not the data that the analysis was saved from (${savedName}). Its settings are applied to them, and the results are new.`;
  await replaceSource(data);
}

export async function openSavedAnalysis(file: Uint8Array): Promise<void> {
  const { name, parts, ...saved } = parse(file);
  prepareToOpen();
  const bytes = parts ? await packFiles(engine, parts) : saved.bytes;
  const own = saved.report.spec.person === undefined ? asFirstReleased(saved.spec, saved.report.spec) : saved.spec;
  const json = await engine.job((calls) => calls.checkReport(saved.report, own));
  const checked: Report = JSON.parse(json);
  const paths = checked.networks.map(({ path }) => path && { ...path, networks: [] });
  show({
    source: { name },
    spec: own,
    result: { report: checked, spec: own, paths },
    layout: saved.layout,
    appearance: saved.appearance,
  });
  savedAs.value = fingerprint(capture());
  if (bytes) await attachData({ name, bytes, parts });
}
