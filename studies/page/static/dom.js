// Describe elements as plain objects, and bring the document into line with them.
// Elements are changed in place, so a field keeps its focus. Text is only ever set as text.

const SVG = "http://www.w3.org/2000/svg";

/**
 * An element, such as h("p.note", {title: "..."}, "Text"). Of its properties, `key` tells it from
 * its siblings, `on...` are listeners, and `fill(element)` takes over its content.
 */
export function h(selector, properties, ...children) {
  const [tag, ...classes] = selector.split(".");
  const names = [...classes, properties?.class].filter(Boolean).join(" ");
  return { tag, properties: { ...properties, class: names || null }, children: flat(children) };
}

export function patch(parent, wanted) {
  const present = new Map([...parent.childNodes].map((node) => [node.identity, node]));
  const counts = new Map();
  const nodes = flat([wanted]).map((description) => {
    const name = description.tag ? `${description.tag} ${description.properties.key ?? ""}` : "";
    counts.set(name, (counts.get(name) ?? 0) + 1);
    const identity = `${name} ${counts.get(name)}`;
    const node = present.get(identity) ?? created(description, parent);
    node.identity = identity;
    return [node, description];
  });
  const kept = new Set(nodes.map(([node]) => node));
  for (const node of [...parent.childNodes]) if (!kept.has(node)) node.remove();
  nodes.forEach(([node, description], index) => {
    if (parent.childNodes[index] !== node) parent.insertBefore(node, parent.childNodes[index]);
    update(node, description);
  });
}

/** The classes whose condition holds. */
export function classes(conditions) {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(" ");
}

function flat(children) {
  return children.flat(Infinity).filter((child) => child || child === 0);
}

function created({ tag }, parent) {
  if (!tag) return document.createTextNode("");
  const isSvg = tag === "svg" || parent.namespaceURI === SVG;
  return isSvg ? document.createElementNS(SVG, tag) : document.createElement(tag);
}

function update(node, description) {
  if (!description.tag) {
    if (node.data !== String(description)) node.data = description;
    return;
  }
  const { key, fill, value, ...properties } = description.properties;
  for (const name of Object.keys({ ...node.described, ...properties })) {
    if (node.described?.[name] !== properties[name]) set(node, name, properties[name]);
  }
  node.described = properties;
  if (fill) fill(node);
  else patch(node, description.children);
  if (value !== undefined) setValue(node, String(value));
}

function set(node, name, value) {
  if (name.startsWith("on") || name === "checked") node[name] = value ?? null;
  else if (name.startsWith("aria-") && typeof value === "boolean") node.setAttribute(name, value);
  else if (value === false || value == null) node.removeAttribute(name);
  else node.setAttribute(name, value === true ? "" : value);
}

function setValue(node, value) {
  const isBeingTyped = node === document.activeElement && node.matches("[type=text], textarea");
  if (node.tagName === "OPTION") node.setAttribute("value", value);
  else if (!isBeingTyped && node.value !== value) node.value = value;
}
