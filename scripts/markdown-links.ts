import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Returns a message for each relative link on the page whose file or heading does not exist. */
export function findBrokenLinks(page: string): string[] {
  const links = [...readProse(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)];
  return links.flatMap(([link, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    const exists = existsSync(target) && (!anchor || anchorsIn(target).includes(anchor));
    return exists ? [] : [`${page}: the link ${link.slice(1)} leads nowhere.`];
  });
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsIn(page: string): string[] {
  const headings = readProse(page).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function readProse(page: string): string {
  return readFileSync(page, 'utf8').replaceAll(/^ *```.*?^ *```$/gms, '');
}
