// The picture as the program drew it, with pan and zoom. It is shown as an image, so nothing in it can run.
import { h } from './dom';
import { Camera, boxAround, pairsOf } from './geometry';
import type { Box, Frame, Picture, Point, Site } from './types';

/** A way to look at a form. It calls back whenever the marks must be laid out again. */
export interface View {
  readonly element: HTMLElement;
  /** `bounds` are those of the finished picture, which the view keeps in sight. */
  show(frame: Frame | null, bounds: Box | undefined): void;
  preview(frame: Frame | null): void;
  outline(site: Site): Point[];
  zoom(factor: number): void;
  fit(): void;
  resize(): void;
}

const mostZoom = 200;

/** What a choice is likely to draw should be in sight. */
function roomAround(site: Site): Point[] {
  const [x0, y0, x1, y1] = boxAround(site.corners), room = Math.min(x1 - x0, y1 - y0) * 0.6;
  return [[x0 - room, y0 - room], [x1 + room, y1 + room]];
}

class Layer {
  readonly element = h('div', { class: 'layer' });
  picture: Picture | null = null;
  private coming: Picture | null = null;

  /** The old one stays until the new one can be painted. False where another has overtaken it. */
  async load(picture: Picture | null): Promise<boolean> {
    this.coming = picture;
    const image = picture && h('img', { src: picture.url, alt: '', draggable: 'false' });
    await image?.decode().catch(() => {});
    if (this.coming !== picture) return false;
    this.picture = picture;
    this.element.replaceChildren(...(image ? [image] : []));
    return true;
  }

  layOut(camera: Camera): void {
    if (!this.picture) return;
    const [x0, y0, x1, y1] = this.picture.page, [left, top] = camera.toScreen([x0, y1]);
    this.element.style.cssText = `left:${left}px;top:${top}px;width:${(x1 - x0) * camera.scale}px;height:${(y1 - y0) * camera.scale}px`;
  }
}

export class FlatView implements View {
  private readonly form = new Layer();
  private readonly ghost = new Layer();
  readonly element = h('div', { class: 'view' }, this.form.element, this.ghost.element);
  private readonly camera = new Camera(this.element);
  private bounds: Box = [0, 0, 1, 1];
  private fittedScale = 1;
  private isFitted = true;

  constructor(private readonly onMove: () => void) {
    this.element.addEventListener('pointerdown', (event) => this.element.setPointerCapture(event.pointerId));
    this.element.addEventListener('pointermove', (event) => {
      if (!this.element.hasPointerCapture(event.pointerId) || (event.movementX === 0 && event.movementY === 0)) return;
      this.camera.pan(event.movementX, event.movementY);
      this.isFitted = false;
      this.resize();
    });
    this.element.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-Math.max(-150, Math.min(event.deltaY, 150)) / 500), this.camera.pointerOf(event));
    }, { passive: false });
  }

  show(frame: Frame | null, bounds: Box | undefined): void {
    const points = [...pairsOf(frame?.picture.bounds ?? []), ...pairsOf(bounds ?? []), ...(frame?.sites.flatMap(roomAround) ?? [])];
    void this.form.load(frame?.picture ?? null).then((isShown) => {
      if (!isShown) return;
      if (points.length > 0) this.bounds = boxAround(points);
      this.resize();
    });
  }

  /** Where each step lays the whole picture out anew, a preview takes its place and is not laid over it. */
  setRelaid(isRelaid: boolean): void {
    this.element.classList.toggle('relaid', isRelaid);
  }

  preview(frame: Frame | null): void {
    void this.ghost.load(frame?.picture ?? null).then(() => {
      this.element.classList.toggle('previewing', this.ghost.picture !== null);
      this.resize();
    });
  }

  outline(site: Site): Point[] {
    return site.corners.map((corner) => this.camera.toScreen(corner));
  }

  zoom(factor: number, about?: Point): void {
    const zoom = this.camera.scale / this.fittedScale;
    this.camera.zoom(Math.max(1 / 20 / zoom, Math.min(factor, mostZoom / zoom)), about);
    this.isFitted = false;
    this.resize();
  }

  fit(): void {
    this.isFitted = true;
    this.resize();
  }

  resize(): void {
    if (this.isFitted) {
      this.camera.fit(this.bounds, Math.min(32, this.element.clientHeight / 12));
      this.fittedScale = this.camera.scale;
    }
    this.form.layOut(this.camera);
    const apart = new Camera(this.element), ghost = this.ghost.picture;
    if (ghost?.bounds) apart.fit(ghost.bounds, 32);
    this.ghost.layOut(this.element.classList.contains('relaid') ? apart : this.camera);
    this.onMove();
  }
}
