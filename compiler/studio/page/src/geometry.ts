// Points, boxes and affine maps, for showing and dragging things.
import type { Box, Matrix, Point } from './types';

export function place(m: Matrix, [x, y]: Point): Point {
  return [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];
}

export function unplace(m: Matrix, [x, y]: Point): Point {
  const area = m[0] * m[3] - m[1] * m[2];
  return [(m[3] * (x - m[4]) - m[2] * (y - m[5])) / area, (m[0] * (y - m[5]) - m[1] * (x - m[4])) / area];
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function centreOf(points: Point[]): Point {
  return [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length) as Point;
}

export function pairsOf(numbers: number[]): Point[] {
  return numbers.flatMap((x, i): Point[] => (i % 2 ? [] : [[x, numbers[i + 1]]]));
}

export function boxAround(points: Point[]): Box {
  return points.reduce<Box>((box, [x, y]) => [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)],
    [Infinity, Infinity, -Infinity, -Infinity]);
}

export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const share = Math.max(0, Math.min(1, ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy) || 0));
  return distance(point, [from[0] + share * dx, from[1] + share * dy]);
}

export function isInside([x, y]: Point, corners: Point[]): boolean {
  return corners.filter((a, i) => {
    const b = corners[(i + 1) % corners.length];
    return a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
  }).length % 2 === 1;
}

export function hullOf(points: Point[]): Point[] {
  const half = (sorted: Point[]): Point[] => sorted.reduce<Point[]>((hull, c) => {
    for (let [a, b] = hull.slice(-2); b && (b[0] - a[0]) * (c[1] - a[1]) <= (b[1] - a[1]) * (c[0] - a[0]); [a, b] = hull.slice(-2)) hull.pop();
    return [...hull, c];
  }, []).slice(0, -1);
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.reverse())];
}

/** What a plane, with y up, looks like in an element. */
export class Camera {
  centre: Point = [0, 0];
  scale = 1;

  constructor(private readonly element: Element) {}

  fit(box: Box, margin: number): void {
    const room = (pixels: number, extent: number): number => Math.max(pixels - 2 * margin, 20) / extent;
    const scale = Math.min(room(this.element.clientWidth, box[2] - box[0]), room(this.element.clientHeight, box[3] - box[1]));
    this.scale = Number.isFinite(scale) ? scale : 100;
    this.centre = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  }

  toScreen([x, y]: Point): Point {
    return [this.element.clientWidth / 2 + (x - this.centre[0]) * this.scale, this.element.clientHeight / 2 - (y - this.centre[1]) * this.scale];
  }

  toWorld([x, y]: Point): Point {
    return [this.centre[0] + (x - this.element.clientWidth / 2) / this.scale, this.centre[1] - (y - this.element.clientHeight / 2) / this.scale];
  }

  pointerOf(event: MouseEvent): Point {
    const { left, top } = this.element.getBoundingClientRect();
    return [event.clientX - left - this.element.clientLeft, event.clientY - top - this.element.clientTop];
  }

  pan(dx: number, dy: number): void {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
  }

  zoom(factor: number, about: Point = this.toScreen(this.centre)): void {
    const fixed = this.toWorld(about);
    this.scale *= factor;
    const moved = this.toScreen(fixed);
    this.pan(about[0] - moved[0], about[1] - moved[1]);
  }
}
