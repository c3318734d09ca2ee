// Makes the report's country outlines from the npm package world-atlas 2.0.2, which holds
// Natural Earth's 1:50m countries (public domain) as TopoJSON. In a folder where it is installed:
//
//   node make-countries.mjs node_modules/world-atlas/countries-50m.json > countries.json
//
// The result belongs in src/main/resources/org/varignon/report/. Each line is a string of steps in
// hundredths of a degree, in the encoded polyline format, longitude first.
import { readFileSync } from "node:fs";

const topology = JSON.parse(readFileSync(process.argv[2], "utf8"));
const { scale, translate } = topology.transform;

const arcs = topology.arcs.map((steps) => {
  let [x, y] = [0, 0];
  return steps.map(([dx, dy]) => [
    (x += dx) * scale[0] + translate[0],
    (y += dy) * scale[1] + translate[1],
  ]);
});

/** Makes longitudes continuous where a line crosses the antimeridian. */
function unwrap(line) {
  let last = line[0][0];
  return line.map(([x, y]) => [(last = x + 360 * Math.round((last - x) / 360)), y]);
}

/** The rings of a polygon on a flat map. Antarctica's coast goes round the pole: close it there. */
function flatRings(polygon) {
  const rings = polygon.map((ring) =>
    unwrap(ring.flatMap((i) => (i < 0 ? arcs[~i].toReversed() : arcs[i]))),
  );
  return rings
    .filter((ring) => ring.some(([, y]) => y > -89))
    .map((ring) => {
      const [start, end] = [ring[0][0], ring.at(-1)[0]];
      return Math.abs(end - start) < 180 ? ring : [...ring, [end, -90], [start, -90]];
    });
}

function encode(line) {
  let text = "";
  let last = [0, 0];
  for (const point of line.map((p) => p.map((degrees) => Math.round(100 * degrees)))) {
    if (text && point[0] === last[0] && point[1] === last[1]) continue;
    for (const step of [point[0] - last[0], point[1] - last[1]]) {
      let bits = step < 0 ? ~(step << 1) : step << 1;
      for (; bits >= 32; bits >>= 5) text += String.fromCharCode(95 + (bits & 31));
      text += String.fromCharCode(63 + bits);
    }
    last = point;
  }
  return text;
}

const polygonsOf = ({ geometries }) =>
  geometries.flatMap((shape) => (shape.type === "Polygon" ? [shape.arcs] : shape.arcs));

const uses = arcs.map(() => 0);
for (const i of polygonsOf(topology.objects.countries).flat(2)) uses[i < 0 ? ~i : i]++;

console.log(
  JSON.stringify({
    source: "Natural Earth 1:50m (public domain), from world-atlas 2.0.2 by scripts/make-countries.mjs",
    land: polygonsOf(topology.objects.land).flatMap(flatRings).map(encode),
    borders: arcs.filter((_, i) => uses[i] > 1).map(unwrap).map(encode),
  }),
);
