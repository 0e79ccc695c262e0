// How the file is cut into rows and columns. These controls also work when reading failed.

import type { DecimalMark, Delimiter, ReadOptions } from '#bindings';
import { changeSpec, setField } from '../state/actions.ts';
import { inspection, spec } from '../state/store.ts';
import { Choice, NumberBox, type Option, Switch } from '../ui/controls.tsx';
import { rereading, unlessEmpty } from './changes.ts';
import { CodesBox } from './codes-box.tsx';

const DELIMITERS: Option<Delimiter>[] = [
  { value: 'comma', label: 'Commas' },
  { value: 'semicolon', label: 'Semicolons' },
  { value: 'tab', label: 'Tabs' },
  { value: 'pipe', label: 'Vertical bars' },
  { value: 'spaces', label: 'Spaces' },
];
const MARKS: Option<DecimalMark>[] = [
  { value: 'point', label: 'Point: 1,234.5' },
  { value: 'comma', label: 'Comma: 1.234,5' },
];
const ENCODINGS: Option<string>[] = [
  { value: 'UTF-8', label: 'Unicode' },
  { value: 'windows-1252', label: 'Western' },
  { value: 'macintosh', label: 'Western (Mac)' },
  { value: 'windows-1250', label: 'Central European' },
  { value: 'windows-1251', label: 'Cyrillic' },
  { value: 'windows-1253', label: 'Greek' },
  { value: 'windows-1254', label: 'Turkish' },
  { value: 'windows-1255', label: 'Hebrew' },
  { value: 'windows-1256', label: 'Arabic' },
  { value: 'GBK', label: 'Chinese, simplified' },
  { value: 'Big5', label: 'Chinese, traditional' },
  { value: 'Shift_JIS', label: 'Japanese' },
  { value: 'EUC-KR', label: 'Korean' },
];

export const reread =
  <Key extends keyof ReadOptions>(key: Key) =>
  (value: ReadOptions[Key] | undefined) =>
    changeSpec((current) => rereading(current, key, value));

/** The options, after one that leaves the choice to the file and says what it gave. */
function orDetected<Value extends string>(
  options: Option<Value>[],
  given?: Value | null,
  found?: Value | null,
): Option<Value | undefined>[] {
  const name = options.find((option) => option.value === found)?.label ?? found;
  return [{ value: undefined, label: name && !given ? `${name} (detected)` : 'Detect' }, ...options];
}

export function SheetChoice() {
  const layout = inspection.value?.layout;
  if (!layout || layout.sheets.length < 2) return null;
  const options = layout.sheets.map((name) => ({ value: name, label: name }));
  return (
    <Choice
      label={layout.format === 'workbook' ? 'Sheet' : 'Table'}
      value={layout.sheet ?? ''}
      options={options}
      onChange={reread('sheet')}
    />
  );
}

export function EncodingChoice() {
  const given = spec.value.read?.encoding ?? undefined;
  const options = orDetected(ENCODINGS, given, inspection.value?.layout.encoding);
  return <Choice label="Alphabet" term="encoding" value={given} options={options} onChange={reread('encoding')} />;
}

export const matrixFiles = () => inspection.value?.layout.files?.filter(({ role }) => role === 'table') ?? [];

export function SampleSize() {
  const files = matrixFiles();
  const sizes = files.map((_, place) => spec.value.read?.sample_sizes?.[place] ?? 0);
  if (files.length > 1) {
    return (
      <div class="stack tight">
        {files.map(({ name }, place) => (
          <NumberBox
            key={name}
            label={`Observations behind ${name}`}
            placeholder=""
            min={3}
            step={1}
            value={sizes[place] || undefined}
            onChange={(rows = 0) => setField('read.sample_sizes', sizes.with(place, rows))}
          />
        ))}
      </div>
    );
  }
  return (
    <NumberBox
      label="Observations behind it"
      term="n"
      placeholder=""
      min={3}
      step={1}
      value={spec.value.read?.sample_size ?? undefined}
      onChange={(rows) => setField('read.sample_size', rows)}
    />
  );
}

export function ReadingOptions() {
  const layout = inspection.value?.layout;
  const read = spec.value.read ?? {};
  const format = layout?.format ?? 'text';
  return (
    <div class="data-options">
      {format === 'text' && (
        <div class="stack">
          <Choice
            label="Cells are separated by"
            value={read.delimiter ?? undefined}
            options={orDetected(DELIMITERS, read.delimiter, layout?.delimiter)}
            onChange={reread('delimiter')}
          />
          <Choice
            label="Decimal mark"
            value={read.decimal ?? undefined}
            options={orDetected(MARKS, read.decimal, layout?.decimal)}
            onChange={reread('decimal')}
          />
        </div>
      )}
      <div class="stack">
        {(!layout || layout.encoding || format === 'r') && <EncodingChoice />}
        <CodesBox
          label="Missing in every column"
          codes={read.missing_codes}
          onChange={(codes) => setField('read.missing_codes', unlessEmpty(codes))}
        />
      </div>
      <div class="stack">
        {(format === 'text' || format === 'workbook') && (
          <>
            <NumberBox
              label="Lines above the header"
              min={0}
              max={1e6}
              step={1}
              value={read.skip_rows ?? layout?.skip_rows}
              onChange={reread('skip_rows')}
            />
            <NumberBox
              label="Rows in the header"
              min={0}
              max={10}
              step={1}
              value={read.header_rows ?? layout?.header_rows}
              onChange={reread('header_rows')}
            />
          </>
        )}
        <Switch
          label="Variables are in rows"
          value={read.transpose ?? layout?.transposed ?? false}
          onChange={reread('transpose')}
        />
        <Switch
          label="It is a correlation matrix"
          value={read.matrix ?? layout?.matrix ?? false}
          onChange={reread('matrix')}
        />
      </div>
    </div>
  );
}
