
// The text on the map: names of sites and towns, axes and the scale.

const FONT = getComputedStyle(document.body).fontFamily;

function write(pen, text, x, y, align, colour) {
  Object.assign(pen, { textAlign: align, textBaseline: "middle", lineJoin: "round", lineWidth: 3, fillStyle: colour });
  pen.strokeStyle = "rgba(255, 255, 255, 0.9)";
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

const isFree = (a, taken, view) => a[0] > 0 && a[2] < view.width && taken.every((b) => a[2] <= b[0] || a[0] >= b[2] || a[3] <= b[1] || a[1] >= b[3]);

/** Names the sites in view, largest first, wherever there is room: inside the marker or beside it, and if they can be, off the avoided boxes. Returns the boxes that are then taken. */
function paintNames(pen, view, ranked, radiusOf, named, avoided) {
  const spots = ranked
    .map((site) => ({ site, x: view.x(site.at[0]), y: view.y(site.at[1]), r: radiusOf(site) }))
    .filter(({ x, y }) => x > 0 && y > 0 && x < view.width && y < view.height);
  const taken = spots.map(({ x, y, r }) => [x - r, y - r, x + r, y + r]);
  const labelled = spots.filter(({ site }) => site.site);
  if (!named || labelled.length > (view.width * view.height) / 2500) return taken;
  const free = (box) => isFree(box, taken, view);
  pen.font = `600 11px ${FONT}`;
  for (const { site, x, y, r } of labelled) {
    const name = site.site.length > 24 ? `${site.site.slice(0, 23)}…` : site.site;
    const half = pen.measureText(name).width / 2;
    const alone = spots.every((other) => other.site === site || Math.hypot(other.x - x, other.y - y) > other.r + half);
    if (alone && !site.radius && Math.hypot(half, 5) < r - (site.existing ? 2 : 0.5) - (ringOf(site) ? RING_GAP : 0)) {
      Object.assign(pen, { textAlign: "center", textBaseline: "middle", fillStyle: site.existing ? INK : "#fff" });
      pen.fillText(name, x, y + 0.5);
      continue;
    }
    const boxes = [[r + half + 3, 0], [-r - half - 3, 0], [0, -r - 8], [0, r + 8]]
      .map(([dx, dy]) => [x + dx - half, y + dy - 6, x + dx + half, y + dy + 6])
      .filter(free);
    const box = boxes.find((tried) => isFree(tried, avoided, view)) ?? boxes[0];
    if (box) {
      taken.push(box);
      write(pen, name, box[0], box[1] + 6.5, "left", site.colour ?? INK);
    }
  }
  return taken;
}

/** Labels the largest towns in view that have room, and are not crowded together. */
function paintTowns(pen, view, taken) {
  const apart = clamp(view.width / 14, 48, 80);
  const labelled = [];
  pen.font = `italic 11px ${FONT}`;
  // The wider the view, the larger a town must be to be worth its ink.
  const leastThousands = 12 * (111 * (view.yAt(0) - view.yAt(1))) ** 1.4;
  for (const [name, longitude, latitude, thousands] of data.map.towns) {
    if (thousands < Math.min(leastThousands, 2000)) break;
    const [x, y] = [view.x(longitude), view.y(latitude)];
    const inView = x > 40 && y > 10 && x < view.width - 10 && y < view.height - 45;
    if (!inView || labelled.some(([u, v]) => Math.hypot(u - x, 1.5 * (v - y)) < apart)) continue;
    const half = pen.measureText(name).width / 2;
    const box = [4, 12, 21]
      .flatMap((gap) => [[half + gap, 0], [-half - gap, 0], [0, -gap - 6], [0, gap + 6]])
      .map(([dx, dy]) => [x + dx - half, y + dy - 6, x + dx + half, y + dy + 6])
      .find((tried) => isFree(tried, taken, view));
    if (box) {
      // A marker that covers the town shows where it is.
      if (isFree([x, y, x, y], taken, view)) {
        const spot = new Path2D(`M ${x - 1.5} ${y - 1.5} h 3 v 3 h -3 Z`);
        stroke(pen, spot, "#fff", 2);
        flood(pen, spot, INK);
      }
      write(pen, name, box[0], box[1] + 6.5, "left", "#46525e");
      taken.push(box);
      labelled.push([x, y]);
    }
  }
}

/** A round length. On the Earth it holds from west to east, at the latitude of the view's middle. */
function scaleIn(view) {
  const latitude = clamp(view.yAt(view.height / 2), -80, 80);
  const [unit, kilometres] = data.map.lengthUnit ?? ["", 1];
  const perPixel = (view.xAt(1) - view.xAt(0)) * (geographic ? (111.195 * Math.cos((latitude * Math.PI) / 180)) / kilometres : 1);
  const { step, decimals } = ticks(0, Math.min(70, view.width / 7) * perPixel, 1);
  const wide = geographic && view.yAt(0) - view.yAt(view.height) > 45;
  const where = wide ? ` at ${Math.abs(Math.round(latitude))}°${latitude < 0 ? "S" : "N"}` : "";
  return { pixels: step / perPixel, label: `${fixed(decimals)(step)} ${unit}${where}`.trim() };
}

function paintScale(pen, view) {
  const { pixels, label } = scaleIn(view);
  const [right, y] = [view.width - 14, view.height - (geographic ? 28 : 46)];
  const bar = new Path2D(`M ${right - pixels} ${y - 5} v 5 H ${right} v -5`);
  stroke(pen, bar, "#fff", 4);
  stroke(pen, bar, INK, 1.5);
  pen.font = `11px ${FONT}`;
  write(pen, label, right - 4, y - 9, "right", INK);
  return [right - Math.max(pixels, 6 * label.length), y - 16, right, y + 2];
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
