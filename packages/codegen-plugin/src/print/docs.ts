import type { Documented } from '../model.js';
import type { PrintContext } from './context.js';

/** The TSDoc of a schema element, as the `docs` of a ts-morph structure. */
export function docsOf(element: Documented, context: PrintContext): string[] {
  const description = context.descriptions ? asCommentText(element.description ?? '') : '';
  const parts = description ? [description] : [];
  if (element.deprecationReason !== undefined) {
    parts.push(`@deprecated ${asCommentText(element.deprecationReason)}`.trimEnd());
  }
  return parts.length > 0 ? [parts.join('\n')] : [];
}

/** The comment as ts-morph would print it, for a member of a type that it takes as text. */
export function docComment(text: string): string {
  if (!text.includes('\n')) return `/** ${text} */`;
  const lines = text.split('\n').map((line) => ` * ${line}`.trimEnd());
  return `/**\n${lines.join('\n')}\n */`;
}

/**
 * Keeps a schema's text from ending the comment, and from acting as a tag such as `@internal` or
 * `@ts-ignore`. Editors render the text as Markdown, which hides the backslashes.
 */
function asCommentText(text: string): string {
  return text
    .trim()
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replace(/[ \t]+$/gm, '')
    .replaceAll('*/', '*\\/')
    .replace(/(?<![\w`])@/g, '\\@');
}
