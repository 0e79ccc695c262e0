import { NumberBox } from '../ui/controls.tsx';
import { drawingFile, FORMATS, print } from './drawing.ts';
import { save } from './files.ts';

interface Props {
  /** The file's name, without its ending. */
  name: string;
  draw: () => SVGElement;
  close: () => void;
}

/** Saves a figure in each format, at a width and a resolution that all figures share. */
export function FigureButtons({ name, draw, close }: Props) {
  const { millimetres, dotsPerInch } = print.value;
  const change = (size: Partial<typeof print.value>) => {
    print.value = { ...print.value, ...size };
  };
  return (
    <div class="figure-buttons">
      <div class="formats">
        <span>Figure</span>
        {FORMATS.map((format) => (
          <button
            key={format}
            type="button"
            class="button"
            aria-label={`Figure ${format.toUpperCase()}`}
            onClick={() => {
              void save(`${name}.${format}`, () => drawingFile(draw(), format));
              close();
            }}
          >
            {format.toUpperCase()}
          </button>
        ))}
      </div>
      <NumberBox
        label="Width"
        term="mm"
        min={30}
        max={600}
        value={millimetres}
        onChange={(width = 180) => change({ millimetres: width })}
      />
      <NumberBox
        label="PNG resolution"
        term="dpi"
        min={72}
        max={1200}
        step={1}
        value={dotsPerInch}
        onChange={(dots = 600) => change({ dotsPerInch: dots })}
      />
    </div>
  );
}
