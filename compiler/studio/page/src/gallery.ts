// A page of seeds to click through.
import { Lane, complaintOf } from './api';
import type { Derivation } from './derivation';
import { button, byId, cssColour, h, refill } from './dom';
import type { Picture } from './types';

const pageLength = 12, atOnce = 2;

export class Gallery {
  readonly tabs = h('span', { class: 'row tight' });
  private isOpen = false;
  private first = 1;
  private readonly lane = new Lane();

  constructor(private readonly derivation: Derivation) {
    derivation.on(['settings'], () => this.fill());
    derivation.on(['status'], () => derivation.description || this.lane.cancel());
    this.setOpen(false);
  }

  setOpen(isOpen: boolean): void {
    this.isOpen = isOpen;
    byId('middle').classList.toggle('browsing', isOpen);
    byId('gallery').hidden = !isOpen;
    refill(this.tabs, button('Picture', () => this.setOpen(false), { 'aria-pressed': !isOpen }), button('Gallery', () => this.setOpen(true), { 'aria-pressed': isOpen }));
    this.fill();
  }

  private fill(): void {
    const { derivation } = this, signal = this.lane.next();
    if (!this.isOpen || !derivation.description?.isValid) return;
    const choose = (seed: number): void => {
      this.setOpen(false);
      derivation.seed = String(seed);
      derivation.restart();
      byId('stage').focus();
    };
    const turn = (pages: number): void => {
      this.first += pages * pageLength;
      this.fill();
    };
    const tiles = Array.from({ length: pageLength }, (_, i) => ({ seed: this.first + i, frame: h('span', { class: 'frame' }) }));
    refill(byId('gallery'),
      h('div', { class: 'tiles' }, ...tiles.map(({ seed, frame }) => button(h('span', {}, frame, String(seed)), () => choose(seed),
        { 'aria-label': `Seed ${seed}`, 'aria-current': String(seed) === derivation.seed }))),
      h('div', { class: 'row' }, button('Earlier seeds', () => turn(-1), { disabled: this.first === 1 }), button('Later seeds', () => turn(1))));
    const work = async (): Promise<void> => {
      for (let tile = tiles.shift(); tile && !signal.aborted; tile = tiles.shift()) {
        try {
          const { picture }: { picture: Picture } = await (await derivation.ask({ kind: 'tile' }, ['--seed', String(tile.seed)], signal)).json();
          tile.frame.style.backgroundColor = cssColour(picture.background);
          tile.frame.append(h('img', { src: picture.url, alt: '' }));
        } catch (error) {
          tile.frame.append(h('small', {}, complaintOf(error)?.split('\n')[0]));
        }
      }
    };
    for (let i = 0; i < atOnce; i++) void work();
  }
}
