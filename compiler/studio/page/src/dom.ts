// Making elements. Text is only ever added as text.

type Child = Node | string | null | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => unknown)>;

function fill<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value as EventListener);
    else if (name.startsWith('aria-') && value !== undefined) element.setAttribute(name, String(value));
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

export function h<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]): SVGElementTagNameMap[K] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function byId(id: string): HTMLElement {
  return document.getElementById(id)!;
}

/** Replaces the children, and hands the focus to the new element that has the name of the one that had it. */
export function refill(parent: Element, ...children: Child[]): void {
  const nameOf = (element: Element): string => `${element.tagName} ${element.getAttribute('aria-label') ?? element.textContent}`;
  const focused = parent.contains(document.activeElement) ? nameOf(document.activeElement!) : null;
  parent.replaceChildren();
  fill(parent, {}, children);
  if (focused === null || parent.contains(document.activeElement)) return;
  [...parent.querySelectorAll<HTMLElement>('button, input, select, [tabindex]')].find((element) => nameOf(element) === focused)?.focus();
}

export function button(text: Child, onclick: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  return h('button', { type: 'button', onclick, ...attributes }, text);
}

const icons = {
  first: 'M4 3h2v10H4zm9 0v10L6.5 8z',
  back: 'M11.5 3v10L4.5 8z',
  play: 'M4 2.5v11L13.5 8z',
  pause: 'M4 3h3v10H4zm5 0h3v10H9z',
  step: 'M4.5 3v10l7-5z',
  last: 'M10 3h2v10h-2zM3 3v10l6.5-5z',
};

export function iconButton(icon: keyof typeof icons, label: string, onclick: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  const picture = svg('svg', { viewBox: '0 0 16 16', class: 'icon', 'aria-hidden': true }, svg('path', { d: icons[icon] }));
  return button(picture, onclick, { 'aria-label': label, title: label, ...attributes });
}

/** Each option is a value, or a value and its text. */
export function dropdown(label: string, options: (string | [string, string])[], chosen: string, choose: (value: string) => unknown): HTMLSelectElement {
  const element: HTMLSelectElement = h('select', { 'aria-label': label, onchange: () => choose(element.value) },
    ...options.map((option) => {
      const [value, text] = typeof option === 'string' ? [option, option] : option;
      return h('option', { value, selected: value === chosen }, text);
    }));
  return element;
}

export function textField(label: string, value: string, change: (value: string) => unknown, attributes: Attributes = {}): HTMLInputElement {
  const field: HTMLInputElement = h('input', { 'aria-label': label, value, spellcheck: 'false', onchange: () => change(field.value.trim()), ...attributes });
  return field;
}

/** A text, with buttons that count it up and down while it is a number. */
export function stepper(label: string, value: string, change: (value: string) => unknown, least = -Infinity): HTMLElement {
  const number = value === '' ? NaN : Number(value);
  const stride = Number.isInteger(number) ? 1 : 10 ** -Math.min((value.split('.')[1] ?? '').length, 2);
  const nudge = (sign: string, by: number, words: string): HTMLElement =>
    button(sign, () => change(Math.abs(number) > 1e15 ? String(BigInt(value) + BigInt(by)) : String(Number((number + by * stride).toPrecision(15)))),
      { 'aria-label': `${words} ${label}`, disabled: !(Number.isFinite(number) && number + by * stride >= least) });
  return h('span', { class: 'stepper' }, nudge('−', -1, 'Lower'), textField(label, value, change), nudge('+', 1, 'Raise'));
}

export function tick(text: string, isOn: boolean, change: (isOn: boolean) => unknown, attributes: Attributes = {}): HTMLElement {
  return h('label', { class: 'tick' }, h('input', { type: 'checkbox', checked: isOn, 'aria-label': text, onchange: () => change(!isOn), ...attributes }), text);
}

export function cssColour(rgba: number): string {
  return `#${rgba.toString(16).padStart(8, '0')}`;
}

export function count(number: number, thing: string): string {
  return `${number.toLocaleString('en')} ${thing}${number === 1 ? '' : 's'}`;
}

/** A list of buttons that floats at a place until something else is clicked, or Escape is pressed. */
export function openMenu(x: number, y: number, entries: Child[], onClose: () => void = () => {}): void {
  const opener = document.activeElement as HTMLElement | null;
  const menu = h('div', { class: 'menu', popover: 'auto', role: 'menu' }, ...entries);
  const buttons = [...menu.querySelectorAll('button')];
  for (const each of buttons) each.role = 'menuitem';
  menu.addEventListener('click', (event) => (event.target as Element).closest('button') && menu.hidePopover());
  menu.addEventListener('toggle', () => {
    if (menu.matches(':popover-open')) return;
    menu.remove();
    onClose();
    if (document.activeElement === document.body) opener?.focus();
  });
  menu.addEventListener('keydown', (event) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    buttons.at((buttons.indexOf(document.activeElement as HTMLButtonElement) + by) % buttons.length)?.focus();
  });
  document.body.append(menu);
  menu.showPopover();
  menu.style.left = `${Math.max(8, Math.min(x, innerWidth - menu.offsetWidth - 8))}px`;
  menu.style.top = `${Math.max(8, Math.min(y, innerHeight - menu.offsetHeight - 8))}px`;
  buttons[0]?.focus();
}

export function menuButton(text: string, entries: () => Child[]): HTMLButtonElement {
  const opener = button(text, () => openMenu(opener.getBoundingClientRect().left, opener.getBoundingClientRect().bottom + 4, entries()),
    { class: 'opens', 'aria-haspopup': 'menu' });
  return opener;
}

/** Resolves to the answer that was clicked, or to '' for none. */
export function askUser(question: string, answers: string[]): Promise<string> {
  const dialog = byId('dialog') as HTMLDialogElement;
  refill(dialog, h('p', {}, question), h('div', { class: 'row' }, ...answers.map((answer) => button(answer, () => dialog.close(answer))), button('Cancel', () => dialog.close(''))));
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener('close', () => resolve(dialog.returnValue), { once: true }));
}

let noticeTimer = 0;

export function notify(text: string): void {
  byId('notice').textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (byId('notice').textContent = ''), 3000 + 60 * text.length);
}
