
// What the map's canvases show. A painter takes a pen and a view, which turns x and y into pixels.

const SUPPLIER_RADIUS = 8;
const PURPLE = "#6a3d9a";
const PRODUCT_COLOURS = [PURPLE, "#00727a", "#8a5a00", "#a3195b", INK];

/** The suppliers' products. Where there are none, all have the empty one. */
const products = [...new Set(data.map.suppliers.map(({ product }) => product))];
const colourOfProduct = (product) => PRODUCT_COLOURS[products.indexOf(product)] ?? MUTED;

function pathOf(lines, view, closed, path = new Path2D(), turn = 0) {
  for (const line of lines) {
    path.moveTo(view.x(line[0] + turn), view.y(line[1]));
    for (let i = 2; i < line.length; i += 2) path.lineTo(view.x(line[i] + turn), view.y(line[i + 1]));
    // closePath takes time in proportion to the whole path so far.
    if (closed) path.lineTo(view.x(line[0] + turn), view.y(line[1]));
  }
  return path;
}

function stroke(pen, path, colour, width, dashes = []) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: "round" });
  pen.setLineDash(dashes);
  pen.stroke(path);
  pen.setLineDash([]);
}

function circle(x, y, radius) {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

function flood(pen, path, colour, rule = "evenodd") {
  pen.fillStyle = colour;
  pen.fill(path, rule);
}

function paintTerritories(pen, view) {
  pen.globalAlpha = streets.drawn ? 0.35 : geographic ? 0.9 : 0.6;
  plan.territories.forEach((rings, i) => flood(pen, pathOf(rings, view, true), plan.tints[i]));
  pen.globalAlpha = 1;
}

/** The cells of a square grid within the convex hull of some, as far as 32 directions outline it. */
function hullOf(cells, size) {
  const sides = Array.from({ length: 32 }, (_, i) => {
    const [cos, sin] = [Math.cos((i * Math.PI) / 16), Math.sin((i * Math.PI) / 16)];
    const along = (cell) => cos * (cell % size) + sin * Math.floor(cell / size);
    return { along, limit: greatest(cells.map(along)) };
  });
  return [...Array(size * size).keys()].filter((cell) => sides.every(({ along, limit }) => along(cell) <= limit));
}

/** A small picture of the frame that is opaque among demand and sites, and clear elsewhere. */
function maskOfDemand() {
  const size = 120;
  const mask = html("canvas", { width: size, height: size });
  const pen = mask.getContext("2d");
  const [width, height] = [frame[2] - frame[0], frame[3] - frame[1]];
  const cellOf = (x, y) => Math.floor((size * (x - frame[0])) / width) + size * Math.floor((size * (frame[3] - y)) / height);
  const cells = new Set(sites.map((site) => cellOf(...site.at)));
  const inland = new Set(cells);
  for (let i = 0; i < dots.length; i += 2) {
    const [x, y] = [dots[i], dots[i + 1]];
    cells.add(cellOf(x, y));
    if (x >= home[0] && y >= home[1] && x <= home[2] && y <= home[3]) inland.add(cellOf(x, y));
  }
  for (const cell of hullOf([...inland], size)) cells.add(cell);
  const reach = (spanOf(home) || 256) * clamp(1 / Math.sqrt(dots.length / 2), 0.07, 0.2);
  const glow = pen.createRadialGradient(0, 0, 0, 0, 0, reach);
  [1, 0.4, 0.1, 0.02, 0].forEach((alpha, i) => glow.addColorStop(i / 4, `rgba(0, 0, 0, ${alpha})`));
  pen.fillStyle = glow;
  for (const cell of cells) {
    pen.setTransform(size / width / unitsPerX, 0, 0, size / height / unitsPerY, (cell % size) + 0.5, Math.floor(cell / size) + 0.5);
    pen.fillRect(-reach, -reach, 2 * reach, 2 * reach);
  }
  return mask;
}

const demandMask = geographic && plan.territories.length ? maskOfDemand() : null;

/** Paints at full strength only near demand, so that empty continents do not draw the eye. */
function paintNearDemand(pen, view, paint) {
  if (!demandMask) return paint(pen, view);
  const sheet = html("canvas", { width: pen.canvas.width, height: pen.canvas.height }).getContext("2d");
  sheet.setTransform(pen.getTransform());
  paint(sheet, view);
  const [left, top] = [view.x(frame[0]), view.y(frame[3])];
  sheet.globalCompositeOperation = "destination-in";
  sheet.drawImage(demandMask, left, top, view.x(frame[2]) - left, view.y(frame[1]) - top);
  pen.drawImage(sheet.canvas, 0, 0, view.width, view.height);
}

function paintTerritoryBorders(pen, view) {
  const width = plan.sites.length > 300 ? 0.4 : 0.8;
  for (const rings of plan.territories) stroke(pen, pathOf(rings, view, true), "#6f8090", width);
}

const contourColour = (i) => `rgba(0, 114, 178, ${0.16 + (0.3 * (contours.length - 1 - i)) / contours.length})`;

function paintContours(pen, view) {
  for (let i = contours.length - 1; i >= 0; i--) {
    const path = pathOf(contours[i].rings, view, true);
    flood(pen, path, "#fff");
    flood(pen, path, contourColour(i));
    stroke(pen, path, BLUE, 1.5);
  }
}

function paintRoads(pen, view) {
  stroke(pen, pathOf(roads, view, false), "#b4bcc4", 1);
}

/** Dots with areas that follow demand, and that together ink a small share of the map. */
function paintDemand(pen, view) {
  const { radii } = data.map;
  const { inks, dotSites, dotsUncovered } = plan;
  const size = Math.max(view.x(home[2]) - view.x(home[0]), view.y(home[1]) - view.y(home[3]), 300);
  const ink = (inks.length ? 0.05 : 0.022) * Math.min(size, 1200 * (size / 1200) ** 0.6) ** 2;
  const typical = Math.sqrt(sum(dotWeights) / radii.length);
  const scale = Math.min(13 / 999, (radii.length < 50 ? 6 : 3.2) / typical, Math.sqrt(ink / Math.PI / sum(dotWeights)));
  pen.fillStyle = "#27435e";
  const near = (pixel, length) => pixel > -20 && pixel < length + 20;
  const seen = [...radii.keys()].filter((i) => near(view.x(dots[2 * i]), view.width) && near(view.y(dots[2 * i + 1]), view.height));
  const smallest = clamp(0.05 * Math.sqrt((view.width * view.height) / seen.length), 0.8, 1.8);
  for (const i of seen.filter((dot) => !dotsUncovered[dot])) {
    const wanted = radii[i] * scale;
    if (inks.length) pen.fillStyle = inks[dotSites[i]] ?? "#8a8f98";
    pen.globalAlpha = (inks.length ? 0.55 : 0.28) + 0.25 * Math.min(1, wanted / smallest);
    pen.beginPath();
    pen.arc(view.x(dots[2 * i]), view.y(dots[2 * i + 1]), Math.max(wanted, smallest), 0, 2 * Math.PI);
    pen.fill();
  }
  pen.globalAlpha = 1;
  // Squares, so that they differ in any colour vision.
  pen.fillStyle = RED;
  const uncovered = seen.filter((dot) => dotsUncovered[dot]);
  const leastHalf = clamp(0.03 * Math.sqrt((view.width * view.height) / uncovered.length), smallest, 4);
  for (const i of uncovered) {
    const half = Math.max(0.9 * radii[i] * scale, leastHalf);
    pen.fillRect(view.x(dots[2 * i]) - half, view.y(dots[2 * i + 1]) - half, 2 * half, 2 * half);
  }
}

/** The shortest way between two points; on the sphere, a great circle. */
function route(from, to) {
  if (!geographic) return [...from, ...to];
  const [a, b] = [direction(...from), direction(...to)];
  const line = [...from];
  for (let i = 1; i <= 32; i++) {
    const [x, y, z] = a.map((value, axis) => value + (i / 32) * (b[axis] - value));
    const longitude = (Math.atan2(y, x) * 180) / Math.PI;
    line.push(longitude + 360 * Math.round((line.at(-2) - longitude) / 360), (Math.atan2(z, Math.hypot(x, y)) * 180) / Math.PI);
  }
  return line;
}

function routePath(from, to, view) {
  const line = route(from, to);
  const path = pathOf([line], view, false);
  // A route that leaves by one edge of the world comes back by the other.
  const turn = geographic ? 360 * Math.round((to[0] - line.at(-2)) / 360) : 0;
  return turn ? pathOf([line], view, false, path, turn) : path;
}

function paintFlows(pen, view) {
  const heaviest = greatest(data.flows.map((flow) => flow[2])) || 1;
  for (const [from, to, weight] of data.flows) {
    stroke(pen, routePath(sites[from].at, sites[to].at, view), "rgba(0, 114, 178, 0.8)", 1 + (7 * weight) / heaviest);
  }
}

/** A line from each supplier to each site that it supplies, as wide as its weight. Many lines are thinner and fainter. */
function paintSupplies(pen, view) {
  const lines = plan.suppliers.flatMap((supplier) => supplier.sites.map((site, i) => ({ supplier, site, weight: supplier.weights[i] })));
  lines.sort((a, b) => b.weight - a.weight);
  const widest = clamp(view.width / 30 / Math.sqrt(lines.length), 2, 9);
  pen.globalAlpha = clamp(3 / Math.sqrt(lines.length), 0.15, 0.6);
  for (const { supplier, site, weight } of lines) {
    const width = Math.max(1, (widest * weight) / lines[0].weight);
    stroke(pen, routePath(supplier.at, plan.sites[site].at, view), colourOfProduct(supplier.product), width);
  }
  pen.globalAlpha = 1;
}

/** Each supplier is a diamond. It lies over the markers, for a site may stand right at it. */
function paintSuppliers(pen, view) {
  for (const { at, product, sites: supplied } of plan.suppliers) {
    const [x, y, r] = [view.x(at[0]), view.y(at[1]), SUPPLIER_RADIUS];
    const diamond = new Path2D(`M ${x - r} ${y} L ${x} ${y - r} L ${x + r} ${y} L ${x} ${y + r} Z`);
    flood(pen, diamond, supplied.length ? colourOfProduct(product) : "#fff");
    stroke(pen, diamond, supplied.length ? "#fff" : colourOfProduct(product), 1.5);
  }
}
