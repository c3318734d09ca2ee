
// What charts are drawn with: SVG that is drawn again at each width, so that its text keeps its size.

const CHART_HEIGHT = 250;

/** Labels for ticks: 250K, 1.5B, or plain decimals. */
function tickFormat({ values, step, decimals }) {
  const most = greatest(values.map(Math.abs));
  if (most >= 1e15 || most < 1e-5) {
    const digits = clamp(Math.floor(Math.log10(most)) + decimals, 0, 12);
    return (value) => (value ? value.toExponential(digits) : "0");
  }
  const group = most < 1e5 ? 0 : Math.floor(Math.log10(most) / 3);
  if (group === 0 || step < 1000 ** group / 1e4) return fixed(decimals);
  const format = fixed(decimals + 3 * group);
  return (value) => (value ? format(value / 1000 ** group) + " KMBT"[group] : "0");
}

/** Starts a chart with its grid and axes, and returns the means to draw on it. */
function plot(id, { xRange, yRange, xLabel, wholeX, yFormat }) {
  const figure = byId(id);
  const width = figure.clientWidth;
  const widen = ([low, high]) => (high > low ? [low, high] : [low, low + (Math.abs(low) || 1)]);
  const [[x0, x1], [y0, y1]] = [widen(xRange), widen(yRange)];
  const yTicks = ticks(y0, y1, 5);
  const xTicks = ticks(x0, x1, Math.max(3, width / 90), wholeX ? 1 : 0);
  const yLabels = yTicks.values.map(yFormat ?? tickFormat(yTicks));
  const left = 10 + 6.8 * greatest(yLabels.map((label) => label.length));
  const [right, top, bottom] = [width - 12, 12, CHART_HEIGHT - 40];
  const x = (value) => left + ((value - x0) / (x1 - x0)) * (right - left);
  const y = (value) => bottom - ((value - y0) / (y1 - y0)) * (bottom - top);
  const root = startChart(figure, CHART_HEIGHT);
  const add = (tag, attributes, ...children) => root.append(svg(tag, attributes, ...children));
  const legend = figure.appendChild(html("ul", { class: "legend" }));
  const path = (points) => points.map(([a, b]) => `${x(a).toFixed(1)},${y(b).toFixed(1)}`).join(" ");

  yTicks.values.forEach((value, i) => {
    add("line", { class: "grid", x1: left, x2: right, y1: y(value), y2: y(value) });
    add("text", { x: left - 7, y: y(value) + 4, "text-anchor": "end" }, yLabels[i]);
  });
  add("line", { class: "axis", x1: left, x2: right, y1: bottom, y2: bottom });
  const xFormat = tickFormat(xTicks);
  for (const value of xTicks.values) {
    add("line", { class: "axis", x1: x(value), x2: x(value), y1: bottom, y2: bottom + 4 });
    add("text", { x: x(value), y: bottom + 17, "text-anchor": "middle" }, xFormat(value));
  }
  add("text", { x: (left + right) / 2, y: bottom + 35, "text-anchor": "middle" }, xLabel);

  return {
    line(points, colour, { label, dashed, dots } = {}) {
      const stroke = { stroke: colour, "stroke-width": dashed ? 1.5 : 2.25, "stroke-dasharray": dashed ? "5 4" : "none" };
      add("polyline", { points: path(points), fill: "none", "stroke-linejoin": "round", ...stroke });
      if (dots && points.length <= 40) {
        for (const [a, b] of points) add("circle", { cx: x(a), cy: y(b), r: 3, fill: colour }, svg("title", {}, `${a}: ${number(b)}`));
      }
      if (label) legend.append(legendItem(dashed ? "dashed" : "line", label, colour));
    },
    /** Sets some points of a line apart, as less sure than the rest. */
    rings(points, label) {
      for (const [a, b] of points) add("circle", { cx: x(a), cy: y(b), r: 4.5, fill: "#fff", stroke: MUTED, "stroke-width": 1.5 });
      if (points.length) legend.append(html("li", {}, `\u25cb ${label}`));
    },
    area(points, colour, opacity) {
      add("polygon", { points: path([[points[0][0], y0], ...points, [points.at(-1)[0], y0]]), fill: colour, opacity });
    },
    /** Scatters named points. Each label takes the free place that is nearest to its point, and a far one gets a line. Returns how many found none. */
    scatter(points) {
      const taken = points.map(({ at }) => [x(at[0]) - 6, y(at[1]) - 6, x(at[0]) + 6, y(at[1]) + 6]);
      const isClear = (a) => a[0] >= left && a[2] <= width && a[1] >= 0 && a[3] <= bottom && taken.every((b) => a[2] <= b[0] || a[0] >= b[2] || a[3] <= b[1] || a[1] >= b[3]);
      for (const { at, name, title, colour } of points) {
        const [cx, cy, length] = [x(at[0]), y(at[1]), (isPrinting() ? 6.2 : 7) * name.length];
        const box = [0, -14, 14, -28, 28, -42, 42, -56, 56]
          .flatMap((dy) => [9, -9 - length].map((dx) => [cx + dx, cy + dy - 7, cx + dx + length, cy + dy + 7]))
          .find(isClear);
        if (box) {
          const [edge, anchor] = box[0] > cx ? [box[0], "start"] : [box[2], "end"];
          taken.push(box);
          if (Math.abs(box[1] + 7 - cy) > 1) add("line", { class: "axis", x1: cx, y1: cy, x2: edge, y2: box[1] + 7 });
          add("text", { class: "strong", x: edge, y: box[1] + 11, "text-anchor": anchor }, name);
        }
        add("circle", { cx, cy, r: 5, fill: colour, stroke: "#fff", "stroke-width": 1.5 }, svg("title", {}, title));
      }
      return 2 * points.length - taken.length;
    },
    legend,
    /** Labels a point on a side that a rising or a falling curve leaves free. */
    mark(a, b, label, rising) {
      const flip = x(a) + 7 * label.length > right;
      const at = { x: x(a) + (flip ? -9 : 9), y: Math.max(top - 2, y(b) + (flip === rising ? -9 : 17)), "text-anchor": flip ? "end" : "start" };
      add("circle", { cx: x(a), cy: y(b), r: 5, fill: ORANGE, stroke: "#fff", "stroke-width": 1.5 });
      add("text", { class: "strong", ...at }, label);
    },
  };
}

function startChart(figure, height) {
  const heading = figure.firstElementChild;
  const root = svg("svg", { viewBox: `0 0 ${figure.clientWidth} ${height}`, role: "img", "aria-label": heading.textContent });
  figure.replaceChildren(heading, root);
  return root;
}
