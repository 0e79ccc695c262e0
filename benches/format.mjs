// Numbers and tables, as docs/validation/performance.md gives them.

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
export const median = (values) => quantile(values, 0.5);

const threeDigits = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));
export const duration = (time) => (time < 1000 ? `${threeDigits(time)} ms` : `${threeDigits(time / 1000)} s`);
export const factor = (ratio) => `${ratio.toFixed(ratio < 3 ? 2 : ratio < 100 ? 1 : 0)}×`;
export const whole = (count) => Math.round(count).toLocaleString('en');
export const mebibytes = (bytes) => `${whole(bytes / 2 ** 20)} MiB`;

export function table(header, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}
