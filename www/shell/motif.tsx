const NODES = {
  Sleep: [70, 150, 0],
  Energy: [175, 62, 0],
  Focus: [200, 205, 0],
  Mood: [310, 128, 1],
  Worry: [345, 270, 2],
  Stress: [205, 335, 2],
  Appetite: [410, 48, 1],
} as const;

type Name = keyof typeof NODES;

/** Ends, signed width, and whether it is drawn as confirmed. */
const EDGES: [Name, Name, number, boolean][] = [
  ['Sleep', 'Mood', 1.5, false],
  ['Focus', 'Stress', 1.5, false],
  ['Energy', 'Appetite', 1.5, false],
  ['Focus', 'Mood', 2, false],
  ['Sleep', 'Energy', 7, true],
  ['Energy', 'Focus', 4, true],
  ['Energy', 'Mood', 5, true],
  ['Mood', 'Appetite', 3, true],
  ['Worry', 'Stress', 7.5, true],
  ['Mood', 'Worry', -4, true],
  ['Sleep', 'Stress', -3, true],
  ['Focus', 'Worry', -2, true],
];

/** A made-up network, as an ornament for the first screen. */
export function Motif() {
  return (
    <svg class="motif" viewBox="20 0 440 385" aria-hidden="true">
      {EDGES.map(([from, to, width, confirmed]) => (
        <path
          key={from + to}
          d={`M${NODES[from].slice(0, 2)}L${NODES[to].slice(0, 2)}`}
          stroke={confirmed ? `var(--${width < 0 ? 'negative' : 'positive'})` : 'var(--line)'}
          stroke-width={Math.abs(width)}
          stroke-dasharray={width < 0 ? '9 5' : undefined}
        />
      ))}
      {Object.entries(NODES).map(([name, [x, y, community]]) => (
        <g key={name} transform={`translate(${x} ${y})`}>
          <circle r="34" fill={`var(--communities-${community})`} stroke="var(--backdrop)" stroke-width="5" />
          <text y="4.5">{name}</text>
        </g>
      ))}
    </svg>
  );
}
