
// The map and its layers. Leaflet pans and zooms a plane, whose units follow x and y.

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
  _destroyContainer() {
    this._container.remove();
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
  ...(plan.territories.length && { Territories: !contours.length && !data.map.held }),
  ...(zones.length && { Zones: true }),
  ...(roads.length && { Roads: true }),
  Demand: true,
  ...(data.flows.length && { Flows: true }),
  ...(plan.suppliers.length && { Suppliers: true }),
  ...((closing.length || sites.some((site) => site.from)) && { Changes: true }),
  ...(drawnTransfers.length && { Transfers: true }),
  ...(data.candidates.length && { Candidates: data.candidates.length <= 100 }),
  Names: true,
  ...(geographic && { Towns: true }),
  ...(data.map.tiles && { "Street map": false }),
};
const supplierNames = plan.suppliers.map(({ name, at }) => ({ site: name, at, radius: SUPPLIER_RADIUS }));
let field = null;
let selected = null;

function paintBase(pen, view) {
  paintGround(pen, view);
  paintStreets(pen, view);
  if (field) field.paint(pen, view);
  else if (shown.Territories && !shown["Home range"]) paintNearDemand(pen, view, paintTerritories);
  if (shown["Home range"] && !field) paintContours(pen, view);
  if (!streets.drawn) paintCountries(pen, view, Boolean(field || shown["Home range"]));
  if (shown.Territories) paintNearDemand(pen, view, paintTerritoryBorders);
  if (shown["Home range"] && field) contours.forEach(({ rings }) => stroke(pen, pathOf(rings, view, true), BLUE, 2));
  if (shown.Zones) paintZones(pen, view);
  if (shown.Roads) paintRoads(pen, view);
  if (shown.Demand) paintDemand(pen, view);
  if (shown.Flows) paintFlows(pen, view);
  if (shown.Suppliers) paintSupplies(pen, view);
  if (data.map.tiles) describeStreets();
}

function paintMarkers(pen, view) {
  for (const [site, { options }] of markers) {
    const disc = circle(view.x(site.at[0]), view.y(site.at[1]), radiusOf(site));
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
  if (selected) stroke(pen, circle(view.x(selected.at[0]), view.y(selected.at[1]), reachOf(selected) + 1.5), INK, 2);
  if (shown.Suppliers) paintSuppliers(pen, view);
  const arrows = [...(shown.Transfers ? paintTransfers(pen, view) : []), ...(shown.Changes ? paintMoves(pen, view) : [])];
  const closed = crosses();
  paintRings(pen, view);
  paintCrosses(pen, view, closed);
  const spots = [...plan.ranked, ...closed, ...(shown.Suppliers ? supplierNames : [])];
  const avoided = [...arrows, ...(data.map.trueToScale ? [paintScale(pen, view)] : [])];
  const taken = paintNames(pen, view, spots, (spot) => spot.radius ?? reachOf(spot), shown.Names, avoided).concat(avoided);
  if (shown.Towns && !streets.drawn) paintTowns(pen, view, [...taken, [0, 0, 42, view.height], [view.width - 50, 0, view.width, 80]]);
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

const renderer = packedPlans.at(-1).sites.length > 2000 ? L.canvas({ tolerance: 3 }) : L.svg();

function addMarkers() {
  const { inks } = plan;
  const weight = plan.sites.length > 300 ? 0.6 : 1.5;
  return new Map(plan.ranked.map((site) => {
    const ink = inks.length ? inks[plan.sites.indexOf(site)] : null;
    const look = site.existing ? { color: ink ?? ringOf(site) ?? INK, fillColor: "#fff", weight: 2 * weight } : { color: ink ? INK : "#fff", fillColor: ink ?? colourOf(site), weight };
    const className = site.existing ? "marker existing" : "marker";
    const marker = L.circleMarker(toLatLng(site.at), { ...look, className, renderer, fillOpacity: 1, bubblingMouseEvents: false, radius: radiusOf(site) });
    marker.on("click", () => select(site));
    return [site, marker.addTo(map)];
  }));
}

/** The view to keep: a box that gets a margin, or the very bounds to which the reader moved the map. */
let wanted = null;
let fitting = false;

function fit(view) {
  wanted = view;
  fitting = true;
  map.invalidateSize({ animate: false });
  if (view.bounds) {
    map.fitBounds(view.bounds, { animate: false });
  } else {
    const box = spanOf(view.box) > 0 ? view.box : frame;
    const margin = geographic && box[2] - box[0] > 300 ? 0 : Math.min(40, 0.05 * map.getSize().x);
    map.fitBounds([toLatLng(box.slice(0, 2)), toLatLng(box.slice(2))], { padding: [margin, margin], animate: false });
  }
  fitting = false;
}

function repaint() {
  baseLayer._update();
  topLayer._update();
  drawLegend();
}

fit({ box: home });
map.createPane("base").style.zIndex = 300;
map.createPane("top").style.zIndex = 500;
const baseLayer = new Painted({ pane: "base", padding: 0.15, paint: paintBase }).addTo(map);
const topLayer = new Painted({ pane: "top", padding: 0, paint: paintTop }).addTo(map);
let markers = addMarkers();
const resizeMarkers = () => markers.forEach((marker, site) => marker.setRadius(radiusOf(site)));
map.on("drag", () => topLayer._update());
map.on("zoomend resize", resizeMarkers);
map.on("moveend", () => {
  if (!fitting) wanted = { bounds: map.getBounds() };
});

// Paper, and a window of another size, show the view that the reader chose, or else the first one.
layouts.push(() => fit(wanted));
