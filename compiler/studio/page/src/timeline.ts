// Going through a derivation: the buttons, the scrubber, the bag over time, and a line that says what to do next.
import type { Derivation } from './derivation';
import { button, byId, count, h, iconButton, refill, svg } from './dom';

const mostPlotted = 24;
/** Playing takes about this many frames, at this many milliseconds each, unless the steps are few. */
const playedFrames = 100, framePause = 60, slowestPause = 350;

export class Timeline {
  private isPlaying = false;
  private playings = 0;
  private readonly buttons = h('span', { class: 'row tight' });
  private readonly scrubber = h('input', { type: 'range', min: 0, 'aria-label': 'Step' });
  private readonly position = h('output');

  constructor(private readonly derivation: Derivation) {
    byId('transport').append(this.buttons, this.scrubber, this.position);
    this.scrubber.addEventListener('input', () => this.goTo(this.scrubber.valueAsNumber));
    derivation.on(['course', 'frame'], () => this.showBag());
    derivation.on(['course', 'frame', 'status'], () => {
      this.isPlaying &&= !derivation.isStale;
      this.showControls();
      this.showGuide();
    });
    byId('stage').addEventListener('keydown', (event) => {
      const actions: Record<string, () => unknown> = { ArrowLeft: () => this.goTo(derivation.step - 1), ArrowRight: () => this.goTo(derivation.step + 1),
        Home: () => this.goTo(0), End: () => this.goTo(Infinity), ' ': () => this.togglePlay() };
      if (!(event.key in actions) || event.target instanceof HTMLButtonElement) return;
      event.preventDefault();
      actions[event.key]();
    });
  }

  private goTo(step: number): void {
    this.isPlaying = false;
    void this.derivation.goTo(step);
  }

  private async togglePlay(): Promise<void> {
    const { derivation } = this, playing = ++this.playings;
    this.isPlaying = !this.isPlaying && !derivation.isStale;
    this.showControls();
    if (this.isPlaying && derivation.step >= derivation.course!.steps) await derivation.goTo(0);
    while (this.isPlaying && playing === this.playings) {
      const steps = derivation.course!.steps;
      await new Promise((resolve) => setTimeout(resolve, Math.max(framePause, Math.min(slowestPause, (playedFrames * framePause) / steps))));
      if (!this.isPlaying || playing !== this.playings) return;
      await derivation.goTo(derivation.step + Math.ceil(steps / playedFrames));
      this.isPlaying &&= derivation.step < steps && !derivation.failure;
      this.showControls();
      this.showGuide();
    }
  }

  private showControls(): void {
    const { course, frame, step } = this.derivation, steps = course?.steps ?? 0;
    const look = `${this.isPlaying} ${step === 0} ${step >= steps}`;
    /* Not at every frame, or a click on Pause could fall between two buttons. */
    if (this.buttons.dataset.look !== look) {
      this.buttons.dataset.look = look;
      refill(this.buttons,
        iconButton('first', 'To the start', () => this.goTo(0), { 'aria-disabled': step === 0 }),
        iconButton('back', 'Step back', () => this.goTo(this.derivation.step - 1), { 'aria-disabled': step === 0 }),
        iconButton(this.isPlaying ? 'pause' : 'play', 'Play or pause', () => this.togglePlay(), { class: 'main', 'aria-pressed': this.isPlaying }),
        iconButton('step', 'Step forward', () => this.goTo(this.derivation.step + 1), { 'aria-disabled': step >= steps }),
        iconButton('last', 'To the end', () => this.goTo(Infinity), { 'aria-disabled': step >= steps }));
    }
    this.scrubber.max = String(steps);
    this.scrubber.value = String(step);
    this.position.textContent = frame ? `step ${frame.step.toLocaleString('en')} of ${steps.toLocaleString('en')}` : '';
  }

  private showGuide(): void {
    const { description, failure, isStale, frame, course, model } = this.derivation, guide = byId('guide');
    const say = (mood: string, ...words: (string | HTMLElement | false)[]): void => {
      guide.className = mood;
      refill(guide, ...words);
    };
    if (failure) return say('bad', failure);
    if (description && !description.isValid) return say('bad', `The text has an error.${frame ? ' This picture is from before it.' : ''}`);
    if (isStale || !frame) return say('', 'Deriving…');
    const byHand = frame.step > 0 && button('Derive it by hand', () => this.goTo(0), { class: 'link' });
    if (frame.state === 'blocked') return say('bad', frame.message.replace(/^blocked: (.)/, (_, first: string) => `Blocked: ${first}`));
    if (frame.state === 'complete') return say('', `Complete after ${count(frame.step, 'step')}: no rule has anywhere left to fire. `, byHand);
    if (frame.state === 'stopped') return say('', `Stopped after ${count(frame.step, 'step')}. `, byHand);
    if (course!.state === 'limit' && frame.step === course!.steps)
      return say('bad', `This derivation does not end: ${course!.message.split('\n')[0]}. Here are its first ${count(frame.step, 'step')}.`);
    const fired = frame.fired === undefined ? '' : `Rule ${model!.rules[frame.fired].name} has just fired. `;
    const marked = frame.siteCount > frame.sites.length ? ` (${frame.sites.length} are marked)` : '';
    return say('', this.isPlaying ? fired : `${fired}A rule can fire at ${count(frame.siteCount, 'place')}${marked}: point at an orange mark to preview it, and click to fire.`);
  }

  private showBag(): void {
    const { model, course, frame } = this.derivation, names = model?.counters ?? [];
    byId('bag').hidden = names.length === 0 || !course || !frame;
    if (!course || !frame) return;
    const across = (step: number): number => (100 * step) / (course.steps || 1);
    const plotOf = (i: number): SVGSVGElement => {
      const values = course.plot.map((point) => point.bag[i] ?? 0), low = Math.min(0, ...values), range = Math.max(0, ...values) - low || 1;
      const height = (value: number): number => 94 - (88 * (value - low)) / range;
      const path = `M0 ${height(values[0] ?? 0)}${course.plot.map((point, k) => `H${across(point.step)}V${height(values[k])}`).join('')}`;
      const plot: SVGSVGElement = svg('svg', {
        viewBox: '0 0 100 100', preserveAspectRatio: 'none', role: 'img',
        onclick: (event: MouseEvent) => this.goTo(Math.round((course.steps * (event.clientX - plot.getBoundingClientRect().left)) / plot.clientWidth)),
      }, svg('title', {}, `${names[i]} over time, between ${Math.min(...values)} and ${Math.max(...values)}`),
      svg('path', { class: 'under', d: `${path}V${height(0)}H0Z` }), svg('path', { d: path }), svg('path', { class: 'now', d: `M${across(frame.step)} 0V100` }));
      return plot;
    };
    refill(byId('bag'), h('h2', {}, 'Bag'), h('dl', { style: `--lanes:${names.length}` },
      ...names.flatMap((name, i) => [h('dt', {}, name), h('dd', {}, String(frame.bag[i] ?? '')), h('dd', {}, i < mostPlotted && plotOf(i))])));
  }
}
