// The report's data, and the one way in which it gets into the page.
"use strict";
const report = JSON.parse(document.getElementById("data").textContent);
const $ = (id) => document.getElementById(id);
const SIGNS = { violation: "✖", warning: "▲", info: "●", accepted: "✔", unchecked: "?" };
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Strings become text nodes, so nothing from the data is ever parsed as markup. */
function make(tag, attributes = {}, ...children) {
  const svg = tag.startsWith("svg:");
  const node = svg ? document.createElementNS($("drawing").namespaceURI, tag.slice(4)) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
