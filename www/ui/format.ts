// Numbers for reading. They never follow the browser's locale, so a screen and its exports agree.

const minus = (text: string) => text.replace(/^-(?=[0.]*$)/, '').replace('-', '−');

/** Orders names by the numbers in them: item 2 before item 10. */
export const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;

const GROUPED = new Intl.NumberFormat('en-US');

export const whole = (value: number) => minus(GROUPED.format(Math.round(value)));

export const fixed = (value: number, digits = 3) => minus(value.toFixed(digits));

/** Three significant digits, for a quantity of any size. */
export function short(value: number): string {
  if (Number.isInteger(value) || Math.abs(value) >= 1000) return whole(value);
  return minus(Math.abs(value) < 1e-4 ? value.toExponential(1) : value.toPrecision(3));
}

export const percent = (share: number, digits = 0) => `${minus(String(Number((share * 100).toFixed(digits))))}%`;

export const pValue = (p: number) => (p < 0.001 ? '< 0.001' : p.toFixed(3));

export const interval = (low: number, high: number, digits = 2) => `${fixed(low, digits)} to ${fixed(high, digits)}`;

/** `1 edge`, `2,000 edges`. */
export const counted = (count: number, noun: string, plural = `${noun}s`) =>
  `${whole(count)} ${count === 1 ? noun : plural}`;

export function duration(seconds: number): string {
  if (seconds < 55) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export const clipped = (text: string, length: number) =>
  [...text].length > length ? `${[...text].slice(0, length - 1).join('')}…` : text;

/** The largest of any number of values; spreading a long list into Math.max overflows the stack. */
export const largest = (values: number[], least = 0) => values.reduce((most, value) => Math.max(most, value), least);
