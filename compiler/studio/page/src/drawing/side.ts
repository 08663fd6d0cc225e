// One side of a rule, or the start, and whether the mouse may edit it.
import type { Alternative, Item, Items, Model, Piece, Statement } from '../types';
import { type Source, geometryOf } from './source';

export type Role = 'left' | 'right' | 'start';
/** An item, and where the compiler puts it. */
export interface Part extends Piece { item: Item }

export interface Side {
  role: Role;
  items: Items;
  pieces: Piece[];
  /** Empty where the side is locked. */
  parts: Part[];
  /** Why it can only be looked at, or ''. */
  lock: string;
}

/** The rule of that number, as it is written. */
export function findRule(source: Source, rule: number): { statement: Statement; alternative: Alternative } | undefined {
  return source.statements('rule').flatMap((statement) => statement.alternatives.map((alternative) => ({ statement, alternative })))[rule];
}

function lockOf(source: Source, item: Item, piece: Piece | undefined): string {
  if (item.kind === 'for') return 'a for loop computes it';
  if (item.kind === 'group') return 'it places a group in braces';
  if (item.kind === 'name' && source.statements('figure').some((figure) => figure.name!.text === item.name!.text))
    return `it uses the figure ${item.name!.text}, which other rules may share`;
  const numbers = [...geometryOf(item).flatMap(({ exprs }) => exprs), ...(piece?.isPrimitive && piece.name !== 'path' ? item.arguments : [])];
  const computed = numbers.find((expr) => expr.number === undefined);
  if (computed) return `${source.of(computed).slice(0, 40)} is an expression, not a plain number`;
  return piece ? '' : 'the compiler could not place all of it';
}

export function readSide(source: Source, model: Model, rule: number | 'start', role: Role): Side {
  const written = rule === 'start' ? undefined : findRule(source, rule)!;
  const items = role === 'start' ? source.statements('start')[0]?.side : role === 'left' ? written!.statement.side : written!.alternative.right;
  const pieces = rule === 'start' ? model.start : model.rules[rule][role as 'left' | 'right'];
  if (!items) return { role, items: { from: 0, to: 0, items: [] }, pieces, parts: [], lock: 'the start is the first rule’s left side' };
  const byPlace = new Map(pieces.map((piece) => [piece.from, piece]));
  const lock = items.items.map((item) => lockOf(source, item, byPlace.get(item.from))).find(Boolean) ?? '';
  return { role, items, pieces, lock, parts: lock ? [] : items.items.map((item) => ({ ...byPlace.get(item.from)!, item })) };
}
