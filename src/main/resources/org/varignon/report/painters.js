
// What the map's canvases show. A painter takes a pen and a view, which turns x and y into pixels.
// A line is a flat array of x and y; x is longitude on the sphere, and runs past 180 where it must.

const { geographic, frame } = data.map;
const SEA = "#e6eff6";
const TINTS = ["#bcd8f0", "#f7e7b4", "#c3e6d6", "#f7d8c2", "#dcd3ee", "#e0eab8", "#f4d5e0"];
const FONT = getComputedStyle(document.body).fontFamily;

function fromSteps(steps) {
  const cell = [0, 0];
  return Float64Array.from(steps, (step, i) => {
    const axis = i % 2;
    return frame[axis] + ((cell[axis] += step) / data.map.grid) * (frame[axis + 2] - frame[axis]);
  });
}

function fromPolyline(text) {
  const line = [];
  for (let i = 0, bits = 0, shift = 0; i < text.length; i++) {
    const code = text.charCodeAt(i) - 63;
    bits |= (code & 31) << shift;
    shift += 5;
    if (code < 32) {
      line.push((line.at(-2) ?? 0) + (bits & 1 ? ~(bits >> 1) : bits >> 1) / 100);
      bits = shift = 0;
    }
  }
  return line;
}

function boxOf(lines) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines) {
    line.forEach((value, i) => {
      box[i % 2] = Math.min(box[i % 2], value);
      box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], value);
    });
  }
  return box;
}

const dots = fromSteps(data.map.dots);
const territories = data.map.territories.map((rings) => rings.map(fromSteps));
const contours = data.map.contours.map(([label, rings]) => ({ label, rings: rings.map(fromSteps) }));
const landmarks = [...sites.flatMap((site) => [site.at, site.from ?? []]), ...contours.flatMap(({ rings }) => rings)];
const extent = boxOf([dots, ...landmarks]);

/** The longitude at which the map of the world starts: half a turn west of the data's middle. */
const worldWest = (frame[0] + frame[2]) / 2 - 180;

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
  if (!geographic) return;
  const coast = outlinesIn(view, coasts);
  const sea = new Path2D(coast);
  sea.rect(0, 0, view.width, view.height);
  // At the scale of a town the coast is too rough to hide anything behind.
  pen.globalAlpha = thinly || view.x(1) - view.x(0) > 600 ? 0.35 : 0.9;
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

/** A small picture of the frame that is opaque near demand and sites, and faint elsewhere. */
function maskOfDemand() {
  const size = 240;
  const mask = html("canvas", { width: size, height: size });
  const pen = mask.getContext("2d");
  const [width, height] = [frame[2] - frame[0], frame[3] - frame[1]];
  const cells = new Set();
  const add = (x, y) => cells.add(Math.floor((size * (x - frame[0])) / width) + size * Math.floor((size * (frame[3] - y)) / height));
  for (let i = 0; i < dots.length; i += 2) add(dots[i], dots[i + 1]);
  sites.forEach((site) => add(...site.at));
  const reach = size * Math.max(0.025, 1.1 / Math.sqrt(dots.length / 2));
  const glow = pen.createRadialGradient(0, 0, 0, 0, 0, reach);
  [1, 0.9, 0.35, 0.08, 0].forEach((alpha, i) => glow.addColorStop(i / 4, `rgba(0, 0, 0, ${alpha})`));
  pen.fillStyle = "rgba(0, 0, 0, 0.16)";
  pen.fillRect(0, 0, size, size);
  pen.fillStyle = glow;
  for (const cell of cells) {
    pen.setTransform(1, 0, 0, clamp(width / height, 0.5, 2), (cell % size) + 0.5, Math.floor(cell / size) + 0.5);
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

/** Dots with areas that follow demand, and that together ink a small share of the map. */
function paintDemand(pen, view) {
  const radii = data.map.radii;
  const size = Math.max(view.x(extent[2]) - view.x(extent[0]), view.y(extent[1]) - view.y(extent[3]), 300);
  const ink = 0.022 * Math.min(size, 1200 * (size / 1200) ** 0.6) ** 2;
  const largest = radii.every((radius) => radius === radii[0]) ? 2.6 : 13;
  const scale = Math.min(largest / 999, Math.sqrt(ink / Math.PI / sum(radii.map((radius) => radius * radius))));
  pen.fillStyle = "#27435e";
  radii.forEach((radius, i) => {
    const x = view.x(dots[2 * i]);
    const y = view.y(dots[2 * i + 1]);
    if (x < -20 || y < -20 || x > view.width + 20 || y > view.height + 20) return;
    const wanted = radius * scale;
    pen.globalAlpha = wanted < 0.8 ? 0.25 + 0.35 * wanted : 0.53;
    pen.beginPath();
    pen.arc(x, y, Math.max(wanted, radii.length < 2000 ? 1.2 : 0.8), 0, 2 * Math.PI);
    pen.fill();
  });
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

function paintMoves(pen, view) {
  for (const site of sites.filter(({ from }) => from)) {
    const origin = new Path2D();
    origin.arc(view.x(site.from[0]), view.y(site.from[1]), 3.5, 0, 2 * Math.PI);
    stroke(pen, routePath(site.from, site.at, view), INK, 1.5, [5, 3]);
    flood(pen, origin, "#fff");
    stroke(pen, origin, INK, 1.5);
  }
}

function write(pen, text, x, y, align, colour) {
  Object.assign(pen, { textAlign: align, textBaseline: "middle", lineJoin: "round", lineWidth: 3, fillStyle: colour });
  pen.strokeStyle = "rgba(255, 255, 255, 0.9)";
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

/** Names the sites in view, largest first, wherever there is room: inside the marker or beside it. */
function paintNames(pen, view, ranked, radiusOf) {
  const spots = ranked
    .map((site) => ({ site, x: view.x(site.at[0]), y: view.y(site.at[1]), r: radiusOf(site) }))
    .filter(({ x, y }) => x > 0 && y > 0 && x < view.width && y < view.height);
  if (spots.length > (view.width * view.height) / 2500) return;
  const taken = spots.map(({ x, y, r }) => [x - r, y - r, x + r, y + r]);
  const free = (a) => a[0] > 0 && a[2] < view.width && taken.every((b) => a[2] <= b[0] || a[0] >= b[2] || a[3] <= b[1] || a[1] >= b[3]);
  pen.font = `600 11px ${FONT}`;
  for (const { site, x, y, r } of spots) {
    const name = site.site.length > 24 ? `${site.site.slice(0, 23)}…` : site.site;
    const half = pen.measureText(name).width / 2;
    const alone = spots.every((other) => other.site === site || Math.hypot(other.x - x, other.y - y) > other.r + half);
    if (alone && Math.hypot(half, 5) < r - (site.existing ? 2 : 0.5)) {
      Object.assign(pen, { textAlign: "center", textBaseline: "middle", fillStyle: site.existing ? INK : "#fff" });
      pen.fillText(name, x, y + 0.5);
      continue;
    }
    const box = [[r + half + 3, 0], [-r - half - 3, 0], [0, -r - 8], [0, r + 8]]
      .map(([dx, dy]) => [x + dx - half, y + dy - 6, x + dx + half, y + dy + 6])
      .find(free);
    if (box) {
      taken.push(box);
      write(pen, name, box[0], box[1] + 6.5, "left", INK);
    }
  }
}

/** Ticks along the left and bottom edges. Both axes of planar data have the same scale. */
function paintAxes(pen, view) {
  const labelOf = (scale, letters) => {
    const format = fixed(scale.decimals);
    if (!geographic) return format;
    return (value) => {
      const angle = value - 360 * Math.round(value / 360);
      return `${format(Math.abs(angle))}°${Math.abs(angle) % 180 < 1e-9 ? "" : letters[angle < 0 ? 0 : 1]}`;
    };
  };
  const scaleOf = (low, high, count, leastStep) => {
    const scale = ticks(low, high, count, leastStep);
    return geographic && scale.step > 20 ? ticks(low, high, 1e3, scale.step > 50 ? 90 : 30 * Math.ceil((high - low) / count / 40)) : scale;
  };
  const xs = scaleOf(view.xAt(0), view.xAt(view.width), Math.max(4, view.width / 120));
  const ys = scaleOf(view.yAt(view.height), view.yAt(0), view.height / 100, geographic ? 0 : xs.step);
  const [xName, yName] = data.map.axisNames;
  const marks = new Path2D();
  pen.font = `11px ${FONT}`;
  for (const value of xs.values.filter((x) => !geographic || (x >= worldWest && x <= worldWest + 360))) {
    const x = view.x(value);
    if (x < 45 || x > view.width - 25) continue;
    marks.rect(x, view.height - 5, 0, 5);
    write(pen, labelOf(xs, "WE")(value), x, view.height - 13, "center", MUTED);
  }
  for (const value of ys.values.filter((y) => yName && (!geographic || Math.abs(y) < 90))) {
    const y = view.y(value);
    if (y < 28 || y > view.height - 28) continue;
    marks.rect(0, y, 5, 0);
    write(pen, labelOf(ys, "SN")(value), 8, y, "left", MUTED);
  }
  stroke(pen, marks, MUTED, 1);
  if (!geographic) {
    pen.font = `600 12px ${FONT}`;
    write(pen, `${xName} →`, view.width - 8, view.height - 30, "right", INK);
    if (yName) write(pen, `↑ ${yName}`, 8, 14, "left", INK);
  }
}
