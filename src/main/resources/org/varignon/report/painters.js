
// What the map's canvases show. A painter takes a pen and a view, which turns x and y into pixels.

const TOWN_PIXELS_PER_DEGREE = 600;
const SUPPLIER_RADIUS = 9;
const PURPLE = "#6a3d9a";
const SEA = "#e3eef7";
const TINTS = ["#bcd8f0", "#f7e7b4", "#c3e6d6", "#f7d8c2", "#dcd3ee", "#e0eab8", "#f4d5e0"];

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

function flood(pen, path, colour) {
  pen.fillStyle = colour;
  pen.fill(path, "evenodd");
}

const countries = JSON.parse(byId("countries").textContent);
const [coasts, borders] = ["land", "borders"].map((kind) =>
  (countries?.[kind] ?? []).map(fromPolyline).map((line) => ({ line, box: boxOf([line]) })));

function outlinesIn(view, outlines) {
  const path = new Path2D();
  for (const turn of [-360, 0, 360]) {
    const seen = ({ box }) =>
      view.x(box[2] + turn) > 0 && view.x(box[0] + turn) < view.width && view.y(box[1]) > 0 && view.y(box[3]) < view.height;
    pathOf(outlines.filter(seen).map(({ line }) => line), view, false, path, turn);
  }
  return path;
}

function paintGround(pen, view) {
  if (!geographic) return;
  pen.beginPath();
  pen.rect(view.x(worldWest), view.y(90), view.x(360) - view.x(0), view.y(-90) - view.y(90));
  pen.clip();
  pen.fillStyle = "#f8f8f5";
  pen.fillRect(0, 0, view.width, view.height);
}

/** Veils what was painted over the sea, and draws coasts and borders. */
function paintCountries(pen, view, thinly) {
  // At the scale of a town the outlines are so rough that they would mislead.
  if (!geographic || view.y(0) - view.y(1) > TOWN_PIXELS_PER_DEGREE) return;
  const coast = outlinesIn(view, coasts);
  const sea = new Path2D(coast);
  sea.rect(0, 0, view.width, view.height);
  pen.globalAlpha = thinly ? 0.35 : 0.9;
  flood(pen, sea, SEA);
  pen.globalAlpha = 1;
  stroke(pen, coast, "#a9b6c1", 0.6);
  stroke(pen, outlinesIn(view, borders), "#98a2ab", 0.7);
}

/** A tint for each territory that differs from those of the territories it touches. */
const tints = (() => {
  const tintsAt = new Map();
  const uses = TINTS.map(() => 0);
  return territories.map((rings) => {
    const corners = rings.flatMap((ring) => Array.from({ length: ring.length / 2 }, (_, i) => `${ring[2 * i]} ${ring[2 * i + 1]}`));
    const taken = corners.reduce((bits, corner) => bits | (tintsAt.get(corner) ?? 0), 0);
    const burdens = uses.map((count, tint) => count + (taken & (1 << tint) ? sites.length : 0));
    const tint = burdens.indexOf(least(burdens));
    uses[tint]++;
    for (const corner of corners) tintsAt.set(corner, (tintsAt.get(corner) ?? 0) | (1 << tint));
    return TINTS[tint];
  });
})();

function paintTerritories(pen, view) {
  pen.globalAlpha = geographic ? 0.9 : 0.6;
  territories.forEach((rings, i) => flood(pen, pathOf(rings, view, true), tints[i]));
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

const demandMask = geographic && territories.length ? maskOfDemand() : null;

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
  const width = sites.length > 300 ? 0.4 : 0.8;
  for (const rings of territories) stroke(pen, pathOf(rings, view, true), "#6f8090", width);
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

/** Strong colours, mostly Okabe and Ito's, for dots that show their site. */
const INKS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#7a4b1e", "#6a3d9a", "#8f9a00"];

/** Each site takes the colour whose nearest user so far is farthest away. */
const inks = (() => {
  const chosen = [];
  for (const site of dotSites.length ? sites : []) {
    const gaps = INKS.map(() => Infinity);
    for (let other = Math.max(0, chosen.length - 2000); other < chosen.length; other++) {
      const gap = Math.hypot((site.at[0] - sites[other].at[0]) * squeeze, site.at[1] - sites[other].at[1]);
      gaps[chosen[other]] = Math.min(gaps[chosen[other]], gap);
    }
    chosen.push(gaps.indexOf(greatest(gaps)));
  }
  return chosen.map((ink) => INKS[ink]);
})();

/** Dots with areas that follow demand, and that together ink a small share of the map. */
function paintDemand(pen, view) {
  const radii = data.map.radii;
  const size = Math.max(view.x(home[2]) - view.x(home[0]), view.y(home[1]) - view.y(home[3]), 300);
  const ink = (inks.length ? 0.05 : 0.022) * Math.min(size, 1200 * (size / 1200) ** 0.6) ** 2;
  const typical = Math.sqrt(sum(dotWeights) / radii.length);
  const scale = Math.min(13 / 999, (radii.length < 50 ? 6 : 3.2) / typical, Math.sqrt(ink / Math.PI / sum(dotWeights)));
  pen.fillStyle = "#27435e";
  const near = (pixel, length) => pixel > -20 && pixel < length + 20;
  const seen = [...radii.keys()].filter((i) => near(view.x(dots[2 * i]), view.width) && near(view.y(dots[2 * i + 1]), view.height));
  const smallest = clamp(0.05 * Math.sqrt((view.width * view.height) / seen.length), 0.8, 1.8);
  for (const i of seen) {
    const wanted = radii[i] * scale;
    if (inks.length) pen.fillStyle = inks[dotSites[i]];
    pen.globalAlpha = (inks.length ? 0.55 : 0.28) + 0.25 * Math.min(1, wanted / smallest);
    pen.beginPath();
    pen.arc(view.x(dots[2 * i]), view.y(dots[2 * i + 1]), Math.max(wanted, smallest), 0, 2 * Math.PI);
    pen.fill();
  }
  pen.globalAlpha = 1;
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

/** Each supplier is a diamond, with a line to each site that it supplies. Many lines are fainter. */
function paintSuppliers(pen, view) {
  const colour = `rgba(106, 61, 154, ${clamp(3 / Math.sqrt(sum(suppliers.map((supplier) => supplier.sites.length))), 0.15, 0.6)})`;
  for (const supplier of suppliers) {
    for (const site of supplier.sites) stroke(pen, routePath(supplier.at, sites[site].at, view), colour, 1.2);
  }
  for (const { at } of suppliers) {
    const [x, y, r] = [view.x(at[0]), view.y(at[1]), SUPPLIER_RADIUS];
    const diamond = new Path2D(`M ${x - r} ${y} L ${x} ${y - r} L ${x + r} ${y} L ${x} ${y + r} Z`);
    flood(pen, diamond, PURPLE);
    stroke(pen, diamond, "#fff", 1.5);
  }
}

function paintMoves(pen, view) {
  for (const site of sites.filter(({ from }) => from)) {
    const origin = new Path2D();
    origin.arc(view.x(site.from[0]), view.y(site.from[1]), 3.5, 0, 2 * Math.PI);
    stroke(pen, routePath(site.from, site.at, view), INK, 1.5, [5, 3]);
    flood(pen, origin, "#fff");
    stroke(pen, origin, INK, 1.5);
  }
}
