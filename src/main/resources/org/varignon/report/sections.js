
// The tables of further answers. Their cells come as text, and a row is its number.

for (const [id, [size, packed]] of Object.entries(data.tables)) {
  const columns = packed.map(([label, cells, values]) =>
    values.length ? { label, value: (row) => values[row], cell: (row) => cells[row] } : textual(label, (row) => cells[row]));
  const rows = packed[0][1].map((_, row) => row);
  drawTable(byId(`${id}-table`), columns, rows.slice(0, size), { totals: rows.slice(size), first: 2 * FEW_ROWS });
}
