// The children of a plane rule as boxes in their parent's unit square, to move, scale and turn.
import { boxAround, distance, isInside, pairsOf, place, unplace } from '../geometry';
import type { Box, Item, Matrix, Piece, Point } from '../types';
import type { Part } from './side';
import { type DrawingSpace, Sketcher } from './sketcher';
import { type Adjustment, findLabel, geometryOf, replace, spellLabel, spellPlacement } from './source';

export const unitSquare: Point[] = [[0, 0], [1, 0], [1, 1], [0, 1]];
const degree = Math.PI / 180, turnSnap = 15;

function ring(x: number, y: number, radius: number): Point[] {
  return Array.from({ length: 32 }, (_, i) => [x + radius * Math.cos((i * Math.PI) / 16), y + radius * Math.sin((i * Math.PI) / 16)]);
}

/** A primitive's corners in its own frame. A path has none here. */
export function outlineOf({ name, numbers, isPrimitive }: Piece): Point[] {
  const [x, y, width, height] = numbers;
  if (!isPrimitive) return [];
  if (name === 'circle') return numbers.length > 0 ? ring(x, y, width) : ring(0.5, 0.5, 0.5);
  if (name === 'rect' && numbers.length > 0) return unitSquare.map(([u, v]) => [x + u * width, y + v * height]);
  return name === 'square' ? unitSquare : name === 'triangle' ? [[0, 0], [1, 0], [0.5, 1]] : pairsOf(numbers);
}

function adjustmentsFor([a, b, c, d, x, y]: Matrix, item?: Item): Adjustment[] {
  const isNought = (number: number): boolean => Math.abs(number) < 1e-9;
  if (isNought(b) && isNought(c) && (!item || geometryOf(item)[0]?.name === 'box')) return [{ name: 'box', numbers: [x, y, x + a, y + d] }];
  const width = Math.hypot(a, b), height = (a * d - b * c) / width, slant = Math.atan((a * c + b * d) / width / height);
  const all: [boolean, Adjustment][] = [
    [isNought(x) && isNought(y), { numbers: [x, y] }],
    [isNought(Math.atan2(b, a)), { name: 'rotate', numbers: [Math.atan2(b, a) / degree] }],
    [isNought(slant), { name: 'skew', numbers: [slant / degree, 0] }],
    [isNought(width - 1) && isNought(height - 1), { name: 'scale', numbers: isNought(width - height) ? [width] : [width, height] }]];
  return all.filter(([isIdle]) => !isIdle).map(([, adjustment]) => adjustment);
}

class PlaneSketcher extends Sketcher {
  private grip: 'body' | 'corner' | 'knob' | null = null;

  extent(): Box {
    const [x0, y0, x1, y1] = boxAround([...unitSquare, ...this.side.pieces.flatMap((piece) => unitSquare.map((corner) => place(piece.matrix, corner)))]);
    return [x0 - 0.2, y0 - 0.2, x1 + 0.2, y1 + 0.2];
  }

  stride(): number {
    return 1 / (this.hand.snap || 20);
  }

  private snapped(number: number): number {
    const parts = this.hand.snap || 1000;
    return Math.round(number * parts) / parts;
  }

  private knobOf(m: Matrix): Point {
    return place(m, [1 + this.pad.pixels(22) / Math.hypot(m[0], m[1]), 0]);
  }

  private partAt(at: Point): Part | undefined {
    const holds = (part: Part | undefined): boolean => Boolean(part && isInside(at, unitSquare.map((corner) => place(part.matrix, corner))));
    return holds(this.side.parts[this.selectedIndex]) ? this.side.parts[this.selectedIndex] : this.side.parts.findLast(holds);
  }

  /** Where a drag takes a frame. It scales and turns about its own origin. */
  private dragged(m: Matrix, from: Point, to: Point): Matrix {
    const [a, b, c, d, x, y] = m;
    if (this.grip === 'body') return [a, b, c, d, this.snapped(x + to[0] - from[0]), this.snapped(y + to[1] - from[1])];
    if (this.grip === 'corner') {
      const [u, v] = unplace(m, to).map((share, axis) => {
        const length = Math.hypot(m[2 * axis], m[2 * axis + 1]);
        return (this.snapped(share * length) || this.stride()) / length;
      });
      return [a * u, b * u, c * v, d * v, x, y];
    }
    const unit = this.hand.snap ? turnSnap : 1;
    const turn = Math.round(Math.atan2(to[1] - y, to[0] - x) / degree / unit) * unit * degree - Math.atan2(b, a);
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    return [a * cos - b * sin, a * sin + b * cos, c * cos - d * sin, c * sin + d * cos, x, y];
  }

  private boxBetween(from: Point, to: Point): Matrix {
    const [x0, y0, x1, y1] = boxAround([from, to]).map((number) => this.snapped(number));
    return [x1 - x0, 0, 0, y1 - y0, x0, y0];
  }

  draw(): void {
    const { pad, pressed, pointer } = this;
    pad.lattice(this.hand.snap);
    pad.path(unitSquare, true, 'home');
    this.side.pieces.forEach((piece, i) => {
      const isSelected = i === this.selectedIndex && this.hand.tool === 'Move';
      const isDragged = isSelected && this.grip && pressed && pointer && distance(pressed, pointer) > 0;
      const m = isDragged ? this.dragged(piece.matrix, pressed, pointer) : piece.matrix;
      const placed = (points: Point[]): Point[] => points.map((point) => place(m, point));
      pad.path(placed(unitSquare), true, `${piece.isPrimitive ? 'bounding' : 'child'} ${isSelected ? 'selected' : ''}`);
      pad.path(placed(outlineOf(piece)), piece.name !== 'line', piece.name === 'line' ? 'stroke' : 'face');
      pad.path(placed([[0, 0.12], [0.24, 0]]), false, 'tick');
      if (!piece.isPrimitive || piece.name === 'path') pad.text(place(m, [0.5, 0.5]), piece.name, Math.hypot(m[0], m[1]));
      if (!isSelected) return;
      pad.path([place(m, [1, 0]), this.knobOf(m)], false, 'tick');
      pad.dot(place(m, [1, 1]), 5, 'handle');
      pad.dot(this.knobOf(m), 5, 'handle knob');
    });
    if (this.hand.tool === 'Add' && pressed && pointer) pad.path(unitSquare.map((corner) => place(this.boxBetween(pressed, pointer), corner)), true, 'cursor');
  }

  override press(at: Point): void {
    super.press(at);
    if (this.hand.tool !== 'Move' || this.role === 'left') return;
    const m = this.side.parts[this.selectedIndex]?.matrix, isNear = (point: Point): boolean => distance(point, at) < this.pad.pixels(10);
    this.grip = m && isNear(place(m, [1, 1])) ? 'corner' : m && isNear(this.knobOf(m)) ? 'knob' : this.partAt(at) ? 'body' : null;
    if (this.grip === 'body' || !this.grip) this.select(this.partAt(at));
  }

  protected finish(from: Point, to: Point): void {
    const { label, tool } = this.hand, index = this.selectedIndex;
    const arity = findLabel(this.bench.model, label)?.arity ?? 0;
    if (this.role === 'left') {
      this.edit((_, side) => (tool === 'Add' && label.isVariable ? [replace(side.parts[0].item.name!, spellLabel(label))]
        : 'The left side is one variable, in the unit square: pick a variable, and Add it there to change which.'));
    } else if (tool === 'Erase') {
      const gone = this.side.parts.indexOf(this.partAt(to)!);
      this.swap((_, i) => i === gone);
    } else if (tool === 'Add') {
      const box = this.boxBetween(from, to), placement = box[0] * box[3] > 0 ? spellPlacement(adjustmentsFor(box)) : '';
      this.swap(() => false, [spellLabel(label) + (arity ? `(${Array(arity).fill(0).join(',')})` : '') + placement]);
    } else if (this.grip && distance(from, to) > this.pad.pixels(3)) {
      const before = this.side.parts[index].matrix, after = this.dragged(before, from, to), isShift = this.grip === 'body';
      this.edit((source, { parts }) => (isShift ? source.shift(parts[index].item, [after[4] - before[4], after[5] - before[5]])
        : source.setGeometry(parts[index].item, adjustmentsFor(after, parts[index].item))));
    }
  }
}

export const plane: DrawingSpace = {
  tools: {
    Move: 'Drag a child to move it. Once picked, its far corner scales it and its knob turns it.',
    Add: 'Drag out a box for a new child, or click for one that fills the dashed square.',
    Erase: 'Click a child to take it out.',
  },
  make: (bench, pad, role) => new PlaneSketcher(bench, pad, role),
};
