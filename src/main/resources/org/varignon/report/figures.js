
// The figures that describe sites, and the page's tables of them.

const GREATEST = capital(data.greatest);
const COST = `Cost (${data.costUnit})`;

const USED = data.scenarios ? "Capacity used at\u00a0peak" : "Capacity used";
const WORTH = "One\u00a0more\u00a0unit saves\u00a0(money)";

const closing = data.changes.filter(({ kind }) => kind === "closes");

/** The candidates that the plan on the page leaves closed, and that are not among today's sites. */
function closedCandidates() {
  const named = new Set([...current.sites, ...closing].map(({ site }) => site));
  return data.candidates.filter(({ site }) => !named.has(site));
}

function statusOf(site) {
  if (site.overloaded) return "Overloaded";
  if (site.change) return capital(site.change);
  if (site.existing) return "Existing";
  return sites.some(({ existing }) => existing) ? "New" : "–";
}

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
function siteFigures() {
  const rows = current.sites;
  const total = sum(rows.map((site) => site.demand)) + current.unserved;
  const column = (label, value, format) => numeric(label, rows, value, format);
  const totals = new Map(accounts().map((row) => [row.site, row.total]));
  const cost = current.money
    ? column("Total cost (money)", (site) => totals.get(site), fixed(current.money.decimals))
    : column(COST, (site) => site.cost);
  const differs = rows.some((site) => statusOf(site) !== statusOf(rows[0]) || site.overloaded);
  return withValues([
    ...(differs ? [textual("Status", statusOf)] : []),
    column(`${capital(data.customer)}s`, (site) => site.customers),
    ...(rows.some((site) => site.before !== site.demand) ? [column("Demand today", (site) => site.before)] : []),
    column("Demand", (site) => site.demand),
    column("Share", (site) => site.demand / total, percent),
    column("Demand not covered", (site) => site.uncovered),
    column(data.scenarios ? "Peak load" : "Load", (site) => site.total_load),
    column(USED, (site) => (site.total_load ?? site.demand) / site.capacity, percent),
    ...(data.scenarios ? [textual("Peak in", (site) => site.fullest_scenario)] : []),
    ...(rows.some((site) => site.price) ? [column(data.pricesAreDistances ? withUnit("Shadow price") : "Shadow price", (site) => site.price)] : []),
    column(WORTH, (site) => site.worth),
    cost,
    column(withUnit(`Mean ${data.measure}`), (site) => site.mean_distance),
    column(withUnit(GREATEST), (site) => site.max_distance),
    column(withUnit(`Inbound ${data.measure}`), (site) => site.inbound_distance),
    column(withUnit("Moved"), (site) => site.move),
    ...coordinateColumns(),
  ], rows);
}

/** The sites, each with the parts of its cost in money; none if the cost is just that of the trips. */
const accounts = () => (current.money?.rows ?? []).map((parts, i) => ({ site: current.sites[i], parts, total: sum(parts) }));

/** The columns of those parts. One that no site has is left out, and so is the only one. */
function partFigures(rows) {
  if (!rows.length) return [];
  const format = fixed(current.money.decimals);
  const parts = current.money.parts
    .map((label, part) => numeric(label, rows, (row) => row.parts?.[part], format))
    .filter((column) => rows.some(column.value));
  return parts.length > 1 ? parts : [];
}

/** A site's name, which leads to the map if there is one. */
function linkTo(site) {
  const click = ({ currentTarget }) => showSite(site, currentTarget);
  return data.map ? html("button", { type: "button", title: "Show on the map", click }, site.site) : site.site;
}

function drawSiteTable() {
  const near = sites[0].near ? [places((site) => site.near)] : [];
  const columns = [textual(capital(data.site), (site) => site.site, linkTo), ...near, ...siteFigures()];
  drawTable(byId("site-table"), columns, current.sites, { classOf: (site) => (site.overloaded ? "overloaded" : "") });
}

function drawMoneyTable() {
  const rows = accounts();
  const parts = partFigures(rows);
  const rest = Object.entries(current.money?.rest ?? {}).map(([label, total]) => ({ label, total }));
  byId("money").hidden = !parts.length && !rest.length;
  if (byId("money").hidden) return;
  const all = { label: "All sites", parts: current.money.parts.map((_, part) => sum(rows.map((row) => row.parts[part]))), total: sum(rows.map((row) => row.total)) };
  const others = [...rest, { label: "The plan", total: all.total + sum(rest.map(({ total }) => total)) }];
  const name = textual(capital(data.site), (row) => row.site.site, (row) => row.label ?? linkTo(row.site));
  const total = numeric("Total cost", rows, (row) => row.total, fixed(current.money.decimals));
  drawTable(byId("money-table"), [name, ...parts, total], rows, { totals: [all, ...(rest.length ? others : [])] });
}

/** A share as a percentage, with a bar beside it. */
const gauge = (share) => html("span", { class: "gauge" }, html("span", { class: "meter" }, html("span", { style: `width: ${100 * Math.min(1, share)}%` })), percent(share));

function drawSupplierTable() {
  const rows = current.supplies;
  byId("suppliers").hidden = !rows.length;
  const money = (label, value) => (rows.some(value) ? [numeric(label, rows, value)] : []);
  drawTable(byId("supplier-table"), withValues([
    textual("Supplier", (row) => row.name),
    ...(rows[0]?.product ? [textual("Product", (row) => row.product)] : []),
    numeric("Sends", rows, (row) => row.demand),
    numeric(USED, rows, (row) => row.load, gauge),
    numeric("Capacity", rows, (row) => row.capacity),
    ...money(WORTH, (row) => row.worth || null),
    ...money("Inbound (money)", (row) => row.freight),
    ...money("Goods\u00a0and\u00a0fixed cost\u00a0(money)", (row) => row.cost),
  ], rows), rows, { classOf: (row) => (row.load > 1 + 1e-6 ? "overloaded" : "") });
}

function drawCandidateTable() {
  const rows = closedCandidates();
  byId("candidates").hidden = !rows.length;
  drawTable(byId("candidate-table"), withValues([
    textual("Candidate", (row) => row.site),
    ...(data.map ? [places((row) => row.near)] : []),
    numeric("Capacity", rows, (row) => row.capacity),
    numeric("Site cost if open", rows, (row) => row.fixed_cost),
  ], rows), rows, { first: FEW_ROWS });
}

function drawChangeTable(changes) {
  const where = (change) => [...new Set([change.from, change.to])].filter(Boolean).join(" → ");
  const demand = formatFor(changes.flatMap((change) => [change.before, change.after]));
  drawTable(byId("change-table"), withValues([
    textual(capital(data.site), (change) => change.site),
    textual("Change", (change) => capital(change.kind)),
    numeric("Demand today", changes, (change) => change.before, demand),
    numeric("Demand in the plan", changes, (change) => change.after, demand),
    numeric(withUnit("Moved"), changes, (change) => change.distance),
    ...(data.map ? [places(where)] : []),
  ], changes), changes, { first: 2 * FEW_ROWS });
}

function drawTransferTable(transfers) {
  drawTable(byId("transfer-table"), [
    textual("From site", (transfer) => siteTitle({ site: transfer.from })),
    textual("To site", (transfer) => siteTitle({ site: transfer.to || "(unserved)" })),
    numeric("Customers", transfers, (transfer) => transfer.customers),
    numeric("Demand", transfers, (transfer) => transfer.demand),
  ], transfers, { first: FEW_ROWS });
  if (data.transferCount > transfers.length) {
    byId("transfer-table").append(html("p", {}, `The page holds the largest of ${number(data.transferCount)} transfers.`));
  }
}

function drawFlowTable(flows) {
  drawTable(byId("flow-table"), [
    textual("From", (flow) => sites[flow[0]].site),
    textual("To", (flow) => sites[flow[1]].site),
    ...["Weight", withUnit("Distance"), COST].map((label, i) => numeric(label, flows, (flow) => flow[2 + i])),
  ], flows);
}

function drawSweepTable(steps) {
  const total = numeric("Total cost", steps, (step) => step.totalCost);
  const gap = { label: data.aim === "cost" ? "Left to save, at most" : "Left to gain, at most", value: (step) => parseFloat(step.gap), cell: (step) => step.gap || "–" };
  drawTable(byId("sweep-table"), [
    textual("Sites", (step) => `${step.k}${data.cutShort.includes(step.k) ? " (cut short)" : ""}`),
    numeric(COST, steps, (step) => step.cost),
    ...(steps.some((step) => step.totalCost !== step.cost) ? [total] : []),
    ...(data.aim === "cost" && steps.some((step) => step.unserved) ? [numeric("Unserved demand", steps, (step) => step.unserved)] : []),
    ...(data.aim === "coverage" ? [numeric("Covered", steps, (step) => step.value, percent)] : []),
    gap,
    numeric(withUnit(`Mean ${data.measure}`), steps, (step) => step.meanDistance),
    numeric(withUnit(GREATEST), steps, (step) => step.maxDistance),
  ], steps, { classOf: (step) => (step.k === current.sites.length ? "chosen" : "") });
}

/** Draws the tables that follow the plan on the page. */
function drawPlanTables() {
  drawSiteTable();
  drawSupplierTable();
  drawMoneyTable();
  drawCandidateTable();
  if (data.sweep) drawSweepTable(data.sweep);
}

drawPlanTables();
if (data.flows.length) drawFlowTable(data.flows);
if (data.changes.length) drawChangeTable(data.changes);
if (data.transfers.length) drawTransferTable(data.transfers);
