/** An element's words, with spaces where one cell or paragraph meets the next. */
export function wordsOf(element: Element | null | undefined): string {
  if (!element) return '';
  const [walker, parts] = [document.createTreeWalker(element, NodeFilter.SHOW_TEXT), [] as string[]];
  while (walker.nextNode()) parts.push(walker.currentNode.nodeValue ?? '');
  return parts.join(' ');
}
