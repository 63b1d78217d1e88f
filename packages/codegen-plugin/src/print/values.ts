import { StructureKind, type PropertySignatureStructure } from 'ts-morph';
import { union } from '../map-leaves.js';
import type { ValueModel, ValueType } from '../model.js';
import type { PrintContext } from './context.js';
import { docComment, docsOf } from './docs.js';
import { withMapping } from './if-mapped.js';

const MAX_INLINE_LENGTH = 60;

/** An argument or input field as a property. */
export function valueProperty(
  value: ValueModel,
  isReadonly: boolean,
  context: PrintContext,
): PropertySignatureStructure {
  const members = value.types.map((type) => withMapping(value, nonNullText(type, context)));
  return {
    kind: StructureKind.PropertySignature,
    docs: docsOf(value, context),
    isReadonly,
    name: value.name,
    hasQuestionToken: !value.alwaysArrives,
    type: unionText(
      members,
      value.types.some((type) => type.nullable),
    ),
  };
}

/**
 * An object type, on one line if it is short and has no comments. ts-morph takes a type as text,
 * and indents every line of it after the first.
 */
export function objectType(properties: PropertySignatureStructure[]): string {
  if (properties.length === 0) return '{}';
  const members = properties.map(memberText);
  const inline = members.join('; ');
  const fits = inline.length <= MAX_INLINE_LENGTH && !inline.includes('\n');
  return fits ? `{ ${inline} }` : `{\n${members.join(';\n')};\n}`;
}

function memberText(property: PropertySignatureStructure): string {
  const { docs = [], isReadonly, name, hasQuestionToken, type } = property;
  const comments = (docs as string[]).map((text) => `${docComment(text)}\n`).join('');
  const key = `${isReadonly ? 'readonly ' : ''}${name}${hasQuestionToken ? '?' : ''}`;
  return `${comments}${key}: ${type as string}`;
}

function nonNullText(type: ValueType, context: PrintContext): string {
  if ('name' in type) return context.args.types.get(type.name) ?? 'unknown';
  const item = unionText([nonNullText(type.item, context)], type.item.nullable);
  const list = /^[\w$.'[\]]+$/.test(item) ? `${item}[]` : `(${item})[]`;
  return context.args.immutable ? `readonly ${list}` : list;
}

function unionText(members: readonly string[], nullable: boolean): string {
  const top = members.find((member) => member === 'unknown' || member === 'any');
  if (top) return top;
  const all = nullable ? [...members, 'null'] : members;
  // A function or conditional type needs parentheses inside a union.
  const isLoose = (member: string): boolean => all.length > 1 && /=>|\bextends\b/.test(member);
  return union(all.map((member) => (isLoose(member) ? `(${member})` : member)));
}
