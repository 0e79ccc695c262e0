import { Explain } from '../help/explain.tsx';
import { setField } from '../state/actions.ts';
import { lacksData, type Path, result, spec } from '../state/store.ts';
import { pathPreview } from '../state/view.ts';
import { counted, largest, short } from '../ui/format.ts';
import type { CustomSetting } from './setting.ts';

const CRITERIA = { ebic: 'EBIC', bic: 'BIC', stars: 'StARS' };
const HEIGHT = 30;

/** The position on the path that is closest to λ, on the scale of the path's own spacing. */
export function nearestPoint({ points }: Path, lambda: number): number {
  const distances = points.map((point) => Math.abs(Math.log(point.lambda / lambda)));
  return Math.max(0, distances.indexOf(Math.min(...distances)));
}

function Curve({ path, at }: { path: Path; at: number }) {
  const scores = path.points.map((point) => point.score);
  const low = Math.min(...scores);
  const span = largest(scores, low) - low || 1;
  // An information criterion plunges and then barely rises; the root keeps its minimum visible.
  const stretch = path.criterion === 'stars' ? (share: number) => share : Math.sqrt;
  const x = (index: number) => (100 * index) / Math.max(1, scores.length - 1);
  const y = (index: number) => HEIGHT - 5 - (HEIGHT - 10) * stretch(((scores[index] ?? low) - low) / span);
  // The label goes where the curve leaves most room.
  const lowest = scores.indexOf(low);
  const line = scores.map((_, index) => `${x(index)},${y(index)}`).join(' ');
  return (
    <svg class="path-curve" height={HEIGHT} role="img" aria-label={`${CRITERIA[path.criterion]} along the λ path`}>
      <svg viewBox={`0 0 100 ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
        <polygon points={`0,${HEIGHT} ${line} 100,${HEIGHT}`} />
        <polyline points={line} />
      </svg>
      <text x={`${Math.min(Math.max(x(lowest), 14), 90)}%`} y="12" text-anchor="middle">
        {path.criterion === 'stars' ? 'Instability' : CRITERIA[path.criterion]}
      </text>
      <circle class="best" cx={`${x(path.selected)}%`} cy={y(path.selected)} r="4" />
      <circle cx={`${x(at)}%`} cy={y(at)} r="2.5" />
    </svg>
  );
}

function PathSlider() {
  const path = result.value?.paths[0];
  const fixedLambda = spec.value.lambda ?? undefined;
  const reset = fixedLambda !== undefined && (
    <button type="button" class="link" onClick={() => setField('lambda', undefined)}>
      Choose automatically
    </button>
  );
  if (!path || path.points.length < 2) {
    return fixedLambda === undefined ? null : (
      <p class="help">
        λ is fixed at {short(fixedLambda)}. {reset}
      </p>
    );
  }
  const at = pathPreview.value ?? (fixedLambda === undefined ? path.selected : nearestPoint(path, fixedLambda));
  const lambda = (pathPreview.value === undefined ? fixedLambda : undefined) ?? path.points[at]?.lambda ?? 0;
  const text = `λ = ${short(lambda)}`;
  const origin = reset || <span>Chosen by {CRITERIA[path.criterion]}</span>;
  const release = (index: number) => {
    const wanted = index === path.selected && result.value?.paths.length === 1 ? undefined : path.points[index]?.lambda;
    if (wanted === fixedLambda || lacksData.value) pathPreview.value = undefined;
    else setField('lambda', wanted);
  };
  return (
    <div class="field inline path">
      <div class="naming">
        <label for="lambda" id="lambda-name">
          How sparse is the model?
        </label>
        <Explain about={() => `λ ${CRITERIA[path.criterion]}`} describedBy="lambda-name" />
      </div>
      <span class="reading">{text}</span>
      <Curve path={path} at={at} />
      <input
        id="lambda"
        type="range"
        min="0"
        max={path.points.length - 1}
        value={at}
        aria-valuetext={`${text}, ${counted(path.points[at]?.edges ?? 0, 'edge')}`}
        onInput={(event) => {
          pathPreview.value = event.currentTarget.valueAsNumber;
        }}
        onChange={(event) => release(event.currentTarget.valueAsNumber)}
        // A drag that ends where it began fires no change.
        onPointerUp={(event) => pathPreview.value !== undefined && release(event.currentTarget.valueAsNumber)}
      />
      <p class="help scale">
        <span>Sparse</span>
        {pathPreview.value === undefined ? origin : <span>Previewing the edges</span>}
        <span>Dense</span>
      </p>
    </div>
  );
}

/** The slider along the λ path, for any model whose networks have one. */
export const PATH_SLIDER: CustomSetting = { kind: 'custom', component: PathSlider, fields: ['lambda'] };
