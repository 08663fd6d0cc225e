// Drawing lines, faces and markers. A point snaps first to what either side has already, and then to the lattice.
import { boxAround, centreOf, distance, distanceToSegment, isInside, place, unplace } from '../geometry';
import type { Box, Piece, Point } from '../types';
import { colourOf } from './cells';
import { outlineOf } from './plane';
import type { Part } from './side';
import { type DrawingSpace, Sketcher } from './sketcher';
import { type Change, type Source, insertAt, setNumbers, spellLabel, spellPlacement, spellPoints } from './source';

const reach = 9;
/** A corner of the nth part, or the line that starts at it. */
interface Spot { index: number; corner: number }

function pointsOf(piece: Piece): Point[] {
  return (piece.isPrimitive ? outlineOf(piece) : [[0, 0] as Point]).map((point) => place(piece.matrix, point));
}

/** Its corners are its arguments. */
function isChain(piece: Piece): boolean {
  return piece.isPrimitive && ['line', 'polygon', 'face', 'move'].includes(piece.name);
}

function isOpen(piece: Piece): boolean {
  return piece.name === 'line' || piece.name === 'move';
}

function segmentsOf(piece: Piece): [Point, Point][] {
  const points = pointsOf(piece);
  return points.length < 2 ? [] : points.slice(0, isOpen(piece) ? -1 : undefined).map((point, i) => [point, points[(i + 1) % points.length]]);
}

function crossingOf([a, b]: [Point, Point], [c, d]: [Point, Point]): Point[] {
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], d[0] - c[0], d[1] - c[1]];
  const share = ((c[0] - a[0]) * vy - (c[1] - a[1]) * vx) / (ux * vy - uy * vx), at: Point = [a[0] + share * ux, a[1] + share * uy];
  return share > 0 && share < 1 && distanceToSegment(at, c, d) < 1e-9 ? [at] : [];
}

class LinesSketcher extends Sketcher {
  /** The corners of what is being clicked out. */
  private pending: Point[] = [];
  private grip: { kind: 'corner' | 'middle' | 'whole'; spot: Spot } | null = null;

  extent(): Box {
    const [x0, y0, x1, y1] = boxAround([[0, 0], [1, 1], ...this.side.pieces.flatMap(pointsOf)]), margin = Math.max(x1 - x0, y1 - y0) / 5;
    return [x0 - margin, y0 - margin, x1 + margin, y1 + margin];
  }

  stride(): number {
    return 1 / (this.hand.snap || 20);
  }

  private snapped(at: Point): Point {
    const pieces = this.bench.sides.flatMap((side) => side.pieces).filter((piece) => piece.name !== 'circle');
    const near = this.pad.pixels(reach), segments = pieces.flatMap(segmentsOf).filter(([from, to]) => distanceToSegment(at, from, to) < near).slice(0, 20);
    const parts = this.hand.snap || 1000;
    const kinds: Point[][] = [[...this.pending, ...pieces.flatMap(pointsOf)],
      [...segments.flatMap((one) => segments.flatMap((other) => crossingOf(one, other))), ...segments.map(centreOf),
        ...pieces.filter((piece) => !isOpen(piece) && pointsOf(piece).length > 2).map((piece) => centreOf(pointsOf(piece)))]];
    for (const points of kinds) {
      const [best] = points.filter((point) => distance(point, at) < near).sort((a, b) => distance(a, at) - distance(b, at));
      if (best) return best;
    }
    return [Math.round(at[0] * parts) / parts, Math.round(at[1] * parts) / parts];
  }

  private find(test: (part: Part) => number): Spot | undefined {
    return this.side.parts.map((part, index) => ({ index, corner: test(part) })).findLast(({ corner }) => corner >= 0);
  }

  private cornerAt(at: Point): Spot | undefined {
    return this.find((part) => (isChain(part) || !part.isPrimitive ? pointsOf(part).findIndex((point) => distance(point, at) < this.pad.pixels(reach)) : -1));
  }

  private bodyAt(at: Point): Spot | undefined {
    return this.find((part) => (part.name === 'face' ? -1 : segmentsOf(part).findIndex(([from, to]) => distanceToSegment(at, from, to) < this.pad.pixels(6)))) ??
      this.find((part) => (part.name === 'face' && isInside(at, pointsOf(part)) ? 0 : -1));
  }

  /** A part's points as the present drag leaves them. Corners that met go on meeting. */
  private dragged(piece: Piece, index: number, from: Point, to: Point): Point[] {
    const points = pointsOf(piece), { kind, spot } = this.grip!, held = pointsOf(this.side.pieces[spot.index])[spot.corner];
    if (kind === 'corner') return isChain(piece) || !piece.isPrimitive ? points.map((point) => (distance(point, held) < 1e-9 ? this.snapped(to) : point)) : points;
    if (index !== spot.index) return points;
    if (kind === 'middle') return points.toSpliced(spot.corner + 1, 0, this.snapped(to));
    const [x, y] = this.snapped([held[0] + to[0] - from[0], held[1] + to[1] - from[1]]);
    return points.map((point) => [point[0] + x - held[0], point[1] + y - held[1]]);
  }

  draw(): void {
    const { pad, pressed, pointer, hand: { tool } } = this;
    const isDragging = this.grip && pressed && pointer && distance(pressed, pointer) > pad.pixels(3);
    pad.lattice(this.hand.snap);
    if (this.role === 'right') for (const piece of this.bench.sides[0].pieces) pad.path(pointsOf(piece), !isOpen(piece), 'home');
    const shown = this.side.pieces.map((piece, i) => ({ piece, i, points: isDragging ? this.dragged(piece, i, pressed, pointer) : pointsOf(piece) }));
    for (const { piece, i, points } of shown.toSorted((a, b) => Number(b.piece.name === 'face') - Number(a.piece.name === 'face'))) {
      const look = piece.name === 'face' ? 'face' : piece.name === 'move' ? 'tick' : 'stroke';
      if (piece.isPrimitive) pad.path(points, !isOpen(piece), `${look} ${i === this.selectedIndex ? 'selected' : ''}`);
    }
    for (const { piece, i, points } of shown) {
      if (isChain(piece) && !this.side.lock) points.forEach((point) => pad.dot(point, 3.5, 'handle'));
      if (isChain(piece) && i === this.selectedIndex && !isDragging && piece.name !== 'move')
        segmentsOf(piece).forEach((segment) => pad.dot(centreOf(segment), 3, 'handle knob'));
      if (piece.isPrimitive) continue;
      pad.dot(points[0], 5.5, 'variable', colourOf(this.bench.model, piece));
      pad.text([points[0][0], points[0][1] + pad.pixels(14)], piece.name, 100);
    }
    if (!pointer || tool === 'Move' || tool === 'Erase') return;
    const chain = this.pending.length > 0 ? this.pending : pressed && tool === 'Line' ? [this.snapped(pressed)] : [];
    pad.path([...chain, this.snapped(pointer)], false, 'cursor bare');
    pad.dot(this.snapped(pointer), 4.5, 'cursor');
  }

  override press(at: Point): void {
    super.press(at);
    if (this.hand.tool !== 'Move') return;
    const selected = this.side.parts[this.selectedIndex], corner = this.cornerAt(at), body = this.bodyAt(at);
    const middle = selected && isChain(selected) && selected.name !== 'move'
      ? segmentsOf(selected).findIndex((segment) => distance(centreOf(segment), at) < this.pad.pixels(6)) : -1;
    this.grip = corner ? { kind: 'corner', spot: corner } : middle >= 0 ? { kind: 'middle', spot: { index: this.selectedIndex, corner: middle } }
      : body ? { kind: 'whole', spot: body } : null;
    this.select(this.grip ? this.side.parts[this.grip.spot.index] : undefined);
  }

  override cancel(): void {
    super.cancel();
    this.pending = [];
    this.grip = null;
  }

  protected finish(from: Point, to: Point): void {
    const { tool, label } = this.hand, at = this.snapped(to);
    if (tool === 'Marker') this.swap(() => false, [spellLabel(label) + spellPlacement(at[0] || at[1] ? [{ numbers: at }] : [])]);
    else if (tool === 'Erase') this.erase(to);
    else if (tool !== 'Move') this.extend(this.snapped(from), at);
    else if (this.grip && distance(from, to) > this.pad.pixels(3)) this.drop(this.side.pieces.map((piece, i) => this.dragged(piece, i, from, to)), this.grip.spot);
    this.grip = null;
  }

  private extend(from: Point, at: Point): void {
    const { pending } = this, isFace = this.hand.tool === 'Face';
    const add = (name: string, points: Point[]): void => {
      this.pending = [];
      if (points.length >= (name === 'line' ? 2 : 3)) this.swap(() => false, [`${name}(${spellPoints(points)})`]);
    };
    if (pending.length === 0 && !isFace && distance(from, at) > 0) add('line', [from, at]);
    else if (pending.length > 2 && at === pending[0]) add(isFace ? 'face' : 'polygon', pending);
    else if (at === pending.at(-1)) add(isFace ? 'face' : 'line', pending);
    else pending.push(at);
  }

  private drop(moved: Point[][], spot: Spot): void {
    const changesFor = (source: Source, part: Part, points: Point[]): Change[] => {
      const before = pointsOf(part), own = points.map((point) => unplace(part.matrix, point));
      if (points.length > before.length) return [insertAt(part.item.arguments[2 * spot.corner + 1].to, `, ${spellPoints([own[spot.corner + 1]])}`)];
      if (isChain(part)) return setNumbers(part.item.arguments, own.flat());
      return points.length > 0 && distance(points[0], before[0]) > 0 ? source.shift(part.item, [points[0][0] - before[0][0], points[0][1] - before[0][1]]) : [];
    };
    this.edit((source, side) => side.parts.flatMap((part, i) => changesFor(source, part, moved[i])));
  }

  private erase(at: Point): void {
    const corner = this.cornerAt(at), spot = corner ?? this.bodyAt(at);
    if (!spot) return;
    const part = this.side.parts[spot.index], count = part.numbers.length / 2;
    const isDivisible = isChain(part) && count > (corner && !isOpen(part) ? 3 : 2) && (corner || part.name !== 'face');
    this.hand.selected = null;
    if (!isDivisible) return this.swap((_, i) => i === spot.index);
    return this.edit((source, side) => {
      const { item } = side.parts[spot.index], { arguments: numbers } = item;
      if (corner) return source.removeFromList(numbers, numbers.slice(2 * spot.corner, 2 * spot.corner + 2));
      const points = Array.from({ length: count }, (_, i) => `${source.of(numbers[2 * i])},${source.of(numbers[2 * i + 1])}`);
      const [before, after] = [points.slice(0, spot.corner + 1), points.slice(spot.corner + 1)];
      const placement = source.of({ from: source.markAfter(numbers.at(-1)!.to, ')').to, to: item.to });
      return source.swapItems(side.items, [item], (isOpen(part) ? [before, after] : [[...after, ...before]])
        .filter((chain) => chain.length > 1).map((chain) => `line(${chain.join(', ')})${placement}`));
    });
  }
}

export const lines: DrawingSpace = {
  tools: {
    Line: 'Drag out a line. Or click corner after corner, and end on the last one again, or close on the first.',
    Face: 'Click its corners, and end on the first one.',
    Marker: 'Click to put a point with the label.',
    Move: 'Drag a point, a line or a face. Once one is picked, dragging the middle of a side adds a point.',
    Erase: 'Click a point, a line, a marker or a face to take it out.',
  },
  make: (bench, pad, role) => new LinesSketcher(bench, pad, role),
};
