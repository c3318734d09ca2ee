
// The charts of a plan.

function drawDistances() {
  // A few remote customers would squeeze the curve against the axis.
  // The percentiles are of the demand that is served, and the curve of all.
  const served = sum(current.sites.map((site) => site.demand));
  const ofAll = (share) => (current.unserved ? (share * served) / (served + current.unserved) : share);
  const reach = 1.25 * (current.percentiles.at(-1)?.[0] || Infinity);
  const cut = current.curve.findIndex(([distance]) => distance > reach);
  const curve = [...(cut < 0 ? current.curve : current.curve.slice(0, cut + 1)), ...current.percentiles.map(([distance, share]) => [distance, ofAll(share)])];
  curve.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  if (!curve.length || curve[0][0] > 0) curve.unshift([0, 0]);
  for (let i = 1; i < curve.length; i++) curve[i] = [curve[i][0], Math.max(curve[i][1], curve[i - 1][1])];
  const chart = plot("distance-chart", {
    xRange: [0, curve.at(-1)[0]],
    yRange: [0, 1],
    xLabel: withUnit(`${capital(data.measure)} to the ${data.site}`),
    yFormat: (share) => `${Math.round(100 * share)}%`,
  });
  chart.area(curve, BLUE, 0.1);
  chart.line(curve, BLUE, { label: `Share of demand ${data.within} the ${data.measure}` });
  for (const [distance, share] of current.percentiles.filter(([, s]) => s === 0.5 || s === 0.9)) {
    chart.mark(distance, ofAll(share), `${Math.floor(100 * ofAll(share))}%${isPrinting() ? ":" : ` ${data.within}`} ${number(distance)} ${data.unit}`, true);
  }
}

const loadOf = (site) => site.total_load ?? site.demand;
const LOAD = data.scenarios ? "Load in the fullest scenario" : sites[0].total_load === undefined ? "Demand" : "Load";

function drawLoads() {
  const ranked = [...current.sites].sort((a, b) => loadOf(b) - loadOf(a));
  const most = greatest(ranked.map((site) => Math.max(loadOf(site), site.capacity ?? 0)));
  if (ranked.length <= 16) return drawLoadBars(ranked, most);
  const chart = plot("load-chart", {
    xRange: [0, ranked.length],
    yRange: [0, 1.05 * most],
    xLabel: `${capital(data.site)}s, from the largest load to the smallest`,
    wholeX: true,
  });
  const steps = (value) => ranked.flatMap((site, i) => (value(site) >= 0 ? [[i, value(site)], [i + 1, value(site)]] : []));
  chart.area(steps(loadOf), BLUE, 0.25);
  chart.line(steps(loadOf), BLUE, { label: LOAD });
  const capacities = steps((site) => site.capacity);
  if (capacities.length) chart.line(capacities, ORANGE, { label: "Capacity", dashed: true });
}

function drawLoadBars(ranked, most) {
  const figure = byId("load-chart");
  const pitch = Math.min(48, (CHART_HEIGHT - 8) / ranked.length);
  const root = startChart(figure, CHART_HEIGHT);
  const names = ranked.map(siteTitle).map((name) => (name.length > 16 ? `${name.slice(0, 15)}…` : name));
  const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 }).format;
  const left = 10 + 6.6 * greatest(names.map((name) => name.length));
  const length = (demand) => (demand / (most || 1)) * (figure.clientWidth - left - 52);
  ranked.forEach((site, i) => {
    const y = 8 + (i + 0.5) * pitch;
    const end = left + length(Math.max(loadOf(site), site.capacity ?? 0));
    const bar = { x: left, y: y - 0.35 * pitch, height: 0.7 * pitch, rx: 2 };
    if (site.capacity >= 0) {
      root.append(svg("rect", { ...bar, width: length(site.capacity), fill: "#dde3e8" }));
    }
    root.append(
      svg("text", { x: left - 7, y: y + 4, "text-anchor": "end" }, names[i]),
      svg("rect", { ...bar, width: length(loadOf(site)), fill: BLUE }, svg("title", {}, `${site.site}: ${number(loadOf(site))}`)),
      ...(site.overloaded ? [svg("rect", { ...bar, x: left + length(site.capacity), width: length(loadOf(site) - site.capacity), fill: RED })] : []),
      svg("text", { x: end + 6, y: y + 4 }, most < 1e15 && most > 1e-3 ? compact(loadOf(site)) : loadOf(site).toExponential(1)),
    );
  });
  const capacity = ranked.some((site) => site.capacity >= 0) ? [legendItem("swatch", "Spare capacity", "#dde3e8")] : [];
  const excess = ranked.some((site) => site.overloaded) ? [legendItem("swatch", "Over capacity", RED)] : [];
  figure.append(html("ul", { class: "legend" }, legendItem("swatch", LOAD, BLUE), capacity, excess));
}

function drawProgress() {
  const costs = (data.costs.length ? data.costs : [data.cost]).map((cost, i) => [i + 1, cost]).filter(([, cost]) => cost !== null);
  const values = [...costs.map(([, cost]) => cost), data.bound ?? data.cost];
  const [low, high] = [least(values), greatest(values)];
  // Differences that are too small to matter must not fill the chart.
  const margin = Math.max(0.12 * (high - low), 0.005 * high);
  const xRange = [0.5, Math.max(data.costs.length, 1) + 0.5];
  const chart = plot("cost-chart", {
    xRange,
    yRange: [Math.max(0, low - margin), high + margin],
    xLabel: `Iteration over all ${data.customer}s`,
    wholeX: true,
  });
  chart.line(costs, BLUE, { label: COST, dots: true });
  if (data.bound !== null) {
    chart.line(xRange.map((x) => [x, data.bound]), ORANGE, { label: "Proven lower bound", dashed: true });
  }
}

function drawSweep(steps) {
  const series = (value) => steps.filter((step) => value(step) !== null).map((step) => [step.k, value(step)]);
  const chosen = steps.find((step) => step.k === sites.length);
  const label = `${data.clear ? "Recommended" : "No clear choice, in the folder"}: ${chosen.k}`;
  const axes = { xRange: [steps[0].k - 0.5, steps.at(-1).k + 0.5], xLabel: "Number of sites", wholeX: true };
  const total = (step) => step.totalCost;

  // Under a rate the total is in money, and does not share an axis with demand times distance.
  const inMoney = steps.some((step) => step.totalCost !== step.cost + step.siteCost);
  const aim = { coverage: "Share of demand covered", "longest-trip": capital(data.worstTrip) }[data.aim];
  const shown = aim ? (step) => step.value : total;
  const cost = plot("sweep-cost", { ...axes, yRange: [0, 1.05 * greatest(steps.map(shown))], yFormat: data.aim === "coverage" ? percent : null });
  if (aim || inMoney) {
    byId("sweep-cost").querySelector("h3").textContent = `${aim ?? "Total cost"} by number of sites`;
    cost.line(series(shown), BLUE, { label: aim ?? "Total cost", dots: true });
  } else {
    const bounds = series((step) => step.bound);
    if (bounds.length) cost.line(bounds, ORANGE, { label: "No plan costs less", dashed: true });
    cost.line(series((step) => step.cost), BLUE, { label: COST, dots: true });
    if (chosen.siteCost > 0) cost.line(series(total), INK, { label: "With site costs", dots: true });
  }
  cost.rings(series((step) => (data.cutShort.includes(step.k) ? shown(step) : null)), "Cut short by the time limit");
  cost.mark(chosen.k, shown(chosen), label, data.aim === "coverage");

  const uncertainties = series((step) => step.uncertainty);
  if (!uncertainties.length || !byId("fold").open) return;
  const lowest = least(uncertainties.map(([, value]) => value));
  const uncertainty = plot("sweep-uncertainty", { ...axes, yRange: [Math.max(0, lowest - 0.05), 1] });
  uncertainty.line(uncertainties, BLUE, { label: "0: every customer is at a site; 1: all sites are equally far", dots: true });
  uncertainty.mark(chosen.k, chosen.uncertainty, label, false);
}

onLayout(() => {
  drawDistances();
  drawLoads();
  if (byId("cost-chart")) drawProgress();
  if (data.sweep) drawSweep(data.sweep);
});

// A chart in the closed fold has no width to be drawn at.
byId("fold").addEventListener("toggle", () => data.sweep && drawSweep(data.sweep));
