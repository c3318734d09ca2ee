"use strict";
// What the other scripts share. Text reaches the page only as text nodes.

const byId = (id) => document.getElementById(id);

/** From Okabe and Ito's palette, which readers with any colour vision tell apart. */
const BLUE = "#0072b2";
const ORANGE = "#d55e00";
const GREEN = "#007f5f";
const RED = "#c1121f";
const INK = "#16222e";
const MUTED = "#566573";

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat()) node.append(child);
  return node;
}

/** An element; functions among the attributes are listeners, and strings become text nodes. */
const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const keyOf = (kind, colour = INK) => html("span", { class: `key ${kind}`, style: `--colour: ${colour}` });
const legendItem = (kind, label, colour) => html("li", {}, keyOf(kind, colour), label);

const capital = (word) => word[0].toUpperCase() + word.slice(1);
const greatest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

function fixed(decimals) {
  const digits = clamp(decimals, 0, 20);
  return new Intl.NumberFormat("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }).format;
}

/** One format for some values, so that their points line up: four digits of the greatest. */
function formatFor(values) {
  const most = greatest(values.map(Math.abs));
  if (most >= 1e15 || (most > 0 && most < 1e-6)) return (value) => value.toExponential(3);
  return fixed(values.every(Number.isInteger) ? 0 : 3 - Math.floor(Math.log10(most)));
}

const number = (value) => formatFor([value])(value);
const oneDecimal = fixed(1);
const percent = (share) => `${oneDecimal(100 * share)}%`;

/** Round numbers from low to high, about as many as asked for. */
function ticks(low, high, count, leastStep = 0) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(leastStep, power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.9));
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  const values = Array.from({ length }, (_, i) => (first + i) * step + 0);
  return { values, step, decimals: -Math.floor(Math.log10(step) + 1e-9) };
}

/** Runs a layout now, and again whenever the page changes width or goes to or from paper. */
const layouts = [];
function onLayout(layout) {
  layouts.push(layout);
  layout();
}

/** A window that is narrower than this is hidden, or about to grow. */
const LEAST_WIDTH = 200;

let laidOutWidth = document.body.clientWidth;
function layOut() {
  laidOutWidth = document.body.clientWidth;
  layouts.forEach((layout) => layout());
}

const isPrinting = () => document.documentElement.classList.contains("printing");

addEventListener("resize", () => innerWidth >= LEAST_WIDTH && document.body.clientWidth !== laidOutWidth && layOut());
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    document.documentElement.classList.toggle("printing", event === "beforeprint");
    layOut();
  });
}
