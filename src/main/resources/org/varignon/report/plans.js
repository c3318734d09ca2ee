
// The plans that the map can show, and their colours. Only a sweep and a comparison have more than one.

const TINTS = ["#f7e7b4", "#c3e6d6", "#bcd8f0", "#f7d8c2", "#dcd3ee", "#e0eab8", "#f4d5e0"];

/** Strong colours, mostly Okabe and Ito's, for dots that show their site. */
const INKS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#7a4b1e", "#6a3d9a", "#8f9a00"];

/** A tint for each territory that differs from those of the territories it touches. */
function tintsOf(territories) {
  const tintsAt = new Map();
  const uses = TINTS.map(() => 0);
  return territories.map((rings) => {
    const corners = rings.flatMap((ring) => Array.from({ length: ring.length / 2 }, (_, i) => `${ring[2 * i]} ${ring[2 * i + 1]}`));
    const taken = corners.reduce((bits, corner) => bits | (tintsAt.get(corner) ?? 0), 0);
    const burdens = uses.map((count, tint) => count + (taken & (1 << tint) ? territories.length : 0));
    const tint = burdens.indexOf(least(burdens));
    uses[tint]++;
    for (const corner of corners) tintsAt.set(corner, (tintsAt.get(corner) ?? 0) | (1 << tint));
    return TINTS[tint];
  });
}

const gapBetween = (a, b) => Math.hypot((a.at[0] - b.at[0]) * unitsPerX, (a.at[1] - b.at[1]) * unitsPerY);

/** Each site that is given no colour takes the one whose nearest user so far is farthest away. */
function inksOf(some, given = []) {
  const chosen = some.map((_, i) => INKS.indexOf(given[i]));
  const users = [...chosen.keys()].filter((i) => chosen[i] >= 0);
  some.forEach((site, i) => {
    if (chosen[i] >= 0) return;
    const gaps = INKS.map(() => Infinity);
    for (const other of users.slice(-2000)) gaps[chosen[other]] = Math.min(gaps[chosen[other]], gapBetween(site, some[other]));
    chosen[i] = gaps.indexOf(greatest(gaps));
    users.push(i);
  });
  return chosen.map((ink) => INKS[ink]);
}

/** The distance on the map within which a quarter of some sites have a neighbour. */
function spacingOf(some) {
  const gaps = some.map((a) => least(some.filter((b) => b !== a).map((b) => gapBetween(a, b))));
  return gaps.sort((a, b) => a - b)[gaps.length >> 2];
}

const fromRuns = (runs) => runs.flatMap((value, i) => (i % 2 ? Array(value).fill(runs[i - 1]) : []));

/** A plan as the page's data has it, made ready to draw. */
function unpack(packed) {
  const territories = packed.territories.map((rings) => rings.map(fromSteps));
  const dotSites = fromRuns(packed.dotSites);
  const ranked = [...packed.sites].sort((a, b) => b.demand - a.demand);
  return {
    sites: packed.sites,
    suppliers: packed.suppliers,
    territories,
    tints: tintsOf(territories),
    dotSites,
    dotsUncovered: fromRuns(packed.dotsUncovered),
    inks: packed.inks ?? inksOf(dotSites.length ? packed.sites : []),
    ranked,
    spacing: spacingOf(ranked.slice(0, 300)),
  };
}

const recommended = { ...data.map, sites, curve: data.curve, percentiles: data.percentiles, money: data.money, supplies: data.supplies, unserved: data.unserved };
const packedPlans = [recommended, ...data.map.otherPlans].sort((a, b) => a.sites.length - b.sites.length);

/** The one that the map shows. */
let plan = unpack(recommended);
