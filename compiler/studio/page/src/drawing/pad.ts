// The surface that one side is drawn on. From the keyboard, the arrows move a pointer, Enter clicks, and Space takes
// hold and lets go.
import { svg } from '../dom';
import { Camera } from '../geometry';
import type { Point } from '../types';
import type { Sketcher } from './sketcher';

export class Pad {
  readonly element: SVGSVGElement;
  readonly camera: Camera;
  sketcher!: Sketcher;
  private keyPointer: Point | null = null;
  private isHeldByKey = false;

  constructor(label: string, onZoom: (factor: number) => void, onPan: (dx: number, dy: number) => void) {
    this.element = svg('svg', { class: 'pad', tabindex: 0, role: 'application', 'aria-label': label,
      'aria-description': 'Arrow keys move the pointer, Enter clicks, Space takes hold and lets go.' });
    this.camera = new Camera(this.element);
    const at = (event: MouseEvent): Point => this.camera.toWorld(this.camera.pointerOf(event));
    const listen = <K extends keyof SVGElementEventMap>(type: K, act: (event: SVGElementEventMap[K]) => void): void =>
      this.element.addEventListener(type, (event) => {
        act(event);
        this.redraw();
      }, { passive: false });
    listen('pointerdown', (event) => {
      this.element.setPointerCapture(event.pointerId);
      this.keyPointer = null;
      if (event.button === 0 && !this.isLocked) this.sketcher.press(at(event));
    });
    listen('pointermove', (event) => (event.buttons & 6 ? onPan(event.movementX, event.movementY) : this.sketcher.move(this.isLocked ? null : at(event))));
    listen('pointerup', (event) => this.sketcher.release(at(event)));
    listen('pointerleave', () => this.sketcher.move(null));
    listen('pointercancel', () => this.sketcher.cancel());
    listen('contextmenu', (event) => event.preventDefault());
    listen('keydown', (event) => this.takeKey(event));
    listen('blur', () => (this.keyPointer = null));
    listen('wheel', (event) => {
      event.preventDefault();
      onZoom(event.deltaY < 0 ? 1.15 : 1 / 1.15);
    });
  }

  private get isLocked(): boolean {
    return this.sketcher.side.lock !== '';
  }

  private takeKey(event: KeyboardEvent): void {
    const { sketcher } = this, stride = sketcher.stride();
    const by = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    if (this.isLocked || !(by || ['Enter', ' ', 'Escape'].includes(event.key))) return;
    event.preventDefault();
    const [x, y] = this.keyPointer ?? [0.01 * stride, 0.02 * stride];
    const at = (this.keyPointer = by ? [x + by[0] * stride, y + by[1] * stride] : [x, y]) as Point;
    if (by) return sketcher.move(at);
    if (event.key === 'Escape') sketcher.cancel();
    else if (!this.isHeldByKey) sketcher.press(at);
    if (event.key === 'Enter' || this.isHeldByKey) sketcher.release(at);
    this.isHeldByKey = event.key === ' ' && !this.isHeldByKey;
  }

  /** A length on the screen, in the plane. */
  pixels(count: number): number {
    return count / this.camera.scale;
  }

  redraw(): void {
    if (!this.element.isConnected) return;
    const [left, top] = this.camera.toScreen([0, 0]);
    Object.assign(this.element.dataset, { left, top, scale: this.camera.scale });
    this.element.classList.toggle('locked', this.isLocked);
    this.element.replaceChildren();
    this.sketcher.draw();
    if (this.keyPointer) this.dot(this.keyPointer, 7, 'key-pointer');
  }

  path(points: Point[], isClosed: boolean, look: string, fill?: string): void {
    this.element.append(svg(isClosed ? 'polygon' : 'polyline',
      { class: look, points: points.map((point) => this.camera.toScreen(point)).join(' '), style: fill && `fill:${fill}` }));
  }

  dot(at: Point, radius: number, look: string, fill?: string): void {
    const [cx, cy] = this.camera.toScreen(at);
    this.element.append(svg('circle', { class: look, cx, cy, r: radius, style: fill && `fill:${fill}` }));
  }

  /** It shrinks to fit `width`, which is in the plane. */
  text(at: Point, text: string, width: number, look = ''): void {
    const [x, y] = this.camera.toScreen(at), size = Math.min(13, (1.6 * width * this.camera.scale) / (text.length + 0.6));
    if (size >= 5) this.element.append(svg('text', { class: look, x, y, 'font-size': size }, text));
  }

  /** Lines at each unit, and fainter ones at so many parts to a unit. */
  lattice(parts: number): void {
    const [x0, y1] = this.camera.toWorld([0, 0]), [x1, y0] = this.camera.toWorld([this.element.clientWidth, this.element.clientHeight]);
    for (const each of new Set([parts, 1])) {
      if (each === 0 || this.camera.scale / each < 5) continue;
      const look = each === 1 ? 'rule' : 'rule fine';
      for (let i = Math.ceil(x0 * each); i <= x1 * each; i++) this.path([[i / each, y0], [i / each, y1]], false, look);
      for (let i = Math.ceil(y0 * each); i <= y1 * each; i++) this.path([[x0, i / each], [x1, i / each]], false, look);
    }
  }
}
