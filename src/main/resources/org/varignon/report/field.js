
// Contours of the measures of Iyigun and Ben-Israel (2011), computed for the part of the map in view.

const MEASURES = {
  probability: "Membership probability of the nearest site",
  jointDistance: withUnit("Joint distance"),
  uncertainty: "Classification uncertainty",
};

/** Light to dark in one hue, so the order survives any colour vision and a grey print. */
const RAMP = [[253, 252, 254], [240, 238, 247], [226, 222, 240], [210, 205, 232], [194, 187, 223], [177, 168, 214], [159, 148, 204]];

/** The most distances to compute for one picture. */
const FIELD_BUDGET = 2e7;

function direction(longitude, latitude) {
  const [lambda, phi] = [(longitude * Math.PI) / 180, (latitude * Math.PI) / 180];
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Lambert's azimuthal equal-area projection, in which a home range is measured. */
function localProjection([latitude, longitude], radius) {
  const [up, east, north] = [direction(longitude, latitude), direction(longitude + 90, 0), direction(longitude, latitude + 90)];
  return (x, y) => {
    const point = direction(x, y);
    const scale = radius * Math.sqrt(2 / Math.max(1 + dot(point, up), 1e-15));
    return [scale * dot(point, east), scale * dot(point, north)];
  };
}

/** The plan's metric: how to embed a point of the map, and its distance to an embedded site. */
function metricOf({ radius, centre, gauges }) {
  if (!gauges) {
    const chord = (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
    return { embed: direction, distance: (a, b) => 2 * radius * Math.asin(Math.min(1, chord(a, b) / 2)) };
  }
  return {
    embed: centre ? localProjection(centre, radius) : (x, y) => [x, y],
    distance(a, b, site) {
      const gauge = gauges[site % gauges.length];
      const x = a[0] - b[0];
      const y = a[1] - b[1];
      const p = gauge[3];
      return p === 2
        ? Math.sqrt(Math.max(0, gauge[0] * x * x + 2 * gauge[1] * x * y + gauge[2] * y * y))
        : Math.sqrt(gauge[0]) * (Math.abs(x) ** p + Math.abs(y) ** p) ** (1 / p);
    },
  };
}

/** A function of x and y that gives one of the measures: (9), (10) or (37) of the paper. */
function measureOf(name) {
  const { embed, distance } = metricOf(data.map.metric);
  const places = plan.sites.map((site) => embed(...site.at));
  return (x, y) => {
    const point = embed(x, y);
    let nearest = Infinity;
    let inverses = 0;
    let logarithms = 0;
    for (let site = 0; site < places.length; site++) {
      const d = distance(point, places[site], site);
      if (d === 0) return name === "probability" ? 1 : 0;
      nearest = Math.min(nearest, d);
      inverses += 1 / d;
      if (name === "uncertainty") logarithms += Math.log(d);
    }
    if (name === "probability") return 1 / (nearest * inverses);
    return name === "jointDistance" ? 1 / inverses : places.length / inverses / Math.exp(logarithms / places.length);
  };
}

/** Round levels that spread over a measure's values, half taken at the demand and half all over a box. */
function levelsOf(measure, points, box) {
  const across = (axis, step) => box[axis] + ((step + 0.5) / 20) * (box[axis + 2] - box[axis]);
  const values = [];
  for (let i = 0; i < 400; i++) {
    const at = 2 * Math.floor((i / 800) * points.length);
    values.push(measure(points[at], points[at + 1]), measure(across(0, i % 20), across(1, Math.floor(i / 20))));
  }
  values.sort((a, b) => a - b);
  const levels = [0.12, 0.28, 0.44, 0.6, 0.76, 0.92].map((share) => values[Math.floor(share * values.length)]);
  const spread = levels.at(-1) - levels[0];
  if (spread > 1e-6 * levels.at(-1)) {
    const scale = 10 ** (1 - Math.floor(Math.log10(spread)));
    return [...new Set(levels.map((level) => Math.round(level * scale) / scale))].filter((level) => level > 0);
  }
  const [west, south] = data.map.frame;
  return [0.2, 0.4, 0.6, 0.8].map((share) => Number((share * measure(west, south)).toPrecision(2)));
}

/** A layer of filled contours, with its legend. */
function fieldLayer(name, points, box) {
  const measure = measureOf(name);
  const levels = levelsOf(measure, points, box);
  const colourOf = (band) => RAMP[Math.round((band * (RAMP.length - 1)) / levels.length)];
  const swatch = (band) => keyOf("swatch", `rgb(${colourOf(band)})`);
  const label = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 6 }).format;
  const ramp = levels.flatMap((level, i) => [html("span", {}, label(level)), swatch(i + 1)]);
  return {
    legend: html("li", {}, MEASURES[name], html("span", { class: "ramp" }, swatch(0), ramp)),
    paint(pen, view) {
      const bands = bandsIn(view, measure, levels);
      const image = new ImageData(view.width, view.height);
      bands.forEach((band, i) => {
        const edge = band !== (bands[i + 1] ?? band) || band !== (bands[i + view.width] ?? band);
        const colour = colourOf(band);
        for (let channel = 0; channel < 3; channel++) image.data[4 * i + channel] = colour[channel] * (edge ? 0.85 : 1);
        image.data[4 * i + 3] = 255;
      });
      const canvas = html("canvas", { width: view.width, height: view.height });
      canvas.getContext("2d").putImageData(image, 0, 0);
      pen.drawImage(canvas, 0, 0);
    },
  };
}

/** The band of each pixel, from values on a grid as fine as the budget allows. */
function bandsIn(view, measure, levels) {
  const { width, height } = view;
  const step = Math.max(3, Math.ceil(Math.sqrt((width * height * plan.sites.length) / FIELD_BUDGET)));
  const columns = Math.ceil(width / step) + 1;
  const values = new Float64Array(columns * (Math.ceil(height / step) + 1)).map((_, i) =>
    measure(view.xAt((i % columns) * step), view.yAt(Math.floor(i / columns) * step)));
  return new Uint8Array(width * height).map((_, i) => {
    const u = (i % width) / step;
    const v = Math.floor(i / width) / step;
    const at = Math.floor(v) * columns + Math.floor(u);
    const upper = values[at] + (u % 1) * (values[at + 1] - values[at]);
    const lower = values[at + columns] + (u % 1) * (values[at + columns + 1] - values[at + columns]);
    const value = upper + (v % 1) * (lower - upper);
    let band = 0;
    while (value > levels[band]) band++;
    return band;
  });
}
