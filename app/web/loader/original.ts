// Looks an element up in the page as the server sent it.
//
// Only there can one see where its end tag was. Markdown closes a paragraph at a blank line, and the parser then
// ends the element early, or not at all. And there, MathJax has not rewritten it.

const END = "end of alpha-gamma";

export interface Original {
  /** All that stands between its tags. */
  content: DocumentFragment;
  /** How many of its child nodes do. The others are the notes that follow it. */
  ownNodes: number;
}

let latest: { address: string; page: Promise<Document> } | undefined;

async function fetchPage(address: string): Promise<Document> {
  const html = await (await fetch(address)).text();
  const marked = html.replace(/<\/alpha-gamma\s*>/gi, `<!--${END}-->$&`);
  return new DOMParser().parseFromString(marked, "text/html");
}

/** The same element in the parsed page: the one at the same place, or else the only one with the same text. */
function twinOf(element: Element, page: Document, isRewritten: boolean): Element | undefined {
  const here = Array.from(document.querySelectorAll("alpha-gamma:not([data-fence])"));
  const there = Array.from(page.querySelectorAll("alpha-gamma"));
  const hasSameText = (other: Element): boolean => other.textContent === element.textContent;
  const atSamePlace = here.length === there.length ? there[here.indexOf(element)] : undefined;
  if (atSamePlace && (isRewritten || hasSameText(atSamePlace))) return atSamePlace;
  const alike = there.filter(hasSameText);
  return alike.length === 1 ? alike[0] : undefined;
}

/** The mark of its end tag, unless another element starts first. */
function endOf(twin: Element): Node | undefined {
  const walker = twin.ownerDocument.createTreeWalker(twin.ownerDocument);
  walker.currentNode = twin;
  for (let node = walker.nextNode(); node && node.nodeName !== "ALPHA-GAMMA"; node = walker.nextNode()) {
    if (node.nodeType === Node.COMMENT_NODE && node.nodeValue === END) return node;
  }
  return undefined;
}

/** Gives nothing if the page can't be fetched, or if a script made the element. */
export async function findOriginal(element: Element, isRewritten: boolean): Promise<Original | undefined> {
  const [address] = location.href.split("#");
  if (latest?.address !== address) latest = { address, page: fetchPage(address) };
  const page = await latest.page.catch(() => undefined);
  const twin = page && twinOf(element, page, isRewritten);
  const end = twin && endOf(twin);
  if (!end) return undefined;
  const range = page.createRange();
  range.setStart(twin, 0);
  range.setEndBefore(end);
  const last = Array.from(twin.childNodes).findIndex((child) => child.contains(end));
  return { content: range.cloneContents(), ownNodes: last < 0 ? Infinity : last + 1 };
}
