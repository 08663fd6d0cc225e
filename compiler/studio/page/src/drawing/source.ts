// Small edits of the text, at the compiler's own positions. None touches more than the items or numbers that it is
// about, with their commas and the spaces beside them, so comments and layout survive.
import { reservedWords } from '../editor';
import type { Expr, Item, Items, Label, LabelName, Model, Span, Statement, Syntax, Word } from '../types';

export interface Change extends Span { insert?: string }
/** An adjustment of geometry. With no name, the leading numbers. */
export interface Adjustment { name?: string; numbers: number[] }

const styles = ['fill', 'stroke', 'width', 'hue', 'saturation', 'lightness', 'alpha', 'mix'];
const longestLine = 88;

export function isStyle(expr: Expr): boolean {
  return expr.operands !== undefined && styles.includes(expr.name!);
}

/** As a short decimal or a simple fraction, if it is one; else with digits enough for points to meet. */
export function spell(number: number): string {
  const isNear = (other: number): boolean => Math.abs(other - number) < 1e-11 * Math.max(1, Math.abs(number));
  if (isNear(Number(number.toFixed(3)))) return String(Number(number.toFixed(3)));
  for (let parts = 3; parts <= 1024; parts += parts < 64 ? 1 : parts)
    if (isNear(Math.round(number * parts) / parts)) return `${Math.round(number * parts)}/${parts}`;
  return String(Number(number.toPrecision(13)));
}

export function spellPoints(points: number[][]): string {
  return points.map((point) => point.map(spell).join(',')).join(', ');
}

export function isName(text: string): boolean {
  return /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(text) && !reservedWords.has(text);
}

export function findLabel(model: Model, { name, isVariable }: LabelName): Label | undefined {
  return model.labels.find((label) => label.name === name && label.isVariable === isVariable);
}

export function spellLabel({ name, isVariable }: LabelName): string {
  return isName(name) && /^\p{Lu}/u.test(name) === isVariable ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

function spellAdjustment({ name, numbers }: Adjustment): string {
  return name ? `${name}(${spellPoints([numbers])})` : spellPoints([numbers]);
}

export function spellPlacement(adjustments: Adjustment[]): string {
  return adjustments.length > 0 ? `[${adjustments.map(spellAdjustment).join(', ')}]` : '';
}

export function insertAt(at: number, insert: string): Change {
  return { from: at, to: at, insert };
}

export function replace({ from, to }: Span, insert: string): Change {
  return { from, to, insert };
}

export function setNumbers(exprs: Expr[], numbers: number[]): Change[] {
  return exprs.flatMap((expr, i) => (spell(expr.number!) === spell(numbers[i]) ? [] : [replace(expr, spell(numbers[i]))]));
}

/** The item's geometry, as it is written. */
export function geometryOf(item: Item): { name?: string; exprs: Expr[] }[] {
  const leading = item.placement.filter((expr) => !expr.operands);
  return [...(leading.length > 0 ? [{ exprs: leading }] : []),
    ...item.placement.filter((expr) => expr.operands && !isStyle(expr)).map((expr) => ({ name: expr.name, exprs: expr.operands! }))];
}

export class Source {
  constructor(readonly text: string, readonly syntax: Syntax) {}

  of(span: Span): string {
    return this.text.slice(span.from, span.to);
  }

  statements(kind: string): Statement[] {
    return this.syntax.statements.filter((statement) => statement.kind === kind);
  }

  /** `draw "a"` is of the terminal a, but `draw "A"` is not of the variable A. */
  drawOf({ name, isVariable }: LabelName): Statement | undefined {
    return this.statements('draw').find((draw) => draw.name!.text === name && isVariable === (!draw.isNameQuoted && /^[\p{Lu}\p{Lt}]/u.test(name)));
  }

  markAfter(at: number, text: string): Word {
    return this.syntax.punctuation.find((mark) => mark.from >= at && mark.text === text)!;
  }

  private lineStart(at: number): number {
    return at === 0 ? 0 : this.text.lastIndexOf('\n', at - 1) + 1;
  }

  /** With the spaces on one side of it; or with its line, where it is alone there. */
  remove({ from, to }: Span, side: 'before' | 'after' = 'before'): Change {
    const start = this.lineStart(from), before = /[ \t]*$/.exec(this.text.slice(start, from))![0].length;
    const after = /^[ \t]*/.exec(this.text.slice(to, to + 200))![0].length;
    if (from - before === start && this.text[to + after] === '\n') return { from: start, to: to + after + 1 };
    return side === 'before' && from - before > start ? { from: from - before, to } : { from, to: to + after };
  }

  /** Some of a list, but not all. One separator stays wherever there was one between two that stay. */
  removeFromList<T extends Span>(list: T[], gone: T[]): Change[] {
    const changes: Change[] = [];
    let hasKept = false, needsSeparator = false;
    list.forEach((each, i) => {
      const isKept = !gone.includes(each);
      const separator = i > 0 && this.syntax.punctuation.find((mark) => mark.from >= list[i - 1].to && mark.to <= each.from);
      const staysUseful = needsSeparator && isKept;
      if (separator && !staysUseful) changes.push(this.remove(separator, hasKept ? 'before' : 'after'));
      if (!isKept) changes.push(this.remove(each, hasKept ? 'before' : 'after'));
      needsSeparator = hasKept ||= isKept;
    });
    return changes;
  }

  addItems(side: Items, texts: string[]): Change[] {
    if (texts.length === 0) return [];
    const isEmpty = side.items.length === 0, at = isEmpty ? side.from : side.items.at(-1)!.to;
    let column = at - this.lineStart(at);
    const insert = texts.map((text) => {
      const wraps = column + text.length >= longestLine && column > 20;
      column = (wraps ? 4 : column + 1) + text.length;
      return (wraps ? '\n    ' : ' ') + text;
    }).join('');
    if (!isEmpty) return [insertAt(at, insert)];
    return [side.to > side.from ? replace(side, insert.trimStart()) : insertAt(at, insert + (/^[\s;]/.test(this.text[at]) ? '' : ' '))];
  }

  /** Takes some items away and adds others. A side that is left with none is ε. */
  swapItems(side: Items, gone: Item[], texts: string[] = []): Change[] {
    if (gone.length === 0) return this.addItems(side, texts);
    if (texts.length === 0 && gone.length < side.items.length) return this.removeFromList(side.items, gone);
    const first = side.items.find((item) => gone.includes(item))!;
    return [replace(first, texts.join(' ') || 'ε'), ...this.removeFromList(side.items, gone.filter((item) => item !== first))];
  }

  private removePlacement(item: Item): Change {
    return { from: this.syntax.punctuation.findLast((mark) => mark.text === '[' && mark.to <= item.placement[0].from)!.from, to: item.to };
  }

  /** Only the numbers that change, where the same adjustments will do. Styles stay as they are. */
  setGeometry(item: Item, wanted: Adjustment[]): Change[] {
    const written = geometryOf(item), old = item.placement.filter((expr) => !isStyle(expr));
    if (written.length === wanted.length && written.every(({ name, exprs }, i) => name === wanted[i].name && exprs.length === wanted[i].numbers.length))
      return written.flatMap(({ exprs }, i) => setNumbers(exprs, wanted[i].numbers));
    if (item.placement.length === 0) return [insertAt(item.to, spellPlacement(wanted))];
    if (wanted.length === 0) return old.length === item.placement.length ? [this.removePlacement(item)] : this.removeFromList(item.placement, old);
    const text = spellPlacement(wanted).slice(1, -1), first = item.placement[0];
    return [old[0] === first ? replace(first, text) : insertAt(first.from, `${text}, `),
      ...this.removeFromList(item.placement, old.filter((expr) => expr !== first))];
  }

  /** Moves it in its parent's frame, however it is turned or scaled. */
  shift(item: Item, by: number[]): Change[] {
    const [first] = geometryOf(item);
    if (first && [undefined, 'translate', 'box'].includes(first.name))
      return setNumbers(first.exprs, first.exprs.map((expr, i) => expr.number! + by[i % by.length]));
    const offset = spellPoints([by]);
    return [item.placement.length > 0 ? insertAt(item.placement[0].from, `${offset}, `) : insertAt(item.to, `[${offset}]`)];
  }

  setStyle(item: Item, name: string, operand: string): Change[] {
    const old = item.placement.findLast((expr) => expr.name === name && expr.operands?.length === 1);
    if (old) return [replace(old.operands![0], operand)];
    return [item.placement.length > 0 ? insertAt(item.placement.at(-1)!.to, `, ${name}(${operand})`) : insertAt(item.to, `[${name}(${operand})]`)];
  }

  /** On a line of its own, after the last statement of one of those kinds, or else before the first of all. */
  addStatement(text: string, after: string[]): Change[] {
    const last = this.syntax.statements.findLast((statement) => after.includes(statement.kind));
    if (!last) return [insertAt(this.syntax.statements[0]?.from ?? this.text.length, `${text}\n`)];
    const end = this.markAfter(last.to, ';').to;
    return [insertAt(end + /^([ \t]*\/\/.*)?/.exec(this.text.slice(end))![0].length, `\n${text}`)];
  }

  removeStatement(statement: Statement): Change[] {
    return [this.remove({ from: statement.from, to: this.markAfter(statement.to, ';').to })];
  }
}
