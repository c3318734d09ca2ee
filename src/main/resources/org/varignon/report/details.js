
// The details of one site. They lie over the map where it has room, and otherwise below it.

const panel = byId("details");

/** What had the focus before the details took it. */
let opener = null;

function detailsOf(site) {
  const fact = (row) => (figure) => html("div", {}, html("dt", {}, figure.label), html("dd", {}, figure.cell(row)));
  const rows = accounts();
  const account = rows.find((row) => row.site === site);
  const parts = partFigures(rows).map((part) => ({ ...part, label: `${part.label} (money)` }));
  const facts = [...withValues(siteFigures(), [site]).map(fact(site)), ...parts.map(fact(account))];
  return html("div", { class: "popup" },
    html("h3", {}, siteTitle(site)),
    site.near ? html("p", {}, site.near) : [],
    html("dl", { class: "facts" }, facts),
    html("button", { type: "button", "aria-label": "Close the details", click: closeDetails }, "×"));
}

/** Shows the details of a site, or with null of none. */
function select(site) {
  selected = site;
  opener = null;
  panel.replaceChildren(...(site ? [detailsOf(site)] : []));
  panel.hidden = !site;
  if (site) {
    const covered = getComputedStyle(panel).position === "absolute" ? panel.offsetLeft + panel.offsetWidth : 0;
    map.panInside(toLatLng(site.at), { animate: false, paddingTopLeft: [covered + 25, 25], paddingBottomRight: [25, 25] });
    panel.scrollIntoView({ block: "nearest" });
  }
  topLayer._update();
}

/** Leads from a site's name to the map. The focus follows, and comes back when the details close. */
function showSite(site, from) {
  byId("stage").scrollIntoView({ block: "center" });
  select(site);
  opener = from;
  panel.focus({ preventScroll: true });
}

function closeDetails() {
  const back = opener ?? (panel.contains(document.activeElement) ? byId("map") : null);
  select(null);
  back?.focus();
}

map.on("click", () => select(null));
onkeydown = ({ key }) => void (key === "Escape" && selected && closeDetails());
