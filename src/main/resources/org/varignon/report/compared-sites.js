
// What the map's scripts ask of the page, for a comparison. They start with the sites of all plans, so that the view holds them all.

for (const drawn of data.drawn) sites.push(...drawn.sites);

/** The baseline's sites that the plan on the map closes. */
let closing = data.drawn.flatMap((drawn) => drawn.closing);

const closedCandidates = () => [];
const accounts = () => [];
const partFigures = () => [];

function siteFigures() {
  const column = (label, value, format) => numeric(label, current.sites, value, format);
  const unit = current.unit ? ` (${current.unit})` : "";
  return [
    ...(current.position > 0 && current.sites[0].change ? [textual("Against the baseline", (site) => capital(site.change))] : []),
    column("Customers", (site) => site.customers),
    column("Demand", (site) => site.demand),
    column("Capacity used", (site) => site.load, percent),
    column("Total cost", (site) => site.total_cost),
    column(`Mean trip${unit}`, (site) => site.mean_distance),
    column(`Longest trip${unit}`, (site) => site.max_distance),
  ];
}
