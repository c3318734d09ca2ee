
// What stands around the map: its legend, its switches, and a sweep's slider.

/** A browser that comes back to the page would restore the controls, but not what they control. */
const FORGETFUL = { autocomplete: "off" };

/** Says so when some demand is out of view. */
function outOfView() {
  const bounds = map.getBounds().pad(0.01);
  const hidden = dotWeights.filter((_, i) => !bounds.contains(toLatLng([dots[2 * i], dots[2 * i + 1]])));
  const share = sum(hidden) / sum(dotWeights);
  const amount = share < 0.01 ? "Under 1%" : `About ${Math.round(100 * share)}%`;
  return hidden.length > 0 && html("li", { class: "aside" }, `${amount} of the demand is outside this view`);
}

function drawLegend() {
  const items = [
    ...siteLegend(),
    shown.Demand && legendItem("demand", contours.length ? "Point" : plan.inks.length ? (current.demandLabel ?? "Demand, in the colour of its site") : "Demand"),
    shown.Demand && plan.dotsUncovered.includes(1) && legendItem("square", data.aim === "coverage" ? "Demand that is not covered" : "Unserved demand", RED),
    shown.Roads && legendItem("line", "Main road", "#b4bcc4"),
    shown.Territories && plan.territories.length > 0 && !field && !shown["Home range"] && legendItem("territory", data.map.held ? "Where a new customer would go" : "Territory"),
    ...zones.map(({ label, colour }) => shown.Zones && legendItem("zone", label, colour)),
    ...contours.map(({ label }, i) => shown["Home range"] && !field && legendItem("swatch", `${label} contour`, contourColour(i))),
    shown.Flows && legendItem("line", "Flow, as wide as its weight", BLUE),
    ...(shown.Suppliers ? products.slice(0, PRODUCT_COLOURS.length) : []).map((product) => legendItem("supplier", product ? `Supplier of ${product}` : "Supplier", colourOfProduct(product))),
    shown.Suppliers && products.length > PRODUCT_COLOURS.length && legendItem("supplier", "Supplier of another product", MUTED),
    shown.Suppliers && plan.suppliers.some(({ sites }) => !sites.length) && legendItem("supplier idle", "Supplier that sends nothing", MUTED),
    shown.Suppliers && legendItem("line", "Inbound flow, as wide as its weight", products.length > 1 ? MUTED : PURPLE),
    field?.legend,
    outOfView(),
  ];
  byId("legend").replaceChildren(...items.filter(Boolean));
}

function drawToolbar() {
  const toolbar = byId("toolbar");
  for (const name of Object.keys(shown)) {
    const box = html("input", { type: "checkbox", ...FORGETFUL });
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
    const menu = html("select", { id: "measure", ...FORGETFUL }, useful.map(([value, label]) => html("option", { value }, label)));
    menu.addEventListener("change", () => {
      field = menu.value ? fieldLayer(menu.value, dots, home) : null;
      repaint();
    });
    toolbar.append(html("details", {}, html("summary", {}, "Diagnostics"), html("label", {}, "Contours", menu)));
  }
  toolbar.append(html("button", { type: "button", click: () => fit({ box: extent }) }, "Show all"));
}

/** Puts another plan on the map, which must then be painted again. */
function turnMap(packed) {
  select(null);
  markers.forEach((marker) => marker.remove());
  current = packed;
  plan = unpack(packed);
  markers = addMarkers();
}

/** Turns the whole page to another plan of the sweep. */
function showPlan(packed) {
  turnMap(packed);
  field &&= fieldLayer(byId("measure").value, dots, home);
  // The slider stays under the reader's hand, though the headline above it changes its height.
  const top = byId("switch").getBoundingClientRect().top;
  for (const part of document.querySelectorAll("[data-sites]")) part.hidden = Number(part.dataset.sites) !== packed.sites.length;
  scrollBy(0, byId("switch").getBoundingClientRect().top - top);
  describePlan(packed);
  drawPlanTables();
  drawDistances();
  drawLoads();
  repaint();
}

function describePlan(packed) {
  const count = packed.sites.length;
  byId("plan-slider").value = packedPlans.indexOf(packed);
  byId("plan-figures").replaceChildren(
    html("strong", {}, `${count} ${count === 1 ? "site" : "sites"}`),
    packed === recommended ? ": the plan in the folder" : `: the folder has the plan with ${sites.length}`);
}

function drawSwitch() {
  const input = ({ target }) => showPlan(packedPlans[target.value]);
  byId("switch").append(
    html("label", { for: "plan-slider" }, "Number of sites"),
    html("input", { id: "plan-slider", type: "range", min: 0, max: packedPlans.length - 1, input, ...FORGETFUL }),
    html("output", { id: "plan-figures" }));
  describePlan(recommended);
}

map.on("moveend", drawLegend);
drawToolbar();
if (packedPlans.length > 1) drawSwitch();
drawLegend();
