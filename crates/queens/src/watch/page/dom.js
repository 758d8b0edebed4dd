// Small helpers. All text goes in as text, never as markup.

const byId = (id) => document.getElementById(id);
const grouped = new Intl.NumberFormat("en").format;
const several = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

function fromTemplate(id, parent) {
  return parent.appendChild(byId(id).content.firstElementChild.cloneNode(true));
}

/** Adds an element of its parent's kind, HTML or SVG. */
function append(parent, name, attributes = {}, text = "") {
  const child = document.createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) child.setAttribute(key, value);
  child.textContent = text;
  return parent.appendChild(child);
}

// Rewriting what has not changed would cost a new layout, and make a screen reader repeat it.
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function setPath(parent, selector, outline) {
  const path = parent.querySelector(selector);
  if (path.getAttribute("d") !== outline) path.setAttribute("d", outline);
  return path;
}
