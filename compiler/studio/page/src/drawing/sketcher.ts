// What the workbench and a space's way of drawing know of each other.
import type { Box, Label, Model, Point } from '../types';
import type { Pad } from './pad';
import type { Part, Role, Side } from './side';
import type { Change, Source } from './source';

/** What is in the hand, shared by both sides. */
export interface Hand {
  tool: string;
  label: Pick<Label, 'name' | 'isVariable'>;
  /** Parts to a unit, or 0 for none. */
  snap: number;
  /** For voxels: the cursor's edge, the height of the floor, and the quarter turns of the view. */
  edge: number;
  floor: number;
  turns: number;
  selected: { role: Role; index: number } | null;
}

/** A string refuses the edit, and says why. */
export type Edit = (source: Source, side: Side) => Change[] | string;

export interface Bench {
  readonly hand: Hand;
  readonly model: Model;
  readonly sides: Side[];
  /** It runs once the compiler has seen all earlier edits. */
  edit(role: Role, edit: Edit): void;
  redraw(): void;
}

/** Points are in the pad's plane. A click is a press and a release. */
export abstract class Sketcher {
  protected pointer: Point | null = null;
  protected pressed: Point | null = null;

  constructor(protected readonly bench: Bench, protected readonly pad: Pad, readonly role: Role) {}

  get side(): Side {
    return this.bench.sides.find((side) => side.role === this.role)!;
  }

  protected get hand(): Hand {
    return this.bench.hand;
  }

  protected get selectedIndex(): number {
    return this.hand.selected?.role === this.role ? this.hand.selected.index : -1;
  }

  protected select(part: Part | undefined): void {
    this.hand.selected = part ? { role: this.role, index: this.side.parts.indexOf(part) } : null;
    this.bench.redraw();
  }

  protected edit(edit: Edit): void {
    this.bench.edit(this.role, edit);
  }

  /** Only a right side may be left with nothing. */
  protected swap(goes: (part: Part, index: number) => boolean, texts: string[] = []): void {
    this.edit((source, side) => {
      const gone = side.parts.filter(goes).map((part) => part.item);
      if (side.role !== 'right' && texts.length === 0 && gone.length === side.parts.length)
        return `The ${side.role === 'left' ? 'left side' : 'start'} cannot be empty: draw what it should be first, then erase this.`;
      return source.swapItems(side.items, gone, texts);
    });
  }

  /** What must be in sight. */
  abstract extent(): Box;
  abstract draw(): void;
  /** How far an arrow key moves the pointer. */
  abstract stride(): number;
  protected abstract finish(from: Point, to: Point): void;

  press(at: Point): void {
    this.pressed = this.pointer = at;
  }

  move(at: Point | null): void {
    this.pointer = at;
  }

  release(at: Point): void {
    if (this.pressed) this.finish(this.pressed, at);
    this.pressed = null;
  }

  cancel(): void {
    this.pressed = null;
  }
}

export interface DrawingSpace {
  /** Each tool's name, and how to use it. */
  tools: Record<string, string>;
  make(bench: Bench, pad: Pad, role: Role): Sketcher;
}
