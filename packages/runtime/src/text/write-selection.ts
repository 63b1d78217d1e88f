import type { FieldNode, GraphQLInputType } from 'graphql';
import { groupBy } from '../base/group-by.js';
import { childLevelOf, viewAsType } from '../cache/levels.js';
import { argumentsOf, planFor } from '../cache/plans.js';
import type { Level, PlannedField } from '../cache/structure.js';
import type { RequestInputs } from '../collect/guards.js';
import { listPossibleTypes } from '../schema/type-facts.js';
import type { TypeFacts } from '../schema/facts.js';

export interface WriterOptions {
  readonly formatArgument: (value: unknown, type: GraphQLInputType, node: FieldNode) => string;
  readonly onField?: (depth: number) => void;
  /** Returns the text to write in place of a selection, once a size limit is reached. */
  readonly cutShort?: (depth: number, level: Level) => string | undefined;
  /** Maps each possible type to one with an equal selection, so that only that one is written. */
  readonly standIns?: (level: Level) => ReadonlyMap<TypeFacts, TypeFacts>;
}

export interface Writer {
  /** Such as `Order { id }`. */
  readonly selection: (level: Level) => string;
  /** Such as `more: items(limit: 9) { sku }`. */
  readonly entry: (field: PlannedField) => string;
}

/** The contents of one pair of braces. Equal blocks are one object. */
interface Block {
  readonly id: number;
  readonly pieces: readonly Piece[];
}

type Piece = string | Block;

/**
 * Writes a selection as a query with its argument values. Different selections get different text.
 *
 * - A block that repeats is written once. After that, `#3` stands for the third that was opened.
 * - The possible types that differ from the fields before them follow, as `... on A|B { … }`. If
 *   most of them differ alike, those are `... on *`.
 */
export function createWriter(inputs: RequestInputs, options: WriterOptions): Writer {
  const blocksByLevel = new Map<Level, Block>();
  const blocksByContent = new Map<string, Block>();
  const positions = new Map<Block, number>();

  function write(piece: Piece): string {
    if (typeof piece === 'string') return piece;
    if (positions.has(piece)) return `#${positions.get(piece)}`;
    positions.set(piece, positions.size + 1);
    return ['{', ...piece.pieces.map(write), '}'].join(' ');
  }

  /** Reads each level once, however many paths lead to it. */
  function blockOf(level: Level, depth: number): Block {
    let block = blocksByLevel.get(level);
    if (!block) {
      const { fields } = planFor(level, inputs);
      block = blockWith(fields.flatMap((field) => piecesOf(field, depth)));
      if (!level.type.isObject) block = withPossibleTypes(block, level, depth);
      blocksByLevel.set(level, block);
    }
    return block;
  }

  function withPossibleTypes(own: Block, level: Level, depth: number): Block {
    const types = listPossibleTypes(level.type);
    const standIns = options.standIns?.(level);
    const typesByBlock = groupBy(types, (type) =>
      blockOf(viewAsType(level, standIns?.get(type) ?? type), depth),
    );
    const largest = [...typesByBlock].find(([, alike]) => alike.length > types.length / 2);
    const usual = largest?.[0] ?? own;
    const pieces = [...own.pieces];
    for (const [block, alike] of typesByBlock) {
      if (block !== usual) pieces.push(`... on ${alike.map(({ name }) => name).join('|')}`, block);
    }
    if (usual !== own) pieces.push('... on *', usual);
    return blockWith(pieces);
  }

  function blockWith(pieces: readonly Piece[]): Block {
    const content = JSON.stringify(pieces.map((one) => (typeof one === 'string' ? one : one.id)));
    const block = blocksByContent.get(content) ?? { id: blocksByContent.size, pieces };
    blocksByContent.set(content, block);
    return block;
  }

  function piecesOf(field: PlannedField, depth: number): Piece[] {
    options.onField?.(depth);
    const { alias, variant } = field;
    let head = alias ? `${alias}: ${variant.name}` : variant.name;
    const args = formatArguments(field);
    if (args) head += `(${args})`;
    const child = childLevelOf(field);
    if (!child) return [head];
    return [head, options.cutShort?.(depth + 1, child) ?? blockOf(child, depth + 1)];
  }

  function formatArguments(field: PlannedField): string {
    let args;
    try {
      args = argumentsOf(field, inputs);
    } catch (error) {
      return JSON.stringify((error as Error).message);
    }
    const { node } = field.parts[0];
    return field.variant.args
      .filter(({ name }) => Object.hasOwn(args, name))
      .map(({ name, type }) => `${name}: ${options.formatArgument(args[name], type, node)}`)
      .join(', ');
  }

  return {
    selection: (level) => `${level.type.name} ${write(blockOf(level, 1))}`,
    entry: (field) => piecesOf(field, 1).map(write).join(' '),
  };
}
