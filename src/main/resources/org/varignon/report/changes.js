
// What the map shows of change: sites that close, open and move, and customers that change site.
// Each has a shape of its own, for on roads a marker's colour is that of its customers.

const CROSS_RADIUS = 7;

/** Beside sites that close, the candidates that were never open are faint. */
const CLOSED = closing.length ? "#8794a0" : INK;

/** The ring around a site that opens or is overloaded stands this far off its marker. */
const RING_GAP = 4;

/** The map has the arrows of at most this many transfers. */
const DRAWN_TRANSFERS = 30;

const drawnTransfers = data.transfers.filter(({ at, to }) => at && to).slice(0, DRAWN_TRANSFERS);

const ringOf = (site) => (site.overloaded ? RED : site.change === "opens" ? GREEN : null);

const SIZED = `sized by ${data.scenarios ? "demand" : "load"}`;

/** Where some sites change or are overloaded, the others are grey. */
const contrasts = data.changes.length > 0 || sites.some((site) => site.overloaded);
const colourOf = (site) => ringOf(site) ?? (contrasts && !site.from ? MUTED : ORANGE);

/** How far a site reaches on the map, with its ring. */
const reachOf = (site) => radiusOf(site) + (ringOf(site) ? RING_GAP : 0);

/** The places that get a cross, as spots that can be named. */
function crosses() {
  const candidates = shown.Candidates ? closedCandidates() : [];
  const few = candidates.length <= NAMED_CANDIDATES;
  return [
    ...(shown.Changes ? closing : []).map(({ site, at }) => ({ site, at, radius: CROSS_RADIUS, colour: RED })),
    ...candidates.map(({ site, at }) => ({ site: few ? site : "", at, radius: few ? 5.5 : 2.5, colour: CLOSED })),
  ].filter(({ at }) => at);
}

function paintCrosses(pen, view, spots) {
  for (const { at, radius: r, colour } of spots) {
    const [x, y] = [view.x(at[0]), view.y(at[1])];
    const cross = new Path2D(`M ${x - r} ${y - r} l ${2 * r} ${2 * r} M ${x - r} ${y + r} l ${2 * r} ${-2 * r}`);
    stroke(pen, cross, "#fff", r / 2 + 2.5);
    stroke(pen, cross, colour, r / 2);
  }
}

function paintRings(pen, view) {
  for (const site of plan.sites.filter(ringOf)) {
    stroke(pen, circle(view.x(site.at[0]), view.y(site.at[1]), reachOf(site) - 1), ringOf(site), 2);
  }
}

/** An arrow from a place to the edge of a site's marker. Returns boxes along it, which labels keep off. */
function paintArrow(pen, view, from, site, colour, width) {
  const [x0, y0, x1, y1] = [view.x(from[0]), view.y(from[1]), view.x(site.at[0]), view.y(site.at[1])];
  const length = Math.hypot(x1 - x0, y1 - y0) - reachOf(site) - 1;
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const point = (along, aside = 0) => [x0 + along * Math.cos(angle) - aside * Math.sin(angle), y0 + along * Math.sin(angle) + aside * Math.cos(angle)];
  const head = Math.min(6 + 1.5 * width, length - 2);
  if (head > 3) {
    const outline = [[0, width / 2], [length - head, width / 2], [length - head, head / 2], [length, 0]];
    const corners = [...outline, ...outline.map(([along, aside]) => [along, -aside]).reverse()];
    const arrow = new Path2D(`M ${corners.map((corner) => point(...corner).join(" ")).join(" L ")} Z`);
    stroke(pen, arrow, "#fff", 2);
    flood(pen, arrow, colour);
  }
  const steps = clamp(Math.ceil(length / 8), 1, 60);
  return Array.from({ length: steps }, (_, i) => point((i * length) / steps)).map(([x, y]) => [x - 4, y - 4, x + 4, y + 4]);
}

/** An arrow from where each site that moves stands today. Returns the boxes that they take. */
function paintMoves(pen, view) {
  const inView = ([x, y]) => view.x(x) > 0 && view.x(x) < view.width && view.y(y) > 0 && view.y(y) < view.height;
  return plan.sites.filter(({ from, at }) => from && (inView(from) || inView(at))).flatMap((site) => {
    const boxes = paintArrow(pen, view, site.from, site, INK, 2);
    const [x, y] = [view.x(site.from[0]), view.y(site.from[1])];
    // A place under the marker would hide the site's name.
    if (Math.hypot(x - view.x(site.at[0]), y - view.y(site.at[1])) < radiusOf(site)) return [];
    flood(pen, circle(x, y, 3.5), "#fff");
    stroke(pen, circle(x, y, 3.5), INK, 1.5);
    return boxes;
  });
}

/** An arrow from the middle of the customers of each large transfer to their new site. Returns the boxes that they take. */
function paintTransfers(pen, view) {
  const byName = new Map(plan.sites.map((site) => [site.site, site]));
  const widest = clamp(view.width / 130, 3, 6);
  return [...drawnTransfers].reverse().flatMap(({ at, to, demand }) => {
    const width = 1 + widest * Math.sqrt(demand / (drawnTransfers[0].demand || 1));
    const boxes = paintArrow(pen, view, at, byName.get(to), BLUE, width / 1.5);
    flood(pen, circle(view.x(at[0]), view.y(at[1]), 1 + width / 1.5), BLUE);
    return boxes;
  });
}

/** The legend's items for the sites and all of these. */
function siteLegend() {
  const some = (test) => plan.sites.some(test);
  const plain = (colour) => (site) => !site.existing && colourOf(site) === colour;
  const stays = some((site) => site.change === "moves slightly") ? "Stays, or moves slightly" : "Stays";
  const ordinary = contours.length ? "Activity centre" : `${some((site) => site.existing) ? "New site" : "Site"}, ${SIZED}`;
  const largest = drawnTransfers.length < data.transferCount - data.transfers.filter(({ to }) => !to).length ? ` (the ${drawnTransfers.length} largest transfers)` : "";
  const inked = plan.inks.length > 0;
  return [
    inked && some((site) => !site.existing) && legendItem("site", `Site, ${SIZED}`, plan.inks[0]),
    !inked && some(plain(MUTED)) && legendItem("site", data.changes.length ? `${stays} (${SIZED})` : ordinary, MUTED),
    !inked && some(plain(ORANGE)) && legendItem("site", contrasts ? "Moves" : ordinary, ORANGE),
    some((site) => site.existing) && legendItem("existing", "Existing site"),
    some((site) => ringOf(site) === GREEN) && legendItem("ringed", "Opens", GREEN),
    some((site) => site.overloaded) && legendItem("ringed", "Overloaded", RED),
    shown.Changes && closing.length > 0 && legendItem("cross", "Closes", RED),
    shown.Candidates && closedCandidates().length > 0 && legendItem("cross", "Candidate, left closed", CLOSED),
    shown.Changes && some((site) => site.from) && legendItem("arrow", `Move from ${data.formerPlace ?? "today's place"}`, INK),
    shown.Transfers && legendItem("arrow", `Customers that change site${largest}`, BLUE),
  ];
}
