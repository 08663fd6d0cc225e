// What the server sends: see describe.c and outline.c, and session.c in the runtime.

/** In UTF-16 units of the text. */
export interface Span { from: number; to: number }
export interface Word extends Span { text: string }
/** `number` is there for a plain number; `name` for a name or a call. */
export interface Expr extends Span { number?: number; name?: string; operands?: Expr[] }
export interface Item extends Span { kind: 'name' | 'string' | 'group' | 'for'; name: Word | null; arguments: Expr[]; placement: Expr[] }
export interface Items extends Span { items: Item[] }
export interface Term extends Span { name: Word; sign: string; value: Span | null }
export interface Clause extends Span { kind: string; terms: Term[]; exprs: Expr[] }
export interface Alternative extends Span { right: Items; clauses: Clause[] }
export interface Statement extends Clause { name: Word | null; isNameQuoted: boolean; side: Items; alternatives: Alternative[] }
export interface Syntax { statements: Statement[]; punctuation: Word[] }

export type Point = [number, number];
export type Box = [number, number, number, number];
export type Matrix = [number, number, number, number, number, number];
/** x, y, z and the edge. */
export type Block = [number, number, number, number];

/** An item after expansion. */
export interface Piece extends Span { name: string; isVariable: boolean; isPrimitive: boolean; numbers: number[]; matrix: Matrix; block: Block }
export interface Label { name: string; isVariable: boolean; isWritten: boolean; arity: number; colour: number }
/** Both are needed to tell one, since the terminal "A" is not the variable A. */
export type LabelName = Pick<Label, 'name' | 'isVariable'>;
export interface Rule extends Span { name: string; text: string; left: Piece[]; right: Piece[]; under: string[] }
export type Space = 'grid' | 'word' | 'plane' | 'lines' | 'voxels';
export interface Model {
  space: Space;
  selector: string;
  selectors: string[];
  labels: Label[];
  params: { name: string; isColour: boolean }[];
  counters: string[];
  start: Piece[];
  rules: Rule[];
}
export interface Diagnostic extends Span { isError: boolean; message: string; hint: string }
export interface Description { isValid: boolean; diagnostics: Diagnostic[]; model?: Model; syntax?: Syntax }

export interface Picture { url: string; background: number; page: Box; bounds?: Box }
export interface Choice { rule: number; orientation: number }
export interface Site { site: number[]; corners: Point[]; choices: Choice[] }
/** A choice made by hand, after `step` steps. */
export interface Move extends Choice { step: number; site: number[] }
export interface RuleState { missed: { counter: number; relation: string; limit: number }[]; sites: number; places: number; firings: number }
export interface Ending { state: string; message: string }
export interface Course extends Ending { attempt: number; steps: number; params: (number | null)[]; bounds?: Box; plot: { step: number; bag: number[] }[] }
export interface Frame extends Ending {
  step: number;
  fired?: number;
  bag: number[];
  picture: Picture;
  mesh: string | null;
  sites: Site[];
  siteCount: number;
  rules: RuleState[];
}
/** A runaway has no frame, and a long derivation no plot yet. */
export interface Opening extends Omit<Course, 'plot'> { plot?: Course['plot']; frame?: Frame }
export interface DiskFile { path: string | null; text: string; version: string }
