
// Sortable tables.

/** The rows that are open at first: of the plan's sites, and of other things. */
const [FIRST_ROWS, FEW_ROWS] = [100, 10];

/** A column of numbers. Rows without one show a dash. */
function numeric(label, rows, value, format) {
  const shown = format ?? formatFor(rows.map(value).filter(Number.isFinite));
  return { label, value, cell: (row) => (Number.isFinite(value(row)) ? shown(value(row)) : "–") };
}

const textual = (label, value, cell = value) => ({ label, value, cell, text: true });

/** The column that says where things are. Its text may wrap, but not into a sliver. */
const places = (value) => textual("Where", value, (row) => html("span", { class: "place" }, value(row)));

/** Leaves out the columns of numbers that no row has. */
const withValues = (columns, rows) => columns.filter((column) => column.text || rows.some((row) => Number.isFinite(column.value(row))));

/** Says so while a table is wider than the page, and shades the edge behind which it goes on. */
function withScrollHint(table) {
  const hint = html("p", { class: "hint" }, "Scroll sideways for more columns →");
  const scroller = html("div", { class: "scroller", scroll: update }, table);
  function update() {
    hint.hidden = scroller.scrollWidth <= scroller.clientWidth;
    scroller.classList.toggle("goes-on", scroller.scrollWidth - scroller.scrollLeft - scroller.clientWidth > 1);
  }
  new ResizeObserver(update).observe(scroller);
  return [hint, scroller];
}

/** Fills a container with a table. `totals` are rows that stay below it, and `first` rows are open. */
function drawTable(container, columns, rows, { classOf = () => "", totals = [], first = FIRST_ROWS } = {}) {
  const collator = new Intl.Collator("en", { numeric: true });
  const body = html("tbody");
  const note = html("p");
  const more = html("button", { type: "button", click: () => show(10 * limit) }, "Show more");
  const heads = columns.map((column, i) =>
    html("th", { scope: "col", "data-label": column.label, class: column.text ? "text" : "" },
      html("button", { type: "button", click: () => sortBy(column, heads[i]) }, column.label)));
  const cells = (row) => columns.map((c) => html("td", { class: c.text ? "text" : "" }, c.cell(row)));
  let order = rows;
  let limit;

  function show(count) {
    limit = count;
    body.replaceChildren();
    for (const row of order.slice(0, limit)) body.append(html("tr", { class: classOf(row) }, cells(row)));
    note.textContent = `The first ${number(limit)} of ${number(rows.length)} rows.`;
    note.hidden = more.hidden = limit >= rows.length;
  }

  function sortBy(column, head) {
    const before = head.getAttribute("aria-sort");
    const rising = before ? before === "descending" : Boolean(column.text);
    const compare = column.text
      ? (a, b) => collator.compare(column.value(a), column.value(b))
      : (a, b) => (column.value(a) || 0) - (column.value(b) || 0);
    order = [...rows].sort((a, b) => (rising ? compare(a, b) : compare(b, a)));
    heads.forEach((other) => other.removeAttribute("aria-sort"));
    head.setAttribute("aria-sort", rising ? "ascending" : "descending");
    show(limit);
  }

  show(rows.length > first + FEW_ROWS / 2 ? first : rows.length);
  const foot = html("tfoot", {}, totals.map((row) => html("tr", {}, cells(row))));
  container.replaceChildren(...withScrollHint(html("table", {}, html("thead", {}, html("tr", {}, heads)), body, foot)), note, more);
}

// Paper cannot scroll, so there a wide table shrinks to fit.
layouts.push(() => {
  for (const table of document.querySelectorAll(".scroller > table")) {
    table.style.zoom = "";
    const room = table.parentElement.clientWidth / table.offsetWidth;
    if (isPrinting() && room < 1) table.style.zoom = 0.97 * room;
  }
});
