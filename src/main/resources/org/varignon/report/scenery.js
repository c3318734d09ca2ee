
// What lies behind the plan: land and water, and zones.

const SEA = "#e3eef7";

/** Closer than these pixels to a degree, the world's outlines and then the close ones are too rough to trust. */
const [WORLD_SCALE, COAST_SCALE] = [600, 2500];

const countries = JSON.parse(byId("countries").textContent);
const [worldCoasts, borders] = ["land", "borders"].map((kind) =>
  (countries?.[kind] ?? []).map(fromPolyline).map((line) => ({ line, box: boxOf([line]) })));

const outlinesOf = ({ box, grid, rings }) => ({ box, rings: rings.map((steps) => fromGrid(steps, grid, box)) });
const closeCoasts = data.map.coasts && outlinesOf(data.map.coasts);

const zones = [
  { label: "Allowed zone", colour: "#2e8b57", ...outlinesOf(data.map.allowed) },
  { label: "Forbidden zone", colour: "#b2182b", ...outlinesOf(data.map.forbidden) },
].filter(({ rings }) => rings.length);

/** A rectangle that covers the view. On paper a canvas shows a little more than its size. */
const allOf = (view) => [0, 0, 1.1 * view.width, 1.1 * view.height];

function outlinesIn(view, outlines) {
  const path = new Path2D();
  for (const turn of [-360, 0, 360]) {
    const seen = ({ box }) =>
      view.x(box[2] + turn) > 0 && view.x(box[0] + turn) < view.width && view.y(box[1]) > 0 && view.y(box[3]) < view.height;
    pathOf(outlines.filter(seen).map(({ line }) => line), view, false, path, turn);
  }
  return path;
}

/** Paints only inside a box, or only outside it. The box is shrunk to hide the edges along which rings were cut. */
function paintClipped(pen, view, [west, south, east, north], inside, paint) {
  const window = new Path2D();
  window.rect(view.x(west) + 2, view.y(north) + 2, view.x(east) - view.x(west) - 4, view.y(south) - view.y(north) - 4);
  if (!inside) window.rect(...allOf(view));
  pen.save();
  pen.clip(window, "evenodd");
  paint();
  pen.restore();
}

function paintGround(pen, view) {
  if (!geographic) return;
  pen.beginPath();
  pen.rect(view.x(worldWest), view.y(90), view.x(360) - view.x(0), view.y(-90) - view.y(90));
  pen.clip();
  pen.fillStyle = "#f8f8f5";
  pen.fillRect(...allOf(view));
}

/** Veils what was painted over the water, and draws coasts and borders. */
function paintCountries(pen, view, thinly) {
  if (!geographic) return;
  const scale = view.y(0) - view.y(1);
  const paintWater = (coast) => {
    const sea = new Path2D(coast);
    sea.rect(...allOf(view));
    pen.globalAlpha = thinly ? 0.35 : scale > COAST_SCALE ? 0.7 : 0.9;
    flood(pen, sea, SEA);
    pen.globalAlpha = 1;
    if (scale <= COAST_SCALE) stroke(pen, coast, "#a9b6c1", 0.6);
  };
  const paintWorld = () => scale <= WORLD_SCALE && paintWater(outlinesIn(view, worldCoasts));
  if (closeCoasts) {
    paintClipped(pen, view, closeCoasts.box, false, paintWorld);
    paintClipped(pen, view, closeCoasts.box, true, () => paintWater(pathOf(closeCoasts.rings, view, false)));
  } else {
    paintWorld();
  }
  if (scale <= WORLD_SCALE) stroke(pen, outlinesIn(view, borders), "#98a2ab", 0.7);
}

function hatching(pen, colour) {
  const tile = html("canvas", { width: 7, height: 7 }).getContext("2d");
  stroke(tile, new Path2D("M -1 8 L 8 -1"), `${colour}66`, 1);
  return pen.createPattern(tile.canvas, "repeat");
}

/** Hatching tells zones from territories, in any colour vision. */
function paintZones(pen, view) {
  for (const { box, rings, colour } of zones) {
    const path = pathOf(rings, view, false);
    paintClipped(pen, view, box, true, () => {
      flood(pen, path, hatching(pen, colour), "nonzero");
      stroke(pen, path, `${colour}b0`, rings.length > 300 ? 0.4 : 1.2);
    });
  }
}
