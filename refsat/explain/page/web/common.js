// What every panel uses. The scripts display the data that document.py computed, and deduce nothing.
// Text only ever reaches the page through textContent and text nodes.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { steps } = data;
const last = steps.length - 1;
let position = -1; // In `steps`.

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children); // A string becomes a text node.
  return made;
}

// Give a parent one child for each key, in order. Children that stay are left alone, for speed.
function setChildren(parent, keys, make) {
  const old = parent.byKey ?? new Map();
  parent.byKey = new Map(keys.map((key) => [key, old.get(key) ?? make(key)]));
  for (const [key, child] of old) if (!parent.byKey.has(key)) child.remove();
  let next = parent.firstChild;
  for (const child of parent.byKey.values()) {
    if (child === next) next = next.nextSibling;
    else parent.insertBefore(child, next);
  }
  return parent.byKey;
}

const counted = (number) => number.toLocaleString("en");

function shape(tag, attributes, ...children) {
  const made = document.createElementNS(byId("graph").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const literalText = (literal) => (literal > 0 ? `x${literal}` : `¬x${-literal}`);
const valueText = (literal) => `x${Math.abs(literal)} = ${literal > 0 ? 1 : 0}`;

// A link to a step, by its number in the whole run. One that is not on this page is only named.
function stepLink(number) {
  if (!steps[number - data.first]) return `step ${counted(number)}`;
  const link = element("a", "", `step ${counted(number)}`);
  link.href = `#${number}`;
  link.onclick = (event) => {
    event.preventDefault();
    jump(number - data.first);
  };
  return link;
}

// Scroll a panel, and never the whole page, until these are in view. If they do not all fit, the
// first one wins. Say whether they fit.
function reveal(panel, items) {
  if (!items.length) return true;
  const frame = panel.getBoundingClientRect();
  const boxes = items.map((item) => item.getBoundingClientRect());
  const top = Math.min(...boxes.map((box) => box.top));
  const height = Math.max(...boxes.map((box) => box.bottom)) - top;
  const fits = height <= panel.clientHeight;
  const offset = (fits ? top : boxes[0].top) - frame.top;
  const room = Math.max(0, panel.clientHeight - (fits ? height : boxes[0].height));
  if (offset < 0 || offset > room) panel.scrollTop += offset - room / 2;
  return fits;
}
