// The rules as cards: lit where they can fire, and otherwise with what stops them.
import type { Derivation } from './derivation';
import { button, byId, count, h, refill } from './dom';
import type { Workbench } from './drawing/workbench';
import type { Stage } from './stage';
import type { Frame, Model, RuleState } from './types';

const mostCards = 300;
const signs: Record<string, string> = { '<=': '≤', '>=': '≥', '==': '=' };

function prospectsOf(state: RuleState, model: Model, frame: Frame): string {
  if (state.places > 0) return `can fire at ${count(state.places, 'place')}`;
  if (state.missed.length > 0)
    return state.missed.map(({ counter, relation, limit }) =>
      `needs ${model.counters[counter]} ${signs[relation] ?? relation} ${limit}, but it is ${frame.bag[counter]}`).join('; ');
  if (frame.state === 'stopped') return 'the derivation has stopped';
  return state.sites === 0 ? 'its left side is not in the form' : 'its if, its avoid or a stop rules out every place';
}

export function showRules(derivation: Derivation, stage: Stage, workbench: Workbench): void {
  const list = h('ol'), more = h('p', { class: 'aside' });
  byId('rules').append(h('div', { class: 'row' }, h('h2', {}, 'Rules'), h('span', { class: 'spring' }),
    button('Draw the start', () => workbench.open('start')), button('New rule', () => workbench.addRule())), list, more);
  let cards: { item: HTMLElement; picture: HTMLElement; status: HTMLElement; fire: HTMLElement }[] = [];
  const modelOnShow = (): Model | null => derivation.description?.model ?? derivation.model;

  const showStates = (): void => cards.forEach(({ item, status, fire }, i) => {
    const { frame, model, isStale } = derivation, state = isStale ? undefined : frame?.rules[i];
    const isRunning = frame?.state === 'ok' || frame?.state === 'blocked';
    item.className = !state ? '' : state.places > 0 ? 'lit' : !isRunning ? '' : state.missed.length > 0 && state.sites > 0 ? 'bound' : 'idle';
    item.ariaCurrent = String(workbench.chosen === i);
    status.textContent = !state ? '' : isRunning ? prospectsOf(state, model!, frame!) : ['never fired', 'fired once'][state.firings] ?? `fired ${count(state.firings, 'time')}`;
    fire.hidden = !state?.places;
  });

  const showPictures = (): void => cards.forEach(({ picture }, i) => {
    const card = derivation.cards[i], rule = modelOnShow()!.rules[i];
    refill(picture, card ? h('img', { src: card.url, alt: rule.text }) : h('code', {}, rule.text));
  });

  const makeCards = (): void => {
    const rules = modelOnShow()?.rules ?? [];
    if (rules.length !== cards.length) derivation.cards = [];
    cards = rules.slice(0, mostCards).map((rule, i) => {
      const picture = button(null, () => workbench.open(i), { class: 'picture', 'aria-label': `Draw rule ${rule.name}`, title: rule.text });
      const status = h('span', { class: 'status' });
      const fire: HTMLElement = button('Fire', () => {
        const { left, top } = fire.getBoundingClientRect();
        stage.offer(derivation.frame!.sites.filter((site) => site.choices.some((choice) => choice.rule === i)), left - 220, top, i);
      }, { 'aria-label': `Fire rule ${rule.name}` });
      const item = h('li', { onpointerenter: () => stage.pointAtRule(i), onpointerleave: () => stage.pointAtRule(null) },
        picture, h('div', {}, h('b', {}, rule.name), status, fire));
      return { item, picture, status, fire };
    });
    refill(list, ...cards.map((card) => card.item));
    more.textContent = rules.length > mostCards ? `And ${count(rules.length - mostCards, 'more rule')}.` : '';
    showPictures();
    showStates();
  };

  derivation.on(['description'], makeCards);
  derivation.on(['cards'], showPictures);
  derivation.on(['frame', 'status'], showStates);
  workbench.onChoose = showStates;
}
