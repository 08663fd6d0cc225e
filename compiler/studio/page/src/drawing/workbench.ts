// Drawing a rule with the mouse. A gesture only edits the text; what is shown is then read back from the compiler.
import type { Derivation } from '../derivation';
import { button, byId, h, notify, refill } from '../dom';
import type { Editor } from '../editor';
import { boxAround, pairsOf } from '../geometry';
import type { Box, Model, Space } from '../types';
import { grid, word } from './cells';
import { type Form, ruleForm, startForm } from './clauses';
import { lines } from './lines';
import { Pad } from './pad';
import { labelsOf, palette } from './palette';
import { plane } from './plane';
import { type Role, type Side, findRule, readSide } from './side';
import type { Bench, DrawingSpace, Edit, Hand } from './sketcher';
import { type Change, Source, replace, spellLabel } from './source';
import { voxels } from './voxels';

const spaces: Record<Space, DrawingSpace> = { grid, word, plane, lines, voxels };
const titles: Record<Role, string> = { left: 'Left side', right: 'Right side', start: 'Start' };

export class Workbench implements Bench {
  chosen: number | 'start' | null = null;
  onChoose = (): void => {};
  hand: Hand = { tool: '', label: { name: '', isVariable: false }, snap: 4, edge: 1, floor: 0, turns: 0, selected: null };
  model!: Model;
  sides: Side[] = [];

  private source!: Source;
  private pads: Pad[] = [];
  private padSpace: Space | null = null;
  private inSight: Box | null = null;
  private queue = Promise.resolve();
  private readonly element = byId('workbench');
  private readonly parts = { head: h('div', { class: 'row' }), palette: h('div', { class: 'palette' }), pads: h('div', { class: 'pads' }),
    help: h('p', { class: 'aside' }), form: h('div', { class: 'form' }) };

  constructor(private readonly derivation: Derivation, private readonly editor: Editor, private readonly onOpen: () => void) {
    this.element.append(...Object.values(this.parts));
    derivation.on(['description'], () => this.read());
    derivation.on(['status'], () => (this.element.ariaBusy = String(!derivation.description)));
    new ResizeObserver(() => this.look(true)).observe(this.parts.pads);
  }

  open(chosen: number | 'start'): void {
    this.chosen = chosen;
    this.pads = [];
    this.hand.selected = null;
    this.hand.edge = Math.min(this.hand.edge, 1);
    this.onOpen();
    this.read();
    this.onChoose();
    const rule = chosen === 'start' ? this.derivation.description?.syntax?.statements.find((each) => each.kind === 'start') : this.derivation.description?.model?.rules[chosen];
    if (rule) this.editor.reveal(rule.from);
    this.parts.palette.querySelector('button')?.focus();
  }

  close(): void {
    this.chosen = this.padSpace = null;
    this.element.hidden = true;
    this.onChoose();
  }

  /** After each description. */
  private read(): void {
    const { description, text } = this.derivation, { chosen } = this;
    if (chosen === null || !description) return;
    const { model, syntax } = description;
    if (model && chosen !== 'start' && chosen >= model.rules.length) return this.close();
    this.element.hidden = false;
    this.element.classList.toggle('waiting', !model || !syntax);
    if (!model || !syntax) {
      refill(this.parts.head, h('span', { class: 'aside spring' }, model ? 'This grammar is too long to draw on.' : 'Drawing goes on once the text can be read.'),
        button('Undo', () => this.editor.undo()), button('Done', () => this.close()));
      return;
    }
    this.model = model;
    this.source = new Source(text, syntax);
    this.sides = (chosen === 'start' ? ['start'] as const : ['left', 'right'] as const).map((role) => readSide(this.source, model, chosen, role));
    if (model.space !== this.padSpace) {
      this.pads = [];
      this.hand = { ...this.hand, tool: Object.keys(spaces[model.space].tools)[0], label: labelsOf(model)[0] ?? { name: 'M', isVariable: true }, floor: 0 };
      this.padSpace = model.space;
    }
    if (this.pads.length === 0) this.makePads();
    this.pads.forEach((pad, i) => this.caption(pad, this.sides[i]));
    this.redraw();
    this.look(false);
  }

  private makePads(): void {
    const each = (act: (pad: Pad) => void): void => this.pads.forEach((pad) => {
      act(pad);
      pad.redraw();
    });
    this.pads = this.sides.map(({ role }) => {
      const pad = new Pad(titles[role], (factor) => each(({ camera }) => camera.zoom(factor)), (dx, dy) => each(({ camera }) => camera.pan(dx, dy)));
      pad.sketcher = spaces[this.model.space].make(this, pad, role);
      return pad;
    });
    this.inSight = null;
    refill(this.parts.pads, ...this.pads.flatMap((pad, i) => [i > 0 && h('span', { class: 'arrow' }, '→'), h('figure', {}, pad.element, h('figcaption'))]));
  }

  private caption(pad: Pad, side: Side): void {
    const first = findRule(this.source, 0)?.statement;
    const isImplicit = side.role === 'start' && side.items.items.length === 0 && first;
    const isShared = side.role === 'left' && findRule(this.source, this.chosen as number)!.statement.alternatives.length > 1;
    refill(pad.element.nextElementSibling!, side.lock ? `Read-only: ${side.lock}. ` : isShared && 'Shared with the rule’s other alternatives.',
      isImplicit ? button('Write it out', () => this.apply(this.source.addStatement(`start ${this.source.of(first.side)};`, ['grammar', 'space', 'bag', 'param', 'const', 'figure'])), { class: 'link' })
        : side.lock && 'Edit it in the text.');
  }

  /** Both sides share one view, which changes only when something would be out of it. */
  private look(isForced: boolean): void {
    if (this.pads.length === 0 || this.element.hidden) return;
    const needed = boxAround(this.pads.flatMap((pad) => pairsOf(pad.sketcher.extent())));
    const seen = this.inSight, slack = (needed[2] - needed[0]) / 16;
    if (!isForced && seen && [0, 1].every((axis) => needed[axis] >= seen[axis] - slack && needed[axis + 2] <= seen[axis + 2] + slack)) return;
    this.inSight = needed;
    for (const pad of this.pads) {
      pad.camera.fit(needed, 0);
      pad.redraw();
    }
  }

  redraw(): void {
    const { chosen, source, model, editor } = this, space = spaces[model.space];
    const form: Form = { source, model, apply: (changes) => editor.text === source.text && this.apply(changes) };
    const copyLeft = (): void => this.edit('right', (now, side) => now.addItems(side.items, this.sides[0].items.items.map((item) => now.of(item))));
    refill(this.parts.head, h('h2', {}, chosen === 'start' ? 'The start' : 'Rule ', chosen !== 'start' && h('span', {}, model.rules[chosen!].name.replace(/^rule\.?(\d*)$/, '$1'))), h('span', { class: 'spring' }),
      chosen !== 'start' && model.space === 'lines' && !this.sides[1].lock && button('Copy left to right', copyLeft),
      h('span', { class: 'row tight' }, button('Undo', () => editor.undo(), { 'aria-disabled': !editor.canUndo }), button('Redo', () => editor.redo(), { 'aria-disabled': !editor.canRedo })),
      chosen !== 'start' && button('Delete rule', () => this.deleteRule()), button('Done', () => this.close(), { class: 'main' }));
    refill(this.parts.palette, ...palette(this, space, form, () => this.pads.forEach((pad) => pad.sketcher.cancel())));
    this.parts.help.textContent = space.tools[this.hand.tool];
    refill(this.parts.form, ...(chosen === 'start' ? startForm(form) : ruleForm(form, chosen!)));
    for (const pad of this.pads) pad.redraw();
  }

  private apply(changes: Change[] | string): void {
    if (typeof changes === 'string') notify(changes);
    else if (changes.length > 0) this.editor.change(changes);
  }

  private whenDescribed(act: () => void): void {
    this.queue = this.queue.then(() => this.derivation.described()).then(act).catch(reportError);
  }

  edit(role: Role, edit: Edit): void {
    const { chosen } = this;
    this.whenDescribed(() => {
      const side = this.sides.find((each) => each.role === role);
      if (chosen === this.chosen && side && !side.lock && this.source.text === this.editor.text) this.apply(edit(this.source, side));
    });
  }

  /** For a variable that has none yet, if there is one. */
  addRule(): void {
    this.whenDescribed(() => {
      const { description, text } = this.derivation, { model, syntax } = description!;
      if (!model || !syntax) return notify('A rule can be added once the text can be read.');
      const variables = model.labels.filter((label) => label.isVariable);
      const variable = variables.find(({ name }) => !model.rules.some((rule) => rule.left.some((piece) => piece.isVariable && piece.name === name))) ??
        variables.find(({ name }) => name === this.hand.label.name) ?? variables[0] ?? { name: 'S', isVariable: true, arity: 0 };
      const names = Array.from({ length: variable.arity }, (_, i) => `n${i + 1}`), source = new Source(text, syntax);
      const rule = model.space === 'lines' ? 'line(0,0, 1,0) -> line(0,0, 1,0);' : `${spellLabel(variable)}${names.length > 0 ? `(${names.join(', ')})` : ''} -> ε;`;
      this.apply(source.addStatement(rule, model.rules.length > 0 ? ['rule'] : syntax.statements.map((each) => each.kind)));
      return this.whenDescribed(() => this.open(model.rules.length));
    });
  }

  private deleteRule(): void {
    if (this.source.text !== this.editor.text) return;
    const { source } = this, { statement, alternative } = findRule(source, this.chosen as number)!, all = statement.alternatives;
    const isFirst = alternative === all[0], bar = all.length > 1 && source.markAfter((isFirst ? alternative : all[all.indexOf(alternative) - 1]).to, '|');
    this.close();
    if (!bar) return this.apply(source.removeStatement(statement));
    /* What lies between it and its bar goes too, unless that holds a comment. */
    const [before, after] = isFirst ? [alternative, bar] : [bar, alternative];
    const isBare = source.of({ from: before.to, to: after.from }).trim() === '';
    return this.apply(isBare ? [source.remove({ from: before.from, to: after.to })] : [source.remove(before), replace(after, '')]);
  }
}
