
// The page of a comparison: the choice of its bridge, and its charts.

for (const part of document.querySelectorAll(".charts, figure.map, #bridge-choice")) part.hidden = false;
for (const scroller of document.querySelectorAll(".scroller")) scroller.replaceWith(...withScrollHint(scroller.firstElementChild));
byId("plans").querySelectorAll("tbody tr")[data.cheapest]?.classList.add("chosen");

/** A long name loses its middle, for names that are alike differ at either end. */
const shortened = (name, most) => (name.length > most ? `${name.slice(0, most / 2 - 1)}…${name.slice(-most / 2)}` : name);

/** The plans at the two ends of the bridge. Choosing the other end's plan swaps them. */
const bridgeEnds = [0, data.challenger];
const bridgeMenus = ["From", "to"].map((label, end) => {
  const change = ({ target }) => {
    if (target.selectedIndex === bridgeEnds[1 - end]) bridgeEnds.reverse();
    else bridgeEnds[end] = target.selectedIndex;
    showBridge();
  };
  const menu = html("select", { change, autocomplete: "off" }, data.plans.map(({ name }) => html("option", {}, name)));
  byId("bridge-choice").append(html("label", {}, label, menu));
  return menu;
});

function showBridge() {
  bridgeMenus.forEach((menu, end) => (menu.selectedIndex = bridgeEnds[end]));
  for (const bridge of byId("bridge").children) bridge.hidden = bridge.dataset.pair !== bridgeEnds.join("-");
  drawServiceCurves();
}

/** The plans whose trips are in the baseline's unit, which can share an axis. */
const charted = data.plans.map((each, position) => ({ ...each, position })).filter(({ sameUnit, mean }) => sameUnit && mean !== null);
const rivals = charted.filter(({ comparable }) => comparable);
const curved = charted.filter(({ curve }) => curve.length);
byId("tradeoff-chart").hidden = rivals.length < 2;
byId("service-chart").hidden = !curved.length;

function drawTradeoff() {
  if (rivals.length < 2) return;
  const around = (values) => {
    const margin = Math.max(0.15 * (greatest(values) - least(values)), 0.01 * greatest(values));
    return [Math.max(0, least(values) - margin), greatest(values) + margin];
  };
  const chart = plot("tradeoff-chart", {
    xRange: around(rivals.map(({ mean }) => mean)),
    yRange: around(rivals.map(({ total }) => total)),
    xLabel: withUnit(`Mean ${data.measure}`),
  });
  const colourOfPlan = ({ position }) => (position === 0 ? INK : position === data.cheapest ? ORANGE : BLUE);
  const unnamed = chart.scatter(rivals.map((each) => (
    { at: [each.mean, each.total], name: shortened(each.name, 20), title: `${each.name}: ${each.shownTotal}`, colour: colourOfPlan(each) })));
  fill(chart.legend, {}, [
    legendItem("site", "Baseline", INK),
    data.cheapest > 0 ? legendItem("site", "Cheapest", ORANGE) : [],
    html("li", {}, "Total cost is upwards, so the lower left is best"),
    unnamed ? html("li", {}, isPrinting() ? "Some names have no room" : "Point at a dot without a name to see it") : [],
    rivals.length < data.plans.length ? html("li", {}, "Plans that are not comparable are left out") : [],
  ]);
}

/** Up to four plans each have a colour. Of more, only the two of the bridge do. */
function drawServiceCurves() {
  if (!curved.length) return;
  const reach = greatest(curved.map((each) => each.reach));
  const chart = plot("service-chart", {
    xRange: [0, reach],
    yRange: [0, 1],
    xLabel: withUnit(`${capital(data.measure)} to the site`),
    yFormat: (share) => `${Math.round(100 * share)}%`,
  });
  const named = curved.filter(({ position }) => curved.length <= 4 || bridgeEnds.includes(position));
  const spare = [BLUE, GREEN, "#cc79a7", "#e69f00"];
  const points = ({ curve }) => {
    // A percentile may lie below a band at the same distance, but the share never falls.
    let most = 0;
    return [[0, 0], ...curve.filter(([distance]) => distance <= reach).map(([distance, share]) => [distance, (most = Math.max(most, share))])];
  };
  for (const each of curved.filter((other) => !named.includes(other))) chart.line(points(each), "#d3dae0");
  for (const each of named) {
    chart.line(points(each), each.position === 0 ? INK : each.position === data.cheapest ? ORANGE : spare.shift(), { label: shortened(each.name, 32) });
  }
  fill(chart.legend, {}, [
    named.length < curved.length ? legendItem("line", "The plans that are not in the bridge", "#d3dae0") : [],
    curved.length < data.plans.length ? html("li", {}, "Plans in other units, or with groups, are left out") : [],
  ]);
}

showBridge();
onLayout(() => {
  drawServiceCurves();
  drawTradeoff();
});
