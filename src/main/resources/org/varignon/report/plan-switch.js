
// The switch that turns a comparison's map from plan to plan.

const firstDrawn = data.drawn[0];
const firstInks = inksOf(firstDrawn.sites);
const firstDotSites = fromRuns(firstDrawn.dotSites);

/** A site keeps its colour in the baseline, and a new one takes the colour that is farthest from it. */
const inksAfter = (some) => inksOf(some, some.map(({ former }) => firstInks[former]));

const planMenu = html("select", { id: "plan-menu", change: showCompared, ...FORGETFUL }, data.drawn.map(({ position }) => html("option", {}, data.plans[position].name)));
const onlyChanged = html("input", { id: "only-changed", type: "checkbox", change: showCompared, ...FORGETFUL });

function showCompared() {
  const drawn = data.drawn[planMenu.selectedIndex];
  const { name, shownTotal } = data.plans[drawn.position];
  onlyChanged.disabled = drawn.position === 0 || !drawn.joined;
  const picks = onlyChanged.checked && !onlyChanged.disabled;
  closing = drawn.closing;
  turnMap({ ...drawn, territories: [], suppliers: [], dotsUncovered: [], inks: inksAfter(drawn.sites), demandLabel: picks ? "Demand, in colour if it changes site" : null });
  plan.dotsUncovered = plan.dotSites.map((site) => (site === -1 ? 1 : 0));
  if (picks) plan.dotSites = plan.dotSites.map((site, dot) => (firstDotSites[dot] < -1 || (firstDotSites[dot] >= 0 && drawn.sites[site]?.former === firstDotSites[dot]) ? -2 : site));
  byId("plan-figures").replaceChildren(html("strong", {}, name), ` ${number(drawn.sites.length)} ${drawn.sites.length === 1 ? "site" : "sites"}, total cost ${shownTotal}`);
  repaint();
}

byId("switch").append(
  html("label", {}, "Plan", planMenu),
  html("output", { id: "plan-figures" }),
  html("label", {}, onlyChanged, "Colour only the demand that changes site"));
planMenu.selectedIndex = Math.max(0, data.drawn.findIndex(({ position }) => position === data.challenger));
showCompared();
