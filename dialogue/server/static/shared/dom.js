// Builds elements. A string always becomes text, never markup.

const SVG = "http://www.w3.org/2000/svg";

/** el("button", { class: "big", onclick: go, disabled: false }, "text", child, [more]) */
export const el = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) => build(document.createElementNS(SVG, tag), attributes, children);

export const byId = (id) => document.getElementById(id);

/** Replaces a node's children. Null, undefined and false are left out. */
export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(isGiven));
  return node;
}

const isGiven = (value) => value !== null && value !== undefined && value !== false;

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (!isGiven(value)) continue;
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (name === "style") Object.assign(node.style, value); // the CSP forbids the attribute
    else node.setAttribute(name, value === true ? "" : value);
  }
  return fill(node, children);
}
