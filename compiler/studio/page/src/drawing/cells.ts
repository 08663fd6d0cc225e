// Painting labelled cells: anywhere on a grid, or along the one row of a word.
import { cssColour } from '../dom';
import { boxAround, distance } from '../geometry';
import type { Box, LabelName, Model, Piece, Point } from '../types';
import { type DrawingSpace, Sketcher } from './sketcher';
import { findLabel, replace, spellLabel, spellPlacement } from './source';

const newColour = 0x8a949eff;

export function colourOf(model: Model, label: LabelName): string {
  return label.isVariable ? '#ffd9a8' : cssColour(findLabel(model, label)?.colour ?? newColour);
}

function squareAt([x, y]: Point, inset: number): Point[] {
  return [[x + inset, y + inset], [x + 1 - inset, y + inset], [x + 1 - inset, y + 1 - inset], [x + inset, y + 1 - inset]];
}

function cellAt([x, y]: Point): Point {
  return [Math.floor(x), Math.floor(y)];
}

class GridSketcher extends Sketcher {
  /** The cells that the present drag has passed over. */
  protected stroke: Point[] = [];

  protected cellOf(piece: Piece, _index: number): Point {
    return [Math.round(piece.matrix[4]), Math.round(piece.matrix[5])];
  }

  extent(): Box {
    const [x0, y0, x1, y1] = boxAround([[-1, -1], [1, 1], ...this.side.pieces.map((piece, i) => this.cellOf(piece, i))]);
    return [x0 - 1, y0 - 1, x1 + 2, y1 + 2];
  }

  stride(): number {
    return 1;
  }

  draw(): void {
    const { pad, bench: { model } } = this, depths = new Map<string, number>();
    pad.lattice(1);
    pad.path(squareAt([0, 0], 0), true, 'home');
    this.side.pieces.forEach((piece, i) => {
      const cell = this.cellOf(piece, i), depth = depths.get(String(cell)) ?? 0, inset = Math.min(0.05 + 0.15 * depth, 0.4);
      depths.set(String(cell), depth + 1);
      pad.path(squareAt(cell, inset), true, piece.isVariable ? 'variable' : 'terminal', colourOf(model, piece));
      pad.text([cell[0] + 0.5, cell[1] + 0.5], piece.name, 1 - 2 * inset, piece.isVariable ? '' : 'reversed');
    });
    for (const cell of this.pressed ? this.stroke : this.pointer ? [cellAt(this.pointer)] : [])
      pad.path(squareAt(cell, 0), true, this.hand.tool === 'Erase' ? 'cursor erasing' : 'cursor');
  }

  override press(at: Point): void {
    super.press(at);
    this.stroke = [cellAt(at)];
  }

  override move(at: Point | null): void {
    const from = this.pointer;
    super.move(at);
    if (!this.pressed || !at || !from) return;
    /* A quick hand skips cells. */
    for (let done = 0, all = Math.ceil(4 * distance(from, at)); done++ < all;) {
      const cell = cellAt([from[0] + ((at[0] - from[0]) * done) / all, from[1] + ((at[1] - from[1]) * done) / all]);
      if (!this.stroke.some((other) => distance(other, cell) === 0)) this.stroke.push(cell);
    }
  }

  protected finish(): void {
    const { stroke, hand: { label, tool } } = this;
    if (this.role === 'left') {
      this.edit((_, side) => (tool === 'Paint' && label.isVariable ? [replace(side.parts[0].item.name!, spellLabel(label))]
        : 'The left side is one variable: pick a variable, and paint it there to change which.'));
    } else if (tool === 'Erase') {
      this.swap((part, i) => stroke.some((cell) => distance(cell, this.cellOf(part, i)) === 0));
    } else {
      this.paint(stroke, spellLabel(label));
    }
  }

  protected paint(cells: Point[], label: string): void {
    this.edit((source, side) => source.addItems(side.items, cells
      .filter((cell) => !side.parts.some((part, i) => source.of(part.item.name!) === label && distance(this.cellOf(part, i), cell) === 0))
      .map((cell) => label + spellPlacement(cell[0] || cell[1] ? [{ numbers: cell }] : []))));
  }
}

class WordSketcher extends GridSketcher {
  protected override cellOf(_piece: Piece, index: number): Point {
    return [index, 0];
  }

  override extent(): Box {
    return [-1, -1, Math.max(this.side.pieces.length + 2, 5), 2];
  }

  protected override paint([[x]]: Point[], label: string): void {
    this.edit((source, side) => {
      const item = side.items.items[Math.max(x, 0)];
      return item ? [x < 0 ? { from: item.from, to: item.from, insert: `${label} ` } : replace(item, label)] : source.addItems(side.items, [label]);
    });
  }
}

export const grid: DrawingSpace = {
  tools: { Paint: 'Click or drag to paint cells with the label. The dashed cell is where the variable was.', Erase: 'Click or drag over cells to empty them.' },
  make: (bench, pad, role) => new GridSketcher(bench, pad, role),
};

export const word: DrawingSpace = {
  tools: { Paint: 'Click before or after the word to add the label, or on a symbol to replace it.', Erase: 'Click a symbol to take it out.' },
  make: (bench, pad, role) => new WordSketcher(bench, pad, role),
};
