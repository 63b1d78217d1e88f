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
