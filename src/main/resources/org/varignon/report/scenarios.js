
// How full each site is in each scenario: a grid of shaded cells, with the fullest sites first.

/** A site that uses this share of its capacity, which is shown as 99%, counts as full. */
const FULL = 0.985;

/** So many sites are shown until the reader asks for all. */
const FIRST_SITES = 24;

function drawFullness({ names, ofCapacity, rows, siteCount }) {
  const figure = byId("scenarios").appendChild(html("figure", { id: "fullness", class: "table" }));
  const most = ofCapacity ? 1 : greatest(rows.map(([, loads]) => greatest(loads))) || 1;
  const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 }).format;
  const isOver = (value) => ofCapacity && value > 1 + 1e-6;
  // A site that is just over its capacity must not read as 100%.
  const text = (value) => (ofCapacity ? `${Math.max(isOver(value) ? 101 : 0, Math.round(100 * value))}%` : compact(value));
  const shade = (share) => `hsl(204 62% ${97 - 42 * share * share}%)`;
  const colour = (value) => (isOver(value) ? RED : ofCapacity && value >= FULL ? "#f0a35e" : shade(value / most));
  const key = (value, label = text(value)) => legendItem("swatch", label, colour(value));
  let limit = rows.length > FIRST_SITES + FEW_ROWS / 2 ? FIRST_SITES : rows.length;

  function draw() {
    const shown = rows.slice(0, limit);
    const room = figure.clientWidth;
    const side = Math.min(0.3 * room, 14 + 6.8 * greatest(shown.map(([site]) => siteTitle({ site }).length)));
    const width = Math.min(130, (room - side - 44) / names.length);
    const upright = width < 80 && 6.8 * greatest(names.map((name) => name.length)) + 4 > width;
    const stride = Math.ceil(14 / width);
    const line = (kind, label, cells, peak) =>
      html("div", { class: kind, role: "row", style: `grid-template-columns: ${side}px repeat(${names.length}, ${width}px) 44px` },
        html("span", { class: "name", role: "rowheader", title: label }, label), cells, html("b", { role: "cell" }, peak));
    const heads = names.map((name, at) => html("span", { role: "columnheader", title: name }, html("i", {}, at % stride ? "" : name)));
    const cell = (site) => (value, at) =>
      html("span", { class: isOver(value) ? "over" : "", role: "cell", style: `background: ${colour(value)}`, title: `${site} in ${names[at]}: ${text(value)}` }, width >= 34 ? text(value) : "");
    const title = ofCapacity ? "Capacity used in each scenario" : "Load in each scenario";
    const keys = ofCapacity ? [key(0.25), key(0.5), key(0.75), key(0.95), key(1, "Full (99% or more)")] : [0.25, 0.5, 0.75, 1].map((share) => key(share * most));
    figure.replaceChildren(
      html("h3", {}, title),
      html("ul", { class: "legend" }, keys, rows.some(([, loads]) => loads.some(isOver)) ? key(2, "Over capacity") : []),
      html("div", { class: width < 8 ? "dense" : "", role: "table", "aria-label": title },
        line(upright ? "heads upright" : "heads", "", heads, "Most"),
        shown.map(([site, loads]) => line("", siteTitle({ site }), loads.map(cell(siteTitle({ site }))), text(greatest(loads))))),
      ...(limit < siteCount ? [html("p", {}, `The ${number(limit)} fullest of ${number(siteCount)} sites. scenario-sites.csv has all.`)] : []),
      ...(limit < rows.length ? [html("button", { type: "button", click: showMore }, "Show more")] : []));
  }

  function showMore() {
    limit = Math.min(rows.length, 10 * limit);
    draw();
  }

  onLayout(draw);
}

if (data.scenarios) drawFullness(data.scenarios);
