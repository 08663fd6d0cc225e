// The row of tools and labels over the drawing.
import { button, dropdown, h, menuButton, notify, textField } from '../dom';
import type { Model } from '../types';
import { colourOf } from './cells';
import { type Form, drawField } from './clauses';
import type { Bench, DrawingSpace, Hand } from './sketcher';
import { isName, spell, spellLabel } from './source';

const primitives = ['square', 'circle', 'triangle'];
const figures = ['line', 'face', 'path', 'move', 'polygon', 'rect'];
const mostSwatches = 6;

export function labelsOf(model: Model): Hand['label'][] {
  const isShape = (name: string): boolean => (model.space === 'plane' || model.space === 'lines') && [...primitives, ...figures].includes(name);
  return [...(model.space === 'plane' ? primitives.map((name) => ({ name, isVariable: false })) : []), ...model.labels.filter((label) => !isShape(label.name))];
}

function labelControls(bench: Bench, form: Form): HTMLElement[] {
  const { hand, model } = bench, known = labelsOf(model);
  const isHeld = (label: Hand['label']): boolean => label.name === hand.label.name && label.isVariable === hand.label.isVariable;
  const labels = known.some(isHeld) ? known : [...known, hand.label];
  const hold = (label: Hand['label']): void => {
    hand.label = label;
    hand.tool = { grid: 'Paint', word: 'Paint', plane: 'Add', lines: 'Marker', voxels: hand.tool === 'Relabel' ? 'Relabel' : 'Place' }[model.space];
    bench.redraw();
  };
  const holdNew = (name: string): void => (isName(name) ? hold({ name, isVariable: /^\p{Lu}/u.test(name) }) : notify('A label is a name, such as wall or Tower.'));
  const unused = (letters: string): string => [...letters].find((name) => !labels.some((label) => label.name === name)) ?? `${letters[0]}${labels.length}`;
  const naming = textField('Name of a new label', '', holdNew, { placeholder: 'or type a name' });
  naming.addEventListener('change', () => naming.closest<HTMLElement>('[popover]')?.hidePopover());
  const chooser = labels.length > mostSwatches
    ? dropdown('Label', labels.map((label, i) => [String(i), spellLabel(label)]), String(labels.findIndex(isHeld)), (i) => hold(labels[Number(i)]))
    : h('span', { class: 'row tight' }, ...labels.map((label) => button(spellLabel(label), () => hold(label),
      { class: 'swatch', style: `--key:${colourOf(model, label)}`, 'aria-label': `Label ${spellLabel(label)}`, 'aria-pressed': isHeld(label) })));
  return [chooser, menuButton('New label', () => [button('A variable', () => holdNew(unused('ABCDEFGHJKLMNPQRTUVW'))), button('A terminal', () => holdNew(unused('abcdefghjkmnpqrstuvw'))), naming]),
    ...(model.space === 'plane' ? [drawField(form, hand.label) || h('span')] : [])];
}

function cubeControls(bench: Bench): HTMLElement[] {
  const { hand } = bench, largest = bench.sides[0].role === 'start' ? 64 : 1;
  const nudger = (title: string, value: string, [down, up]: string[], lower: (() => void) | false, raise: (() => void) | false): HTMLElement => {
    const nudge = (sign: string, label: string, act: (() => void) | false): HTMLElement => button(sign, () => {
      if (act) act();
      bench.redraw();
    }, { 'aria-label': label, 'aria-disabled': !act });
    return h('span', { class: 'field' }, title, h('span', { class: 'stepper' }, nudge('−', down, lower), h('output', {}, value), nudge('+', up, raise)));
  };
  return [nudger('Cursor', hand.edge < 1 ? `1/${1 / hand.edge}` : String(hand.edge), ['Smaller cursor', 'Larger cursor'],
    hand.edge > 1 / 16 && (() => (hand.edge /= 2)), hand.edge < largest && (() => (hand.edge *= 2))),
  nudger('Floor', spell(hand.floor), ['Lower the floor', 'Raise the floor'], () => (hand.floor -= hand.edge), () => (hand.floor += hand.edge)),
  button('Turn', () => {
    hand.turns = (hand.turns + 1) % 4;
    bench.redraw();
  }, { title: 'Look from the next side' })];
}

/** For the part that is picked. */
function colourControls(bench: Bench): HTMLElement[] {
  const { selected } = bench.hand, part = selected && bench.sides.find((side) => side.role === selected.role)?.parts[selected.index];
  if (!selected || !part || selected.role === 'left') return [];
  const isFilled = bench.model.space === 'plane' || !part.isPrimitive || part.name === 'face';
  const set = (name: string, operand: string): void => bench.edit(selected.role, (source, side) => source.setStyle(side.parts[selected.index].item, name, operand));
  const lightness = part.item.placement.findLast((expr) => expr.name === 'lightness')?.operands?.[0].number ?? 0;
  const colour: HTMLInputElement = h('input', { type: 'color', value: '#8fb3c9', 'aria-label': 'Colour', onchange: () => set(isFilled ? 'fill' : 'stroke', colour.value) });
  return [colour, ...(isFilled ? [h('span', { class: 'row tight' }, button('Lighter', () => set('lightness', spell(lightness + 0.08))),
    button('Darker', () => set('lightness', spell(lightness - 0.08))))] : [])];
}

export function palette(bench: Bench, space: DrawingSpace, form: Form, onTool: () => void): HTMLElement[] {
  const { hand, model } = bench;
  const set = (changes: Partial<Hand>): void => {
    Object.assign(hand, changes);
    onTool();
    bench.redraw();
  };
  const isFlat = model.space === 'plane' || model.space === 'lines';
  const snaps: [string, string][] = [['0', 'off'], ['1', '1'], ...[2, 3, 4, 6, 8, 10, 12].map((parts): [string, string] => [String(parts), `1/${parts}`])];
  return [h('span', { class: 'row tight' }, ...Object.keys(space.tools).map((tool) => button(tool, () => set({ tool, selected: null }), { 'aria-pressed': tool === hand.tool }))),
    ...(isFlat ? [h('span', { class: 'field' }, 'Snap', dropdown('Snap', snaps, String(hand.snap), (parts) => set({ snap: Number(parts) })))] : []),
    ...(model.space === 'voxels' ? cubeControls(bench) : []),
    ...(hand.tool === 'Move' ? colourControls(bench) : ['Line', 'Face', 'Erase', 'Remove'].includes(hand.tool) ? [] : labelControls(bench, form))];
}
