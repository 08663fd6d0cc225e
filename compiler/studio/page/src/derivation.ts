// The grammar as the compiler sees it, and the derivation that is on show. The page works out nothing of
// the rules: it names a derivation and a step, and the compiled program says what is there.
import { Lane, call, complaintOf } from './api';
import type { Choice, Course, Description, Frame, Model, Move, Opening, Picture, Site } from './types';

/** `description` follows each edit; `model` only one that compiles. */
type Topic = 'description' | 'model' | 'settings' | 'course' | 'frame' | 'cards' | 'status';
/** Only for a key that overtakes the work on the one before it. Any other is followed at once. */
const typingPause = 60;

/** Two frames, since an image is decoded in the first. */
function afterPaint(): Promise<unknown> {
  return new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve))));
}

export class Derivation {
  name = '';
  text = '';
  /** Null from an edit until the compiler has seen it. */
  description: Description | null = null;
  model: Model | null = null;
  seed = '1';
  selector = '';
  readonly params = new Map<string, string>();
  readonly shapes = new Map<string, string>();
  readonly fills = new Map<string, string>();

  course: Course | null = null;
  moves: Move[] = [];
  frame: Frame | null = null;
  cards: (Picture | null)[] = [];
  failure = '';
  /** The frame on show is not of the present text and settings. */
  isStale = true;
  isBusy = false;

  private wantedStep = 0;
  private fetching: Promise<void> | null = null;
  private timer = 0;
  /** Asked for beside the description, with the options that the model before it would take. */
  private early: { options: string; opening: Promise<Opening> } | null = null;
  private readonly lanes = { describe: new Lane(), early: new Lane(), course: new Lane(), frame: new Lane(), cards: new Lane(), preview: new Lane() };
  private readonly events = new EventTarget();

  on(topics: Topic[], listener: () => void): void {
    for (const topic of topics) this.events.addEventListener(topic, listener);
  }

  private emit(topic: Topic): void {
    this.events.dispatchEvent(new Event(topic));
  }

  /** For another grammar altogether. */
  reset(name: string): void {
    this.name = name;
    this.selector = '';
    for (const map of [this.params, this.shapes, this.fills]) map.clear();
    this.model = this.course = this.frame = null;
    this.cards = [];
    for (const topic of ['model', 'course', 'frame'] as const) this.emit(topic);
  }

  private abandon(): void {
    for (const [name, lane] of Object.entries(this.lanes)) if (name !== 'describe' && name !== 'early') lane.cancel();
    this.fetching = null;
    this.failure = '';
    this.isStale = this.isBusy = true;
    this.emit('status');
  }

  private fail(error: unknown): void {
    const complaint = complaintOf(error);
    if (complaint === null) return;
    this.failure = complaint;
    this.isBusy = false;
    this.emit('status');
  }

  setText(text: string, isTyped: boolean): void {
    const waits = isTyped && this.isBusy;
    this.text = text;
    this.description = null;
    this.lanes.early.cancel();
    const signal = this.lanes.describe.next();
    const begin = (): void => {
      this.askEarly();
      this.describe(signal).catch((error) => this.fail(error));
    };
    clearTimeout(this.timer);
    if (waits) this.timer = setTimeout(begin, typingPause);
    else begin();
    this.abandon();
  }

  private askEarly(): void {
    this.early = { options: JSON.stringify(this.options()), opening: this.answer<Opening>({ kind: 'opening' }, this.lanes.early.next()) };
    /* Its failure counts only once it is taken up. */
    this.early.opening.catch(() => {});
  }

  private takeOpening(): Promise<Opening> {
    if (this.early?.options !== JSON.stringify(this.options())) this.askEarly();
    const { opening } = this.early!;
    this.early = null;
    return opening;
  }

  private async describe(signal: AbortSignal): Promise<void> {
    const description: Description = await (await call('describe', { name: this.name, text: this.text }, signal)).json();
    signal.throwIfAborted();
    this.description = description;
    this.isBusy = description.isValid;
    if (description.isValid) {
      this.model = description.model!;
      this.emit('model');
      this.restart();
    }
    this.emit('description');
    this.emit('status');
  }

  /** Resolves once the present text has been described. */
  async described(): Promise<Description> {
    while (!this.description) await new Promise((resolve) => this.events.addEventListener('description', resolve, { once: true }));
    return this.description;
  }

  /** Settings whose names the grammar no longer has are kept, but not sent. */
  private options(): string[] {
    const { model } = this;
    if (!model) return ['--seed', this.seed];
    const labels = model.labels.map((label) => label.name);
    const each = (flag: string, map: Map<string, string>, names: string[]): string[] =>
      [...map].filter(([name]) => names.includes(name)).flatMap(([name, value]) => [flag, `${name}=${value}`]);
    return ['--seed', this.seed, ...(model.selectors.includes(this.selector) ? ['--select', this.selector] : []),
      ...each('-D', this.params, model.params.map((param) => param.name)),
      ...each('--shape', this.shapes, labels), ...each('--fill', this.fills, labels)];
  }

  ask(question: object, options: string[], signal?: AbortSignal): Promise<Response> {
    return call('ask', { name: this.name, text: this.text, options: [...this.options(), ...options], question }, signal);
  }

  private async answer<T>(question: object, signal: AbortSignal): Promise<T> {
    const answer: T = await (await this.ask(question, [], signal)).json();
    signal.throwIfAborted();
    return answer;
  }

  /** Names a step of the present derivation. The end of a plain run needs no name, and is found quicker without. */
  place(step: number): object {
    const { attempt, steps, state } = this.course!;
    return step === steps && state !== 'limit' && this.moves.length === 0 ? {} : { attempt, step, moves: this.moves };
  }

  /** After a change of seed, params or selector. */
  restart(): void {
    this.emit('settings');
    if (!this.description?.isValid) return;
    this.abandon();
    this.moves = [];
    this.open(this.lanes.course.next()).catch((error) => this.fail(error));
  }

  /** The picture first, and then what is shown around it. */
  private async open(signal: AbortSignal): Promise<void> {
    const { frame, plot, ...course } = await this.takeOpening();
    signal.throwIfAborted();
    this.course = { ...course, plot: plot ?? [] };
    this.wantedStep = course.steps;
    this.emit('course');
    if (frame) this.show(frame);
    else await this.fetchFrames(course.steps);
    if (this.isStale) return;
    await afterPaint();
    if (!this.isStale) this.fetchCards();
    signal.throwIfAborted();
    if (plot) return;
    const plotted = await this.answer<Course>({ kind: 'course' }, signal);
    this.course = { ...this.course, plot: plotted.plot };
    this.emit('course');
  }

  private show(frame: Frame): void {
    this.frame = frame;
    this.isStale = this.isBusy = false;
    this.failure = '';
    this.emit('frame');
    this.emit('status');
  }

  /** After a change of shape or colour, which leaves the derivation as it is. */
  restyle(): void {
    if (this.isStale) return this.restart();
    this.emit('settings');
    this.fetching = null;
    void this.fetchFrames(this.wantedStep);
    this.fetchCards();
  }

  private fetchCards(): void {
    this.answer<{ cards: (Picture | null)[] }>({ kind: 'cards' }, this.lanes.cards.next()).then(({ cards }) => {
      this.cards = cards;
      this.emit('cards');
    }, complaintOf);
  }

  /** One frame at a time, and then the latest that is wanted, so that scrubbing shows something all the while. */
  private fetchFrames(step: number): Promise<void> {
    this.wantedStep = step;
    const fetchAll = async (signal: AbortSignal): Promise<void> => {
      try {
        for (let shown = -1; shown !== this.wantedStep;) {
          shown = this.wantedStep;
          this.show(await this.answer<Frame>({ kind: 'frame', ...this.place(shown) }, signal));
        }
      } catch (error) {
        this.fail(error);
      }
      if (!signal.aborted) this.fetching = null;
    };
    return (this.fetching ??= fetchAll(this.lanes.frame.next()));
  }

  get step(): number {
    return this.wantedStep;
  }

  async goTo(step: number): Promise<void> {
    if (!this.isStale) await this.fetchFrames(Math.max(0, Math.min(step, this.course!.steps)));
  }

  private movesWith(site: Site, choice: Choice): Move[] {
    const step = this.frame!.step;
    return [...this.moves.filter((move) => move.step < step), { ...choice, step, site: site.site }];
  }

  /** What came after this step is replaced by a fresh random continuation. */
  fire(site: Site, choice: Choice): void {
    if (this.isStale || this.fetching) return;
    const step = this.frame!.step + 1, attempt = this.course!.attempt;
    this.moves = this.movesWith(site, choice);
    this.course = { ...this.course!, steps: step, state: 'ok', plot: this.course!.plot.filter((point) => point.step < step) };
    this.lanes.preview.cancel();
    void this.fetchFrames(step);
    this.answer<Course>({ kind: 'course', attempt, moves: this.moves }, this.lanes.course.next()).then((course) => {
      this.course = { ...course, steps: Math.max(course.steps, step), bounds: this.course!.bounds };
      this.emit('course');
    }, (error) => this.fail(error));
  }

  /** The frame that a choice would lead to. Null where the preview was overtaken, or fails. */
  async preview(site: Site, choice: Choice): Promise<Frame | null> {
    if (this.isStale) return null;
    const question = { kind: 'frame', attempt: this.course!.attempt, step: this.frame!.step + 1, moves: this.movesWith(site, choice) };
    return this.answer<Frame>(question, this.lanes.preview.next()).catch(() => null);
  }

  endPreview(): void {
    this.lanes.preview.cancel();
  }
}
