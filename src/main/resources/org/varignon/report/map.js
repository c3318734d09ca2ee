
// The map and its controls. Leaflet pans and zooms a plane, whose units follow x and y.

const toLatLng = ([x, y]) => L.latLng((y - frame[1]) * unitsPerY, (x - frame[0]) * unitsPerX);

const map = L.map("map", {
  crs: L.CRS.Simple,
  minZoom: geographic ? Math.log2(300 / (360 * unitsPerX)) : -2,
  maxZoom: 16,
  zoomSnap: 0,
  zoomControl: false,
  attributionControl: false,
  // Until the reader clicks the map, the wheel scrolls the page.
  scrollWheelZoom: false,
  trackResize: false,
});
L.control.zoom({ position: "topright" }).addTo(map);
map.on("focus click", () => map.scrollWheelZoom.enable());
map.on("blur", () => map.scrollWheelZoom.disable());

/** A canvas that Leaflet moves and scales with the map, and that is painted when the map rests. */
const Painted = L.Renderer.extend({
  _initContainer() {
    this._container = html("canvas", { class: "painted" });
  },
  _update() {
    if (map._animatingZoom && this._bounds) return;
    L.Renderer.prototype._update.call(this);
    const { x: width, y: height } = this._bounds.getSize();
    const corner = this._bounds.min.add(map.getPixelOrigin());
    const zoom = 2 ** map.getZoom();
    const view = {
      width,
      height,
      x: (x) => (x - frame[0]) * unitsPerX * zoom - corner.x,
      y: (y) => (frame[1] - y) * unitsPerY * zoom - corner.y,
      xAt: (pixel) => frame[0] + (pixel + corner.x) / zoom / unitsPerX,
      yAt: (pixel) => frame[1] - (pixel + corner.y) / zoom / unitsPerY,
    };
    const canvas = this._container;
    const density = isPrinting() ? 3 : devicePixelRatio;
    L.DomUtil.setPosition(canvas, this._bounds.min);
    Object.assign(canvas, { width: density * width, height: density * height });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    const pen = canvas.getContext("2d");
    pen.scale(density, density);
    if (width > 0 && height > 0) this.options.paint(pen, view);
  },
});

const shown = {
  ...(contours.length && { "Home range": true }),
  ...(plan.territories.length && { Territories: !contours.length }),
  ...(zones.length && { Zones: true }),
  ...(roads.length && { Roads: true }),
  Demand: true,
  ...(data.flows.length && { Flows: true }),
  ...(plan.suppliers.length && { Suppliers: true }),
  ...(sites.some((site) => site.from) && { Moves: true }),
  Names: true,
  ...(geographic && { Towns: true }),
  ...(data.map.tiles && { "Street map": false }),
};
const supplierNames = plan.suppliers.map(({ name, at }) => ({ site: name, at, radius: SUPPLIER_RADIUS }));
let field = null;
let selected = null;

function paintBase(pen, view) {
  paintGround(pen, view);
  if (shown["Street map"]) paintStreets(pen, view);
  if (field) field.paint(pen, view);
  else if (shown.Territories && !shown["Home range"]) paintNearDemand(pen, view, paintTerritories);
  if (shown["Home range"] && !field) paintContours(pen, view);
  if (!shown["Street map"]) paintCountries(pen, view, Boolean(field || shown["Home range"]));
  if (shown.Territories) paintNearDemand(pen, view, paintTerritoryBorders);
  if (shown["Home range"] && field) contours.forEach(({ rings }) => stroke(pen, pathOf(rings, view, true), BLUE, 2));
  if (shown.Zones) paintZones(pen, view);
  if (shown.Roads) paintRoads(pen, view);
  if (shown.Demand) paintDemand(pen, view);
  if (shown.Flows) paintFlows(pen, view);
  if (shown.Suppliers) paintSupplies(pen, view);
  if (shown.Moves) paintMoves(pen, view);
}

function paintMarkers(pen, view) {
  for (const [site, { options }] of markers) {
    const disc = new Path2D();
    disc.arc(view.x(site.at[0]), view.y(site.at[1]), radiusOf(site), 0, 2 * Math.PI);
    flood(pen, disc, options.fillColor);
    stroke(pen, disc, options.color, options.weight);
  }
}

function paintTop(pen, view) {
  if (isPrinting()) {
    // Chromium prints a canvas opaque, so on paper the top one carries all that lies below it.
    pen.save();
    paintBase(pen, view);
    pen.restore();
    paintMarkers(pen, view);
  }
  if (selected && shown.Territories) stroke(pen, pathOf(plan.territories[plan.sites.indexOf(selected)] ?? [], view, true), INK, 2);
  if (shown.Suppliers) paintSuppliers(pen, view);
  const spots = [...plan.ranked, ...(shown.Suppliers ? supplierNames : [])];
  const taken = paintNames(pen, view, spots, (spot) => spot.radius ?? radiusOf(spot), shown.Names);
  if (data.map.trueToScale) taken.push(paintScale(pen, view));
  if (shown.Towns && !shown["Street map"]) paintTowns(pen, view, [...taken, [0, 0, 42, view.height], [view.width - 50, 0, view.width, 80]]);
  paintAxes(pen, view);
}

/** Markers have areas that follow load, and shrink when there are many on a small map. */
function radiusOf(site) {
  if (contours.length) return 5;
  const { x, y } = map.getSize();
  const room = Math.sqrt((x * y) / plan.sites.length) * Math.max(1, 2 ** ((map.getZoom() - 2) / 2));
  const largest = Math.min(clamp(0.11 * room, 2.5, 17), Math.max(11, 0.55 * plan.spacing * 2 ** map.getZoom()));
  return Math.max(largest * Math.sqrt(site.demand / (plan.ranked[0].demand || 1)), Math.min(4, 0.6 * largest));
}

function detailsOf(site) {
  const rows = siteFigures.map((figure) => html("div", {}, html("dt", {}, figure.label), html("dd", {}, figure.cell(site))));
  return html("div", { class: "popup" }, html("h3", {}, siteTitle(site)), site.near ? html("p", {}, site.near) : [], html("dl", { class: "facts" }, rows));
}

const renderer = packedPlans.at(-1).sites.length > 2000 ? L.canvas({ tolerance: 3 }) : L.svg();

function addMarkers() {
  const { inks } = plan;
  const weight = plan.sites.length > 300 ? 0.6 : 1.5;
  return new Map(plan.ranked.map((site) => {
    const ink = inks.length ? inks[plan.sites.indexOf(site)] : null;
    const look = site.existing ? { color: ink ?? INK, fillColor: "#fff", weight: 2 * weight } : { color: ink ? INK : "#fff", fillColor: ink ?? ORANGE, weight };
    const className = site.existing ? "marker existing" : "marker";
    const marker = L.circleMarker(toLatLng(site.at), { ...look, className, renderer, fillOpacity: 1, radius: radiusOf(site) });
    marker.bindPopup(() => detailsOf(site), { minWidth: 220, offset: [0, 0] });
    marker.on("popupopen popupclose", ({ type }) => {
      selected = type === "popupopen" ? site : null;
      topLayer._update();
    });
    return [site, marker.addTo(map)];
  }));
}

/** Puts another plan of the sweep on the map. */
function showPlan(packed) {
  markers.forEach((marker) => marker.remove());
  plan = unpack(packed);
  markers = addMarkers();
  field &&= fieldLayer(byId("measure").value, dots, home);
  describePlan(packed);
  repaint();
}

function describePlan(packed) {
  const step = data.sweep.find(({ k }) => k === packed.sites.length);
  const unit = data.unit && ` ${data.unit}`;
  const aim = data.aim === "coverage" ? `${percent(step.value)} covered` : `${LONGEST.toLowerCase()} ${number(step.maxDistance)}${unit}`;
  const cost = `${step.totalCost === step.cost ? "cost" : "total cost"} ${number(step.totalCost)}`;
  const note = packed === recommended ? ". The rest of this page is about this plan." : "";
  byId("plan-slider").value = packedPlans.indexOf(packed);
  byId("plan-figures").replaceChildren(
    html("strong", {}, `${step.k} ${step.k === 1 ? "site" : "sites"}`),
    `: mean ${number(step.meanDistance)}${unit}, ${aim}, ${cost}${note}`);
}

function drawSwitch() {
  const input = ({ target }) => showPlan(packedPlans[target.value]);
  byId("switch").append(
    html("label", { for: "plan-slider" }, "Number of sites"),
    html("input", { id: "plan-slider", type: "range", min: 0, max: packedPlans.length - 1, input }),
    html("output", { id: "plan-figures" }));
  describePlan(recommended);
}

function showSite(site) {
  if (plan.sites !== sites) showPlan(recommended);
  byId("map").scrollIntoView({ block: "center" });
  map.panInside(toLatLng(site.at), { animate: false, padding: [40, 40] });
  markers.get(site).openPopup();
}

/** What the map was last fitted to; null once the reader has moved it. */
let fitted = null;

function fit(wanted) {
  const box = spanOf(wanted) > 0 ? wanted : frame;
  const margin = geographic && box[2] - box[0] > 300 ? 0 : Math.min(40, 0.05 * map.getSize().x);
  map.fitBounds([toLatLng(box.slice(0, 2)), toLatLng(box.slice(2))], { padding: [margin, margin], animate: false });
  fitted = wanted;
}

/** Says so when some demand is out of view. */
function outOfView() {
  const bounds = map.getBounds().pad(0.01);
  const hidden = dotWeights.filter((_, i) => !bounds.contains(toLatLng([dots[2 * i], dots[2 * i + 1]])));
  const share = sum(hidden) / sum(dotWeights);
  const amount = share < 0.01 ? "Under 1%" : `About ${Math.round(100 * share)}%`;
  return hidden.length > 0 && html("li", { class: "aside" }, `${amount} of the demand is outside this view`);
}

function drawLegend() {
  const existing = plan.sites.filter((site) => site.existing).length;
  const items = [
    existing < plan.sites.length && legendItem("site", contours.length ? "Activity centre" : `${existing ? "New site" : "Site"}, sized by load`),
    existing > 0 && legendItem("existing", "Existing site"),
    shown.Demand && legendItem("demand", contours.length ? "Point" : plan.inks.length ? "Demand, in the colour of its site" : "Demand"),
    shown.Roads && legendItem("line", "Main road", "#b4bcc4"),
    shown.Territories && plan.territories.length > 0 && !field && !shown["Home range"] && legendItem("territory", "Territory"),
    ...zones.map(({ label, colour }) => shown.Zones && legendItem("zone", label, colour)),
    ...contours.map(({ label }, i) => shown["Home range"] && !field && legendItem("swatch", `${label} contour`, contourColour(i))),
    shown.Flows && legendItem("line", "Flow, as wide as its weight", BLUE),
    shown.Suppliers && legendItem("supplier", "Supplier", PURPLE),
    shown.Moves && legendItem("dashed", "Move from the starting place"),
    field?.legend,
    outOfView(),
  ];
  byId("legend").replaceChildren(...items.filter(Boolean));
}

function repaint() {
  baseLayer._update();
  topLayer._update();
  drawLegend();
}

function drawToolbar() {
  const toolbar = byId("toolbar");
  for (const name of Object.keys(shown)) {
    const box = html("input", { type: "checkbox" });
    box.addEventListener("change", () => {
      shown[name] = box.checked;
      repaint();
    });
    box.checked = shown[name];
    toolbar.append(html("label", {}, box, name === "Demand" && contours.length ? "Points" : name));
  }
  if (data.map.metric) {
    const choices = [["", "None"], ["probability", "Membership probability"], ["jointDistance", "Joint distance"], ["uncertainty", "Classification uncertainty"]];
    // With one site the probability and the uncertainty are 1 everywhere.
    const useful = choices.filter(([value]) => packedPlans.at(-1).sites.length > 1 || value === "" || value === "jointDistance");
    const select = html("select", { id: "measure" }, useful.map(([value, label]) => html("option", { value }, label)));
    select.addEventListener("change", () => {
      field = select.value ? fieldLayer(select.value, dots, home) : null;
      repaint();
    });
    toolbar.append(html("details", {}, html("summary", {}, "Diagnostics"), html("label", {}, "Contours", select)));
  }
  toolbar.append(html("button", { type: "button", click: () => fit(extent) }, "Show all"));
}

fit(home);
map.createPane("base").style.zIndex = 300;
map.createPane("top").style.zIndex = 500;
const baseLayer = new Painted({ pane: "base", padding: 0.15, paint: paintBase }).addTo(map);
const topLayer = new Painted({ pane: "top", padding: 0, paint: paintTop }).addTo(map);
let markers = addMarkers();
const resizeMarkers = () => markers.forEach((marker, site) => marker.setRadius(radiusOf(site)));
map.on("drag", () => topLayer._update());
map.on("zoomend resize", resizeMarkers);
map.on("dragstart zoomstart", () => (fitted = null));
map.on("moveend", drawLegend);
drawToolbar();
if (packedPlans.length > 1) drawSwitch();
drawLegend();

// Paper shows the view that the reader chose, or the first one if they chose none.
layouts.push(() => {
  const [bounds, box] = [map.getBounds(), fitted];
  map.invalidateSize({ animate: false });
  if (box) fit(box);
  else map.fitBounds(bounds, { animate: false });
});
