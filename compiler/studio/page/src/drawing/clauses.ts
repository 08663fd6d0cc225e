// The forms under the drawing: a rule's bounds, changes, weight, `if`, `under` and `avoid`; and for the start, the
// bag and the stops.
import { button, dropdown, h, stepper, textField, tick } from '../dom';
import type { Alternative, Clause, LabelName, Model, Space, Span, Term } from '../types';
import { findRule } from './side';
import { type Change, type Source, insertAt, isName, replace, spellLabel } from './source';

/** What a form is made from. Its edits are good only for as long as the text is this one. */
export interface Form { source: Source; model: Model; apply(changes: Change[] | string): void }

const symmetries: Record<Space, string[]> = { grid: ['rotate', 'mirror'], word: [], plane: [], lines: ['rotate', 'mirror', 'scale', 'affine'], voxels: ['rotate', 'mirror', 'scale'] };
const avoidables: Record<Space, string[]> = { grid: ['present', 'outside'], word: [], plane: [], lines: ['present', 'crossing', 'outside'], voxels: ['present', 'outside'] };
const settingKinds = ['grammar', 'space', 'const', 'param', 'bag', 'stop'];

function line(title: string, ...controls: (HTMLElement | false | undefined)[]): HTMLElement {
  return h('div', { class: 'clause' }, h('b', {}, title), h('div', {}, ...controls));
}

function freshCounter({ model, source }: Form): string {
  const taken = [...model.counters, ...[...source.statements('const'), ...source.statements('param')].flatMap((each) => each.terms.map((term) => term.name.text))];
  for (let n = 1; ; n++) if (!taken.includes(n === 1 ? 'count' : `count${n}`)) return n === 1 ? 'count' : `count${n}`;
}

function declareCounter({ source }: Form, name: string): Change[] {
  const bag = source.statements('bag').at(-1);
  return bag ? [insertAt(bag.to, `, ${name}`)] : source.addStatement(`bag ${name};`, settingKinds);
}

function mayDeclare({ source }: Form): boolean {
  return source.statements('bag=').length === 0;
}

class RuleForm {
  private readonly source: Source;

  constructor(private readonly form: Form, private readonly rule: number, private readonly alternative: Alternative) {
    this.source = form.source;
  }

  private clauses(kind: string): Clause[] {
    return this.alternative.clauses.filter((clause) => clause.kind === kind);
  }

  /** Bounds read best before changes. */
  private add(kind: string, text: string): Change[] {
    const last = this.clauses(kind).at(-1), changes = kind === 'when' && this.clauses('do')[0];
    if (last) return [insertAt(last.to, `, ${text}`)];
    return [changes ? insertAt(changes.from, `when ${text} `) : insertAt(this.alternative.to, ` ${kind} ${text}`)];
  }

  private drop(clause: Clause, list: Span[], gone: Span): Change[] {
    return list.length > 1 ? this.source.removeFromList(list, [gone]) : [this.source.remove(clause)];
  }

  private term(clause: Clause, term: Term, nth: number): HTMLElement {
    const { apply, model } = this.form, what = `${clause.kind === 'when' ? 'bound' : 'change'} ${nth}`, value = this.source.of(term.value!);
    const signs = clause.kind === 'when' ? ['<', '<=', '==', '>=', '>', 'in'] : ['+=', '-='];
    const setSign = (sign: string): void => apply([replace(term,
      `${term.name.text} ${sign} ${sign === 'in' ? `${value}..${value}` : term.sign === 'in' ? value.split('..')[0].trim() : value}`)]);
    const setCounter = (name: string): void =>
      apply(name ? [replace(term.name, name)] : [...declareCounter(this.form, freshCounter(this.form)), replace(term.name, freshCounter(this.form))]);
    return h('span', { class: 'row' },
      dropdown(`Counter of ${what}`, [...new Set([...model.counters, term.name.text]), ...(mayDeclare(this.form) ? [['', 'new…'] as [string, string]] : [])], term.name.text, setCounter),
      dropdown(`Sign of ${what}`, signs, term.sign, setSign),
      stepper(what, value, (text) => apply([replace(term.value!, text || '0')])),
      button('×', () => apply(this.drop(clause, clause.terms, term)), { class: 'remove', 'aria-label': `Remove ${what}` }));
  }

  private terms(kind: 'when' | 'do'): HTMLElement {
    const { model, apply } = this.form, counter = model.counters[0] ?? freshCounter(this.form);
    const add = (): void => apply([...(model.counters.length > 0 ? [] : declareCounter(this.form, counter)), ...this.add(kind, `${counter} ${kind === 'when' ? '< 5' : '+= 1'}`)]);
    const all = this.clauses(kind).flatMap((clause) => clause.terms.map((term) => ({ clause, term })));
    return line(kind, ...all.map(({ clause, term }, i) => this.term(clause, term, i + 1)), button(kind === 'when' ? 'Add a bound' : 'Add a change', add, { class: 'link' }));
  }

  private vectors(clause: Clause): HTMLElement {
    return line('bag', ...['lower bounds', 'upper bounds', 'changes'].map((what, i) =>
      textField(what, this.source.of(clause.exprs[i]), (text) => this.form.apply([replace(clause.exprs[i], text || '0')]), { title: what, size: 11 })));
  }

  /** A clause of one expression, which goes when it is left `unsaid`. */
  private setter(kind: string, unsaid: string): [string, (text: string) => void] {
    const [clause] = this.clauses(kind);
    return [clause ? this.source.of(clause.exprs[0]) : unsaid, (text) => this.form.apply(
      text === '' || text === unsaid ? (clause ? [this.source.remove(clause)] : []) : clause ? [replace(clause.exprs[0], text)] : this.add(kind, text))];
  }

  private under(): HTMLElement[] {
    const { model, apply } = this.form, now = model.rules[this.rule].under, [first, ...others] = this.clauses('under');
    return symmetries[model.space].map((name) => tick(name, now.includes(name), (isOn) => {
      const text = symmetries[model.space].filter((each) => (each === name ? isOn : now.includes(each))).join(', ') || 'translate';
      apply(first ? [replace({ from: first.exprs[0].from, to: first.to }, text), ...others.map((clause) => this.source.remove(clause))] : this.add('under', text));
    }));
  }

  private avoid(): HTMLElement[] {
    const { model, apply } = this.form;
    const own = this.clauses('avoid').flatMap((clause) => clause.exprs.map((expr) => ({ clause, expr })));
    return [...new Set([...avoidables[model.space], ...own.map(({ expr }) => expr.name ?? '')])].flatMap((name) => {
      const found = own.find(({ expr }) => expr.name === name), box = found?.expr.operands;
      const isForAll = !found && this.source.statements('avoid').some((statement) => statement.exprs.some((expr) => expr.name === name));
      const text = name !== 'outside' ? name : model.space === 'voxels' ? 'outside(-8,-8,-8, 8,8,8)' : 'outside(-8,-8, 8,8)';
      const corners = box?.length ? { from: box[0].from, to: box.at(-1)!.to } : undefined;
      return [tick(name, Boolean(found) || isForAll, () => apply(found ? this.drop(found.clause, found.clause.exprs, found.expr) : this.add('avoid', text)),
        { disabled: isForAll, title: isForAll ? 'An avoid statement says so for every rule.' : undefined }),
      ...(corners ? [textField(`Box for ${name}`, this.source.of(corners), (given) => apply([replace(corners, given || '0')]), { size: 12 })] : [])];
    });
  }

  lines(): (HTMLElement | false)[] {
    const hasTurns = symmetries[this.form.model.space].length > 0;
    return [this.terms('when'), this.terms('do'), ...this.clauses('bag').map((clause) => this.vectors(clause)),
      line('weight', stepper('weight', ...this.setter('weight', '1'), 0.01), h('b', {}, 'if'),
        textField('if', ...this.setter('if', ''), { class: 'spring', placeholder: 'always' })),
      hasTurns && line('under', ...this.under(), h('b', {}, 'avoid'), ...this.avoid())];
  }
}

export function ruleForm(form: Form, rule: number): (HTMLElement | false)[] {
  return new RuleForm(form, rule, findRule(form.source, rule)!.alternative).lines();
}

export function startForm(form: Form): HTMLElement[] {
  const { source, apply } = form;
  const counters = source.statements('bag').flatMap((statement) => statement.terms).map((term) => h('span', { class: 'field' }, term.name.text,
    stepper(`first ${term.name.text}`, term.value ? source.of(term.value) : '0', (text) => apply([term.value ? replace(term.value, text || '0') : insertAt(term.to, ` = ${text || 0}`)]))));
  const addCounter = (name: string): void => apply(isName(name) ? declareCounter(form, name) : `${name} is no name for a counter.`);
  const stops = ['steps', 'depth'].flatMap((kind) => {
    const stop = source.statements('stop').find((statement) => statement.name!.text === kind);
    return [tick(kind, Boolean(stop), () => apply(stop ? source.removeStatement(stop) : source.addStatement(`stop ${kind} ${kind === 'steps' ? 50 : 5};`, settingKinds))),
      stop && stepper(`stop ${kind}`, source.of(stop.exprs[0]), (text) => apply([replace(stop.exprs[0], text || '0')]), 0)];
  });
  return [line('bag', ...counters, mayDeclare(form) && button('Add a counter', () => addCounter(freshCounter(form)), { class: 'link' })), line('stop', ...stops)];
}

/** Of a label in the plane, where a terminal must have a shape and a variable may. */
export function drawField({ source, apply }: Form, label: LabelName): HTMLElement | false {
  const shapes = ['square', 'circle', 'triangle'], { name } = label, spelling = spellLabel(label);
  const draw = source.drawOf(label), first = draw?.side.items[0];
  if (shapes.includes(name) || (draw && (draw.side.items.length > 1 || first!.arguments.length > 0 || !shapes.includes(first!.name?.text ?? '')))) return false;
  return h('span', { class: 'field' }, 'drawn as', dropdown(`How ${spelling} is drawn`, [['', 'nothing'], ...shapes], first?.name!.text ?? '', (shape) =>
    apply(!draw ? source.addStatement(`draw ${spelling} = ${shape};`, [...settingKinds, 'draw']) : shape ? [replace(first!.name!, shape)] : source.removeStatement(draw))));
}
