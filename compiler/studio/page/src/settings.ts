// Controls that change how the grammar is run or drawn, and never its text.
import type { Derivation } from './derivation';
import { button, byId, cssColour, dropdown, h, refill, stepper } from './dom';

export function runControls(derivation: Derivation): HTMLElement {
  const controls = h('span', { class: 'row' });
  const setSeed = (seed: string): void => {
    derivation.seed = seed;
    derivation.restart();
  };
  const setSelector = (selector: string): void => {
    derivation.selector = selector === derivation.model!.selector ? '' : selector;
    derivation.restart();
  };
  derivation.on(['model', 'settings'], () => refill(controls,
    h('span', { class: 'field' }, 'Seed', stepper('seed', derivation.seed, setSeed, 0)),
    button('Shuffle', () => setSeed(String(Math.floor(Math.random() * 100000))), { title: 'A fresh seed' }),
    derivation.model && h('span', { class: 'field' }, 'Select',
      dropdown('selector', derivation.model.selectors, derivation.selector || derivation.model.selector, setSelector))));
  return controls;
}

function colourField(label: string, value: string, change: (value: string) => void): HTMLElement {
  const field: HTMLInputElement = h('input', { type: 'color', 'aria-label': label, value: value.slice(0, 7), onchange: () => change(field.value) });
  return field;
}

function heading(title: string, changes: Map<string, string>[], afterReset: () => void): HTMLElement {
  const reset = (): void => {
    for (const map of changes) map.clear();
    afterReset();
  };
  return h('div', { class: 'row' }, h('h2', {}, title), h('span', { class: 'spring' }),
    changes.some((map) => map.size > 0) && button('Reset', reset, { class: 'link', 'aria-label': `Reset ${title}` }));
}

export function showParams(derivation: Derivation): void {
  derivation.on(['model', 'settings', 'course'], () => {
    const params = derivation.model?.params ?? [];
    byId('params').hidden = params.length === 0;
    refill(byId('params'), heading('Params', [derivation.params], () => derivation.restart()), ...params.map(({ name, isColour }, i) => {
      const own = derivation.course?.params[i];
      const change = (value: string): void => {
        if (value === '') derivation.params.delete(name);
        else derivation.params.set(name, value);
        derivation.restart();
      };
      const value = derivation.params.get(name) ?? (isColour ? cssColour(own ?? 0) : own === null ? 'inf' : String(Number(own?.toPrecision(12) ?? 0)));
      return h('div', { class: 'setting' }, h('span', {}, name), isColour ? colourField(name, value, change) : stepper(name, value, change));
    }));
  });
}

export function showLooks(derivation: Derivation): void {
  derivation.on(['model', 'settings'], () => {
    const { model, shapes, fills } = derivation;
    const labels = model?.labels.filter((label) => (label.isWritten || ['line', 'face'].includes(label.name)) && label.name !== 'move') ?? [];
    const setter = (map: Map<string, string>, name: string) => (value: string): void => {
      if (value === '') map.delete(name);
      else map.set(name, value);
      derivation.restyle();
    };
    const hasShape = (name: string): boolean => model!.space !== 'voxels' && !(model!.space === 'lines' && ['line', 'face', 'path'].includes(name));
    const isStroke = (name: string): boolean => model!.space === 'lines' && ['polygon', 'rect', 'square', 'triangle', 'circle'].includes(name);
    refill(byId('looks'), heading('Looks', [shapes, fills], () => derivation.restyle()),
      ...labels.filter((label) => !isStroke(label.name)).slice(0, 100).map(({ name }) => h('div', { class: `setting ${fills.has(name) ? '' : 'unset'}` },
        h('span', {}, name),
        hasShape(name) && dropdown(`Shape of ${name}`, [['', 'as drawn'], 'square', 'circle', 'triangle'], shapes.get(name) ?? '', setter(shapes, name)),
        colourField(`Colour of ${name}`, fills.get(name) ?? '#ffffff', setter(fills, name)))));
  });
}
