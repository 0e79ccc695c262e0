// Places labels beside their nodes, and leaves out any that would collide.

import type { Size } from '../ui/size.ts';
import { type Disc, textWidth } from './scene.ts';

const CELL = 3;
const GAP = 4;
/** Directions from the node, in order of preference. */
const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
] as const;

type Box = [left: number, top: number, right: number, bottom: number];

/** The free space in a panel, as a coarse bitmap. */
export class Space {
  private readonly taken: Uint8Array;
  private readonly columns: number;

  constructor(
    private readonly size: Size,
    discs: Disc[],
  ) {
    this.columns = Math.ceil(size.width / CELL) + 1;
    this.taken = new Uint8Array(this.columns * (Math.ceil(size.height / CELL) + 1));
    for (const { x, y, radius } of discs) this.take([x - radius, y - radius, x + radius, y + radius]);
  }

  /**
   * Finds and takes room for a label beside a node, and returns its centre. `away` points from the
   * node's edges. With `insist`, the label may cover what is there.
   */
  place(text: string, fontSize: number, disc: Disc, away: [number, number], insist: boolean) {
    const [halfWidth, halfHeight] = [textWidth(text, fontSize) / 2 + 1, fontSize * 0.58];
    const alignment = ([across, down]: readonly [number, number]) =>
      (across * away[0] + down * away[1]) / Math.hypot(across, down) - (across && down ? 0.35 : 0);
    const boxes = SIDES.toSorted((a, b) => alignment(b) - alignment(a))
      .map(([across, down]): Box => {
        const reach = disc.radius + GAP;
        const x = disc.x + across * ((down ? 0.6 : 1) * reach + halfWidth);
        const y = disc.y + down * (reach + halfHeight);
        return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
      })
      .filter(
        ([left, top, right, bottom]) => left >= 0 && top >= 0 && right <= this.size.width && bottom <= this.size.height,
      );
    const box = boxes.find((candidate) => this.isFree(candidate)) ?? (insist ? boxes[0] : undefined);
    if (!box) return undefined;
    this.take([box[0] - 2, box[1], box[2] + 2, box[3]]);
    return { x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2 };
  }

  private *rows([left, top, right, bottom]: Box): Generator<Uint8Array> {
    const cellOf = (value: number, limit: number) => Math.floor(Math.min(Math.max(value, 0), limit) / CELL);
    const { width, height } = this.size;
    for (let row = cellOf(top, height); row <= cellOf(bottom, height); row++) {
      yield this.taken.subarray(
        row * this.columns + cellOf(left, width),
        row * this.columns + cellOf(right, width) + 1,
      );
    }
  }

  private take(box: Box): void {
    for (const row of this.rows(box)) row.fill(1);
  }

  private isFree(box: Box): boolean {
    for (const row of this.rows(box)) if (row.includes(1)) return false;
    return true;
  }
}
