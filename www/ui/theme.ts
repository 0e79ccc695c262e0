// The colours that carry meaning. A canvas cannot read CSS, so they start here and are handed to it.

import { computed, effect, signal } from '@preact/signals';

export const LIGHT = {
  paper: '#ffffff',
  ink: '#1a202b',
  muted: '#596273',
  line: '#dfe3e9',
  node: '#eef1f5',
  positive: '#1257b8',
  negative: '#d2470f',
  added: '#0b8a5c',
  removed: '#a23bb8',
  chosen: '#e09b00',
  // Tints of the colours of Okabe and Ito, which stay apart under each kind of colour blindness.
  communities: ['#f5bd52', '#8ccbf0', '#5fc3a5', '#e2aecb', '#f6ee8a', '#ea9160', '#8497dc', '#b8b8b8'],
  groups: ['#7148c9', '#0b8a5c', '#c27c00', '#c2397b', '#1687a7', '#6b7a14', '#8a5a3c', '#596273'],
};

export type Palette = typeof LIGHT;

const DARK: Palette = {
  paper: '#14181f',
  ink: '#e9edf3',
  muted: '#9ca6b6',
  line: '#2e3542',
  node: '#2b3340',
  positive: '#5aa5ff',
  negative: '#ff8552',
  added: '#3ed39b',
  removed: '#dc8cf0',
  chosen: '#ffc53d',
  communities: ['#7a5a12', '#1d6650', '#54418f', '#1f587d', '#833650', '#52621c', '#834a22', '#47536b'],
  groups: ['#b096f5', '#3ed39b', '#f2b544', '#f283b8', '#58c7e6', '#bccc5a', '#d3a284', '#9ca6b6'],
};

/** A share of `colour` in `base`, both as #rrggbb. */
export function mix(base: string, colour: string, share: number): string {
  const channel = (at: number) => {
    const [from = 0, to = 0] = [base, colour].map((hex) => Number.parseInt(hex.slice(at, at + 2), 16));
    return Math.round(from + share * (to - from))
      .toString(16)
      .padStart(2, '0');
  };
  return `#${[1, 3, 5].map(channel).join('')}`;
}

/** For print without colour. */
export function inGrey(colours: Palette): Palette {
  const { paper, ink } = colours;
  const grey = paper === LIGHT.paper ? '#000000' : '#ffffff';
  const communities = [0, 0.3, 0.14, 0.44].map((share) => mix(paper, grey, share));
  return { ...colours, positive: ink, negative: ink, added: ink, removed: ink, node: paper, communities };
}

const system = matchMedia('(prefers-color-scheme: dark)');
export const dark = signal(system.matches);
system.addEventListener('change', () => {
  dark.value = system.matches;
});

export const palette = computed(() => (dark.value ? DARK : LIGHT));

/** The palette as CSS declarations: `--positive`, `--groups-0` and so on. */
export function cssVariables(colours: Palette): string {
  return Object.entries(colours)
    .flatMap(([name, value]) =>
      typeof value === 'string' ? `--${name}:${value}` : value.map((colour, index) => `--${name}-${index}:${colour}`),
    )
    .join(';');
}

export const groupColour = (index: number) => `var(--groups-${index % LIGHT.groups.length})`;
export const signColour = (weight: number) => (weight < 0 ? 'var(--negative)' : 'var(--positive)');

effect(() => {
  document.documentElement.dataset.theme = dark.value ? 'dark' : 'light';
  document.documentElement.style.cssText = cssVariables(palette.value);
});
