import type { Answer, Suggestion } from './ask-editor.js';

const CHARACTER = 8;
const ROW = 20;
const MARGIN = 16;
const COLOURS = {
  page: '#1f2430',
  list: '#2b3242',
  chosen: '#3b4d73',
  code: '#e6e9ef',
  name: '#8fd3ff',
  type: '#a9b1c3',
};

/** Each line of code, with its suggestions opening beneath the cursor. */
export function drawSvg(answers: readonly Answer[]): string {
  const shapes: string[] = [];
  let width = 0;
  let top = MARGIN;
  for (const { line, suggestions } of answers) {
    const cursor = MARGIN + line.length * CHARACTER;
    shapes.push(text(MARGIN, top, line, COLOURS.code), box(cursor, top, 2, ROW, COLOURS.code));
    const list = drawList(suggestions, cursor, top + ROW + 2);
    shapes.push(...list.shapes);
    width = Math.max(width, cursor + list.width + MARGIN);
    top += (1 + suggestions.length) * ROW + MARGIN;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${top}" viewBox="0 0 ${width} ${top}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="13.3">`,
    box(0, 0, width, top, COLOURS.page),
    ...shapes,
    '</svg>\n',
  ].join('\n');
}

function drawList(
  suggestions: readonly Suggestion[],
  left: number,
  top: number,
): { shapes: string[]; width: number } {
  const widest = (part: keyof Suggestion): number =>
    Math.max(...suggestions.map((suggestion) => suggestion[part].length)) * CHARACTER;
  const nameLeft = left + CHARACTER;
  const typeLeft = nameLeft + widest('name') + 2 * CHARACTER;
  const width = typeLeft + widest('type') + CHARACTER - left;

  const shapes = [
    box(left, top, width, suggestions.length * ROW, COLOURS.list),
    box(left, top, width, ROW, COLOURS.chosen),
  ];
  suggestions.forEach(({ name, type }, index) => {
    shapes.push(text(nameLeft, top + index * ROW, name, COLOURS.name));
    if (type) shapes.push(text(typeLeft, top + index * ROW, type, COLOURS.type));
  });
  return { shapes, width };
}

function box(left: number, top: number, width: number, height: number, colour: string): string {
  return `<rect x="${left}" y="${top}" width="${width}" height="${height}" rx="3" fill="${colour}"/>`;
}

/** `textLength` keeps the cursor at the end of the text, whichever font the reader has. */
function text(left: number, top: number, content: string, colour: string): string {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${left}" y="${top + 15}" textLength="${content.length * CHARACTER}" fill="${colour}">${escaped}</text>`;
}
