// Placing cubes in an isometric view: against the side that the pointer is on, or else on the floor.
import { boxAround, hullOf, isInside } from '../geometry';
import type { Block, Box, Point } from '../types';
import { colourOf } from './cells';
import { type DrawingSpace, Sketcher } from './sketcher';
import { replace, spellLabel, spellPlacement } from './source';

const across = Math.sqrt(3) / 2;
const home: Block = [0, 0, 0, 1];
type Place = [number, number, number];

function project([x, y, z]: number[]): Point {
  return [(x - z) * across, y - (x + z) / 2];
}

/** The point under the pointer whose coordinate on that axis is `level`. */
function unproject([u, v]: Point, axis: number, level: number): Place {
  const onFloor = [u / across / 2 - v, 0, -u / across / 2 - v], lift = level - onFloor[axis];
  return onFloor.map((number) => number + lift) as Place;
}

/** About the upright through the variable's centre. */
function turned(block: Block, turns: number): Block {
  const [x, y, z, edge] = block;
  return turns % 4 === 0 ? block : turned([z, y, 1 - x - edge, edge], turns - 1);
}

/** The side that faces the viewer on that axis; or with `lift` 0, the one behind it. */
function sideOf(block: Block, axis: number, lift = 1): Point[] {
  return [[0, 0], [1, 0], [1, 1], [0, 1]].map(([u, v]) =>
    project([0, 1, 2].map((i) => block[i] + block[3] * [lift, u, v][(i - axis + 3) % 3])));
}

function silhouetteOf(block: Block): Point[] {
  return hullOf([0, 1, 2].flatMap((axis) => sideOf(block, axis)));
}

function holds(outer: Block, inner: Block): boolean {
  return [0, 1, 2].every((i) => inner[i] >= outer[i] && inner[i] + inner[3] <= outer[i] + outer[3]);
}

/** From the back to the front: the order of an octree. */
function compareBlocks(a: Block, b: Block): number {
  for (let edge = 2 ** 31; edge >= Math.max(a[3], b[3]); edge /= 2)
    for (let i = 0; i < 3; i++) if (Math.floor(a[i] / edge) !== Math.floor(b[i] / edge)) return a[i] - b[i];
  return b[3] - a[3];
}

class VoxelsSketcher extends Sketcher {
  /** As they are seen. */
  private cubes(): { block: Block; name: string; isVariable: boolean; index: number }[] {
    return this.side.pieces.map(({ block, name, isVariable }, index) => ({ block: turned(block, this.hand.turns), name, isVariable, index })).sort((a, b) => compareBlocks(a.block, b.block));
  }

  extent(): Box {
    const [x0, y0, x1, y1] = boxAround([home, ...this.cubes().map((cube) => cube.block)].flatMap(silhouetteOf));
    return [x0 - 1.5, y0 - 0.9, x1 + 1.5, y1 + 1.2];
  }

  stride(): number {
    return this.hand.edge / 2;
  }

  private hit(at: Point): { block: Block; index: number; axis: number } | undefined {
    return this.cubes().flatMap((cube) => [0, 1, 2].map((axis) => ({ ...cube, axis }))).findLast(({ block, axis }) => isInside(at, sideOf(block, axis)));
  }

  private cursorAt(at: Point): Block {
    const { edge, floor } = this.hand, hit = this.hit(at), axis = hit?.axis ?? 1;
    const level = hit ? hit.block[axis] + hit.block[3] : floor;
    const corner = unproject(at, axis, level).map((number, i) => (i === axis ? Math.ceil(level / edge) : Math.floor(number / edge)) * edge);
    return [...(corner as Place), edge];
  }

  draw(): void {
    const { pad, pointer, hand: { floor, edge, tool }, bench: { model } } = this;
    for (let i = -4, stride = Math.max(Math.min(edge, 1), 1 / 4); i <= 5; i += stride) {
      const look = Number.isInteger(i) ? 'rule' : 'rule fine';
      pad.path([project([i, floor, -4]), project([i, floor, 5])], false, look);
      pad.path([project([-4, floor, i]), project([5, floor, i])], false, look);
    }
    pad.path(silhouetteOf(home), true, 'home');
    pad.path(sideOf(home, 1, 0), true, 'home');
    for (const { block, name, isVariable } of this.cubes()) {
      [0.3, 0, 0.15].forEach((shade, axis) => {
        const light = isVariable ? 0 : 25;
        pad.path(sideOf(block, axis), true, 'cube', `color-mix(in srgb, color-mix(in srgb, ${colourOf(model, { name, isVariable })}, white ${light}%), black ${100 * shade}%)`);
      });
      pad.text(project([block[0] + block[3] / 2, block[1] + block[3], block[2] + block[3] / 2]), name, 1.2 * block[3], isVariable ? '' : 'reversed');
    }
    const cursor = pointer && (tool === 'Place' ? this.cursorAt(pointer) : this.hit(pointer)?.block);
    if (cursor) for (const axis of [0, 1, 2]) pad.path(sideOf(cursor, axis), true, tool === 'Remove' ? 'cursor erasing' : 'cursor');
  }

  protected finish(_from: Point, to: Point): void {
    const { tool, label, turns } = this.hand, hit = this.hit(to);
    const isOnVariable = this.role === 'left' && hit && this.side.pieces[hit.index].isVariable;
    if (this.role === 'left' && (tool === 'Place' ? label.isVariable : isOnVariable ? tool === 'Remove' || !label.isVariable : tool === 'Relabel' && label.isVariable))
      return this.edit(() => 'The left side has one variable, the unit cube at the origin. Terminals may lie around it, and Relabel changes which it is.');
    if (tool === 'Remove') return this.swap((_, i) => i === hit?.index);
    if (tool === 'Relabel') return this.edit((_, side) => (hit ? [replace(side.parts[hit.index].item.name!, spellLabel(label))] : []));
    const block = turned(this.cursorAt(to), 4 - (turns % 4)), [x, y, z, edge] = block;
    const placement = spellPlacement([...(x || y || z ? [{ numbers: [x, y, z] }] : []), ...(edge === 1 ? [] : [{ name: 'scale', numbers: [edge] }])]);
    return this.swap((part) => holds(block, part.block), [spellLabel(label) + placement]);
  }
}

export const voxels: DrawingSpace = {
  tools: {
    Place: 'Click the floor, or a side of a cube, to put a cube there. The dashed cube is where the variable was.',
    Relabel: 'Click a cube to give it the label.',
    Remove: 'Click a cube to take it out.',
  },
  make: (bench, pad, role) => new VoxelsSketcher(bench, pad, role),
};
