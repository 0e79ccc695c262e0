// Checks that each relative link in a Markdown file leads to a file, and to a heading if it names one.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, stop } from './system.mjs';

const FOLDERS = ['docs', 'examples', 'tests', 'www'];

const withoutCodeBlocks = (page) => readFileSync(join(root, page), 'utf8').replace(/^```.*?^```/gms, '');

/** A page's anchors as GitHub makes them, with a number after a heading that repeats. */
function anchors(page) {
  const slugs = [...withoutCodeBlocks(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, place) => {
    const earlier = slugs.slice(0, place).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function resolves(page, link) {
  const [path, anchor] = link.split('#').map(decodeURIComponent);
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(join(root, target))) return false;
  return !anchor || !target.endsWith('.md') || anchors(target).includes(anchor);
}

function brokenLinks(page) {
  const prose = withoutCodeBlocks(page).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)/g)]
    .map(([, link]) => link)
    .filter((link) => !/^[a-z]+:/.test(link) && !resolves(page, link))
    .map((link) => `  ${page}: ${link}`);
}

export function checkLinks() {
  const within = (folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
  const pages = [...readdirSync(root), ...FOLDERS.flatMap(within)].filter((name) => name.endsWith('.md'));
  const broken = pages.flatMap(brokenLinks);
  if (broken.length > 0) stop(`these links lead nowhere:\n${broken.join('\n')}`);
}
