
// The table of the groups, and the way to each group's plan. The address says which one is shown.

const overview = JSON.parse(byId("groups").textContent);
const groups = overview.rows.map((cells, number) => ({ number, ...Object.fromEntries(overview.fields.map((field, i) => [field, cells[i]])) }));
const hasPlan = (group) => group.status === "ok";
const planned = groups.filter(hasPlan);
const addressOf = (group) => `#${new URLSearchParams({ group: group.group })}`;

function drawGroups() {
  const wanted = byId("group-filter").value.trim().toLowerCase();
  const matching = groups.filter(({ group }) => group.toLowerCase().includes(wanted));
  const figure = (label, field, format) => numeric(label, groups, (group) => group[field], format);
  const trips = (label) => (overview.unit ? `${label} (${overview.unit})` : label);
  const columns = [
    textual("Group", ({ group }) => group, (group) => html("a", { href: addressOf(group) }, group.group)),
    planned.length < groups.length && textual("Status", ({ status }) => (status === "ok" ? "planned" : status.replace("_", " "))),
    figure("Customers", "customers"),
    figure("Demand", "demand"),
    figure("Sites", "k"),
    overview.aim === "coverage" && figure("Covered", "objective", (share) => percent(Math.floor(1000 * share) / 1000)),
    figure(overview.money ? "Total cost" : "Cost", "total_cost"),
    figure(trips(`Mean ${overview.measure}`), "mean_distance"),
    figure(trips(capital(overview.greatest)), "max_distance"),
    { ...figure("Proven gap", "gap"), cell: (group) => overview.gaps[group.number] || "–" },
  ];
  const rows = [...matching.filter((group) => !hasPlan(group)), ...matching.filter(hasPlan)];
  drawTable(byId("group-table"), withValues(columns.filter(Boolean), groups), rows, { classOf: (group) => (hasPlan(group) ? "" : "overloaded") });
  if (!rows.length) byId("group-table").append(html("p", {}, "No group has that in its name."));
}

/** The HTML of a group's plan, from its bundle. */
async function bodyOf(group) {
  const at = planned.indexOf(group);
  const packed = atob(document.querySelectorAll(".bundle")[Math.floor(at / overview.bundle)].textContent);
  const bytes = new Blob([Uint8Array.from(packed, (character) => character.charCodeAt(0))]);
  const bodies = await new Response(bytes.stream().pipeThrough(new DecompressionStream("deflate"))).json();
  return bodies[at % overview.bundle];
}

function drawBar(group) {
  const at = group.number;
  const step = (other, label) => (other ? html("a", { href: addressOf(other) }, label) : html("span", {}, label));
  byId("group-bar").replaceChildren(
    html("a", { href: "#" }, "← All groups"),
    html("strong", {}, `Group ${group.group}`),
    html("span", { class: "steps" }, step(groups[at - 1], "Previous"), `${number(at + 1)} of ${number(groups.length)}`, step(groups[at + 1], "Next")));
}

const overviewLayouts = layouts.length;
let shownMap = null;

/** Where the reader left the table. */
let tableScroll = 0;

async function followAddress() {
  const address = location.hash;
  const name = new URLSearchParams(address.slice(1)).get("group");
  const group = groups.find((each) => each.group === name);
  const body = group && hasPlan(group) ? await bodyOf(group) : "";
  if (address !== location.hash) return;
  if (!byId("overview").hidden) tableScroll = scrollY;
  shownMap?.remove();
  shownMap = onkeydown = null;
  layouts.length = overviewLayouts;
  byId("overview").hidden = Boolean(group);
  byId("group-bar").hidden = !group;
  // The same template as on the page of one plan has escaped all text in it.
  byId("group-plan").innerHTML = body;
  if (group) drawBar(group);
  if (body) shownMap = drawPlan();
  else if (group) byId("group-plan").append(html("h1", {}, "This group has no plan"), html("p", { class: "lead" }, group.message));
  scrollTo(0, group ? 0 : tableScroll);
}

history.scrollRestoration = "manual";
byId("group-filter").addEventListener("input", drawGroups);
addEventListener("hashchange", followAddress);
drawGroups();
followAddress();
