
// The map's shapes and their extent. A line is a flat array of x and y; on the sphere x is longitude,
// and runs past 180 where it must. A box is west, south, east and north.

const { geographic, frame } = data.map;

function fromGrid(steps, grid, box = frame) {
  const cell = [0, 0];
  return Float64Array.from(steps, (step, i) => {
    const axis = i % 2;
    return box[axis] + ((cell[axis] += step) / grid) * (box[axis + 2] - box[axis]);
  });
}

const fromSteps = (steps) => fromGrid(steps, data.map.grid);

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
const roads = data.map.roads.map((steps) => fromGrid(steps, data.map.roadGrid));
const contours = data.map.contours.map(([label, rings]) => ({ label, rings: rings.map(fromSteps) }));

/** Up to this many candidates are named on the map, and are in view at first. */
const NAMED_CANDIDATES = 30;

const landmarks = [
  ...[...data.map.suppliers, ...closing, ...(data.candidates.length > NAMED_CANDIDATES ? [] : data.candidates)].map(({ at }) => at ?? []),
  ...sites.flatMap((site) => [site.at, site.from ?? []]),
  ...contours.flatMap(({ rings }) => rings),
];
const extent = boxOf([dots, ...landmarks]);

/** The longitude at which the map of the world starts: half a turn west of the data's middle. */
const worldWest = (frame[0] + frame[2]) / 2 - 180;

/** Longitudes shrink to their length at the sites. Unlike Mercator's, this projection shows the poles. */
const squeeze = (() => {
  if (!geographic) return 1;
  const latitude = sum(sites.map((site) => site.at[1])) / sites.length;
  return clamp(Math.cos((latitude * Math.PI) / 180), 0.1, frame[2] - frame[0] === 360 ? 0.89 : 1);
})();
const unitsPerY = 256 / Math.max(squeeze * (frame[2] - frame[0]), frame[3] - frame[1]);
const unitsPerX = squeeze * unitsPerY;

const spanOf = (box) => Math.max((box[2] - box[0]) * unitsPerX, 1.9 * (box[3] - box[1]) * unitsPerY);
const dotWeights = data.map.radii.map((radius) => radius * radius);

/** The box of all sites and nearly all demand, where a little remote demand would shrink the rest. */
function mainland() {
  const trimmed = 0.02 * sum(dotWeights);
  const edge = (axis, sign) => {
    const order = [...dotWeights.keys()].sort((a, b) => sign * (dots[2 * a + axis] - dots[2 * b + axis]));
    let passed = 0;
    return dots[2 * order.find((i) => (passed += dotWeights[i]) > trimmed) + axis];
  };
  const core = boxOf([[edge(0, 1), edge(1, 1), edge(0, -1), edge(1, -1)], ...landmarks]);
  const near = (value, axis) => Math.abs(value - (core[axis] + core[axis + 2]) / 2) <= 0.7 * (core[axis + 2] - core[axis]);
  const box = boxOf([core, dots.filter((_, i) => near(dots[i & ~1], 0) && near(dots[i | 1], 1))]);
  return spanOf(box) > 0 && spanOf(box) < 0.65 * spanOf(extent) ? box : extent;
}

/** What the map shows at first. */
const home = mainland();
