
// The data of the plan that the page shows.

const data = JSON.parse(document.getElementById("data").textContent);
const sites = data.sites;

/** The plan that the page shows. Only a sweep's slider or a comparison's switch makes it another. */
let current = data;

const withUnit = (label) => (data.unit ? `${label} (${data.unit})` : label);
const siteTitle = (site) => (/^\d+$/.test(site.site) ? `${capital(data.site)} ${site.site}` : site.site);
