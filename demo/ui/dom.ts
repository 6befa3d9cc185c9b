// Builds elements. A text or attribute given as a function is live: `refresh` asks it again, which is how a change of
// state or of language reaches the page. Strings only ever become text nodes and attribute values, never markup.

export type Text = () => string;
export type Child = Node | string | Text;
type Attribute = string | number | boolean | undefined;
type Attributes = Record<string, Attribute | (() => Attribute)>;

const updates = new WeakMap<Node, (() => void)[]>();

/** Calls `update` now, and at each refresh that reaches the node. */
export function live(node: Node, update: () => void): void {
  updates.set(node, [...(updates.get(node) ?? []), update]);
  update();
}

function setAttribute(element: Element, name: string, value: Attribute): void {
  if (value === undefined || typeof value === 'boolean') element.toggleAttribute(name, value === true);
  else element.setAttribute(name, String(value));
}

function toNode(child: Child): Node | string {
  if (typeof child !== 'function') return child;
  const node = document.createTextNode('');
  live(node, () => {
    const text = child();
    // Writing the same text again would clear a selection and make a screen reader repeat it.
    if (node.data !== text) node.data = text;
  });
  return node;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') live(element, () => setAttribute(element, name, value()));
    else setAttribute(element, name, value);
  }
  element.append(...children.map(toNode));
  return element;
}

export function refresh(root: Node = document.documentElement): void {
  const walker = document.createTreeWalker(root);
  for (let node: Node | null = root; node; node = walker.nextNode()) {
    for (const update of updates.get(node) ?? []) update();
  }
}
