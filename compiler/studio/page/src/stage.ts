// The picture with its sites marked. Pointing at a site previews a choice, and a click fires it, or offers a
// list where there are several.
import type { Derivation } from './derivation';
import { button, byId, cssColour, h, openMenu, refill, svg } from './dom';
import { FlatView, type View } from './flat';
import { boxAround, centreOf } from './geometry';
import { SolidView } from './solid';
import type { Choice, Site } from './types';

const mostListed = 60;

export class Stage {
  readonly element = byId('stage');
  private readonly flat = new FlatView(() => this.layOutMarks());
  private solid: SolidView | null | undefined;
  private wantsSolid = true;
  private view: View = this.flat;
  private readonly overlay = svg('svg', { class: 'marks' });
  private readonly corner = h('div', { class: 'corner' });
  private marks: { site: Site; element: SVGGElement }[] = [];
  private isChoosing = false;

  constructor(private readonly derivation: Derivation) {
    this.element.append(this.flat.element, this.overlay, this.corner);
    new ResizeObserver(() => this.view.resize()).observe(this.element);
    derivation.on(['frame'], () => this.show());
    derivation.on(['status'], () => {
      this.element.classList.toggle('stale', derivation.isStale);
      this.element.ariaBusy = String(derivation.isBusy);
    });
    this.overlay.addEventListener('wheel', (event) => this.view.element.dispatchEvent(new WheelEvent('wheel', event)), { passive: true });
    this.element.addEventListener('keydown', (event) => {
      const actions: Record<string, () => void> = { '+': () => this.view.zoom(1.4), '=': () => this.view.zoom(1.4), '-': () => this.view.zoom(1 / 1.4),
        '0': () => this.fit(), '[': () => this.solid?.orbit(Math.PI / 12), ']': () => this.solid?.orbit(-Math.PI / 12) };
      if (!event.ctrlKey && !event.metaKey) actions[event.key]?.();
    });
  }

  fit(): void {
    this.view.fit();
  }

  private solidView(): SolidView | null {
    try {
      return this.solid === undefined ? (this.solid = new SolidView(() => this.layOutMarks())) : this.solid;
    } catch {
      return (this.solid = null);
    }
  }

  private show(): void {
    const { frame, course, model } = this.derivation;
    const solid = frame?.mesh ? this.solidView() : null;
    const view = solid && this.wantsSolid ? solid : this.flat;
    if (view !== this.view) {
      this.view.element.replaceWith(view.element);
      this.view = view;
      view.resize();
    }
    this.element.style.backgroundColor = frame ? cssColour(frame.picture.background) : '';
    this.element.dataset.step = String(frame?.step ?? '');
    /* A tree is laid out anew at each step, so the finished one is no guide to it. */
    view.show(frame, model?.space === 'word' ? undefined : course?.bounds);
    this.flat.setRelaid(model?.space === 'word');
    view.preview(null);
    this.makeMarks(frame?.sites ?? []);
    const toggle = (): void => {
      this.wantsSolid = !this.wantsSolid;
      this.show();
    };
    refill(this.corner, solid && button('3D', toggle, { 'aria-pressed': this.wantsSolid, title: 'Drag to orbit, or press [ and ]' }),
      button('−', () => this.view.zoom(1 / 1.4), { 'aria-label': 'Zoom out' }), button('+', () => this.view.zoom(1.4), { 'aria-label': 'Zoom in' }),
      button('Fit', () => this.fit()));
  }

  private makeMarks(sites: Site[]): void {
    const hadFocus = this.overlay.contains(document.activeElement);
    const size = (site: Site): number => {
      const [x0, y0, x1, y1] = boxAround(site.corners);
      return x1 - x0 + y1 - y0;
    };
    /* The small ones go on top, where they can be reached. */
    this.marks = [...sites].sort((a, b) => size(b) - size(a)).map((site, i) => {
      const element: SVGGElement = svg('g', {
        class: 'site', role: 'button', tabindex: 0,
        'aria-label': `Site ${i + 1}: ${[...new Set(site.choices.map((choice) => this.derivation.model!.rules[choice.rule].name))].join(', ')}`,
        onpointerenter: () => this.isChoosing || this.point(site, site.choices[0]),
        onpointerleave: () => this.isChoosing || this.point(null),
        onfocus: () => element.matches(':focus-visible') && this.point(site, site.choices[0]),
        onblur: () => this.isChoosing || this.point(null),
        onclick: (event: MouseEvent) => this.offer(this.sitesAt(event, site), event.clientX, event.clientY),
        onkeydown: (event: KeyboardEvent) => {
          if (event.key !== 'Enter') return;
          event.preventDefault();
          this.offer([site], element.getBoundingClientRect().right, element.getBoundingClientRect().top);
        },
      }, svg('polygon'), svg('circle', { r: 4 }));
      return { site, element };
    });
    this.overlay.replaceChildren(...this.marks.map((mark) => mark.element));
    this.overlay.classList.toggle('crowded', sites.length > 40);
    this.layOutMarks();
    if (hadFocus) (this.marks[0]?.element ?? this.element).focus();
  }

  private layOutMarks(): void {
    for (const { site, element } of this.marks) {
      const outline = this.view.outline(site), [x, y] = centreOf(outline);
      element.children[0].setAttribute('points', outline.join(' '));
      element.children[1].setAttribute('transform', `translate(${x || 0} ${y || 0})`);
      const [x0, y0, x1, y1] = boxAround(outline);
      element.classList.toggle('slight', Math.min(x1 - x0, y1 - y0) < 14);
    }
  }

  /** Sites may overlap. */
  private sitesAt(event: MouseEvent, top: Site): Site[] {
    const under = document.elementsFromPoint(event.clientX, event.clientY).map((element) => element.parentNode);
    return [top, ...this.marks.filter((mark) => mark.site !== top && under.includes(mark.element)).map((mark) => mark.site).reverse()];
  }

  /** Picks out a site and previews a choice there; or with null, neither. */
  point(site: Site | null, choice?: Choice): void {
    for (const mark of this.marks) mark.element.classList.toggle('pointed', mark.site === site);
    this.derivation.endPreview();
    if (site && choice) void this.derivation.preview(site, choice).then((frame) => frame && this.view.preview(frame));
    else this.view.preview(null);
  }

  /** Picks out the sites where a rule can fire. */
  pointAtRule(rule: number | null): void {
    for (const mark of this.marks) mark.element.classList.toggle('pointed', mark.site.choices.some((choice) => choice.rule === rule));
  }

  /** Only the choices of `rule`, where one is given. */
  offer(sites: Site[], x: number, y: number, rule?: number): void {
    const all = sites.flatMap((site, nth) => site.choices.filter((choice) => rule === undefined || choice.rule === rule).map((choice) => ({ site, nth, choice })));
    if (all.length === 1) return this.derivation.fire(all[0].site, all[0].choice);
    const entries = all.slice(0, mostListed).map(({ site, nth, choice }) => {
      const ways = site.choices.filter((other) => other.rule === choice.rule);
      const where = [sites.length > 1 && `site ${nth + 1}`, ways.length > 1 && `way ${ways.indexOf(choice) + 1} of ${ways.length}`].filter(Boolean).join(', ');
      const { name, text } = this.derivation.model!.rules[choice.rule];
      const entry: HTMLElement = button(h('span', {}, h('b', {}, name), ' ', where, h('small', {}, text)), () => this.derivation.fire(site, choice),
        { onpointerenter: () => entry.focus(), onfocus: () => this.point(site, choice) });
      return entry;
    });
    this.isChoosing = true;
    openMenu(x + 24, y + 16, [h('h2', {}, all.length > mostListed ? `The first ${mostListed} of ${all.length} choices` : `${all.length} choices`), ...entries], () => {
      this.isChoosing = false;
      this.point(null);
    });
  }
}
