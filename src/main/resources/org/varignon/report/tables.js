
// Sortable tables, and the figures that describe a site.

const FIRST_ROWS = 100;
const LONGEST = data.measure === "distance" ? "Farthest" : "Longest";

/** A column of numbers. Rows without one show a dash. */
function numeric(label, rows, value, format) {
  const shown = format ?? formatFor(rows.map(value).filter(Number.isFinite));
  return { label, value, cell: (row) => (Number.isFinite(value(row)) ? shown(value(row)) : "–") };
}

const textual = (label, value, cell = value) => ({ label, value, cell, text: true });

function coordinateColumns() {
  if (!data.map) return [];
  if (data.map.geographic) {
    return [
      numeric("Latitude", sites, (site) => site.at[1], fixed(4)),
      numeric("Longitude", sites, (site) => site.at[0] - 360 * Math.round(site.at[0] / 360.000001), fixed(4)),
    ];
  }
  const [west, , east] = data.map.frame;
  const format = fixed(4 - Math.floor(Math.log10(east - west)));
  return data.coordinateNames
    .slice(0, 6)
    .map((name, axis) => numeric(name, sites, (site) => (site.place ?? site.at)[axis], format));
}

/** What the table and a site's details show; a figure that no site has is left out. */
const siteFigures = (() => {
  const total = sum(sites.map((site) => site.demand));
  const column = (label, value, format) => numeric(label, sites, value, format);
  const status = textual("Status", (site) => (site.existing ? "Existing" : "New"));
  return [
    ...(sites.some((site) => site.existing) ? [status] : []),
    column(`${capital(data.customer)}s`, (site) => site.customers),
    column("Demand", (site) => site.demand),
    column("Share", (site) => site.demand / total, percent),
    column("Load", (site) => site.total_load),
    column("Capacity used", (site) => (site.total_load ?? site.demand) / site.capacity, percent),
    column(withUnit("Shadow price"), (site) => site.price),
    column("Cost", (site) => site.cost),
    column(withUnit(`Mean ${data.measure}`), (site) => site.mean_distance),
    column(withUnit(LONGEST), (site) => site.max_distance),
    column(withUnit("Inbound"), (site) => site.inbound_distance),
    column("Fixed cost", (site) => site.fixed_cost),
    column("Unit cost", (site) => site.unit_cost),
    column(withUnit("Moved"), (site) => site.move),
    ...coordinateColumns(),
  ].filter((figure) => figure.text || sites.some((site) => Number.isFinite(figure.value(site))));
})();

function drawTable(container, columns, rows, isChosen = () => false) {
  const collator = new Intl.Collator("en", { numeric: true });
  const body = html("tbody");
  const note = html("p");
  const more = html("button", { type: "button", click: () => show(10 * limit) }, "Show more");
  const heads = columns.map((column, i) =>
    html("th", { scope: "col", "data-label": column.label, class: column.text ? "text" : "" },
      html("button", { type: "button", click: () => sortBy(column, heads[i]) }, column.label)));
  let order = rows;
  let limit;

  function show(count) {
    limit = count;
    const cells = (row) => columns.map((c) => html("td", { class: c.text ? "text" : "" }, c.cell(row)));
    body.replaceChildren();
    for (const row of order.slice(0, limit)) body.append(html("tr", { class: isChosen(row) ? "chosen" : "" }, cells(row)));
    note.textContent = `The first ${number(limit)} of ${number(rows.length)} rows.`;
    note.hidden = more.hidden = limit >= rows.length;
  }

  function sortBy(column, head) {
    const before = head.getAttribute("aria-sort");
    const rising = before ? before === "descending" : Boolean(column.text);
    const compare = column.text
      ? (a, b) => collator.compare(column.value(a), column.value(b))
      : (a, b) => (column.value(a) || 0) - (column.value(b) || 0);
    order = [...rows].sort((a, b) => (rising ? compare(a, b) : compare(b, a)));
    heads.forEach((other) => other.removeAttribute("aria-sort"));
    head.setAttribute("aria-sort", rising ? "ascending" : "descending");
    show(limit);
  }

  show(FIRST_ROWS);
  container.append(html("div", {}, html("table", {}, html("thead", {}, html("tr", {}, heads)), body)), note, more);
}

function drawSiteTable() {
  const link = (site) => html("button", { type: "button", title: "Show on the map", click: () => showSite(site) }, site.site);
  const near = sites[0].near ? [textual("Where", (site) => site.near)] : [];
  drawTable(byId("site-table"), [textual(capital(data.site), (site) => site.site, data.map && link), ...near, ...siteFigures], sites);
}

function drawChangeTable(changes) {
  const places = ["from", "to"].filter((end) => changes.some((change) => change[end]));
  drawTable(byId("change-table"), [
    textual(capital(data.site), (change) => change.site),
    textual("Change", (change) => capital(change.kind)),
    ...places.map((end) => textual(capital(end), (change) => change[end] || "–")),
    ...(changes[0].kind === "moves" ? [numeric(withUnit("Moved"), changes, (change) => change.distance)] : []),
  ], changes);
}

function drawFlowTable(flows) {
  drawTable(byId("flow-table"), [
    textual("From", (flow) => sites[flow[0]].site),
    textual("To", (flow) => sites[flow[1]].site),
    ...["Weight", withUnit("Distance"), "Cost"].map((label, i) => numeric(label, flows, (flow) => flow[2 + i])),
  ], flows);
}

function drawSweepTable(steps) {
  const total = numeric("Total cost", steps, (step) => step.totalCost);
  const gap = { label: data.aim === "cost" ? "Left to save, at most" : "Left to gain, at most", value: (step) => parseFloat(step.gap), cell: (step) => step.gap || "–" };
  drawTable(byId("sweep-table"), [
    textual("Sites", (step) => `${step.k}${data.cutShort.includes(step.k) ? " (cut short)" : ""}`),
    numeric("Cost", steps, (step) => step.cost),
    ...(steps[0].totalCost !== steps[0].cost ? [total] : []),
    ...(data.aim === "coverage" ? [numeric("Covered", steps, (step) => step.value, percent)] : []),
    gap,
    numeric(withUnit(`Mean ${data.measure}`), steps, (step) => step.meanDistance),
    numeric(withUnit(LONGEST), steps, (step) => step.maxDistance),
  ], steps, (step) => step.k === sites.length);
}

drawSiteTable();
if (data.flows.length) drawFlowTable(data.flows);
if (data.changes.length) drawChangeTable(data.changes);
if (data.sweep) drawSweepTable(data.sweep);
