
// The street map, which the reader may turn on.

const tiles = new Map();
let tilesPending = false;

/** A tile's picture. It is requested when it is first wanted, and the map is painted again when it comes or fails. */
function tileAt(z, x, y) {
  const numbers = { z, x, y, "-y": 2 ** z - 1 - y };
  const address = data.map.tiles.replace(/\{(z|x|-?y)\}/g, (_, name) => numbers[name]);
  if (!tiles.has(address)) {
    const load = () => {
      if (!tilesPending) requestAnimationFrame(() => { tilesPending = false; if (map.getContainer().isConnected) repaint(); });
      tilesPending = true;
    };
    tiles.set(address, html("img", { load, error: load, src: address }));
  }
  return tiles.get(address);
}

/** Of the tiles in view when the map was last painted: whether any had come, and whether any had failed. */
let streets = { drawn: false, failed: false };

/** Tiles are in Mercator's projection and the map is not, so each is drawn in strips. */
function paintStreets(pen, view) {
  streets = { drawn: false, failed: false };
  if (!shown["Street map"]) return;
  const STRIPS = 8;
  const z = clamp(Math.round(Math.log2((view.x(360) - view.x(0)) / 256)), 0, 19);
  const count = 2 ** z;
  const rowOf = (latitude) => (count * (1 - Math.asinh(Math.tan((clamp(latitude, -85, 85) * Math.PI) / 180)) / Math.PI)) / 2;
  const top = (row) => view.y((Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / count))) * 180) / Math.PI);
  const columnOf = (pixel) => (count * (clamp(view.xAt(pixel), worldWest, worldWest + 360) + 180)) / 360;
  const left = (column) => view.x((360 * column) / count - 180);
  for (let row = Math.floor(rowOf(view.yAt(0))); row < rowOf(view.yAt(view.height)); row++) {
    for (let column = Math.floor(columnOf(0)); column < columnOf(view.width); column++) {
      const tile = tileAt(z, (column + count) % count, row);
      const band = tile.naturalHeight / STRIPS;
      if (tile.complete) streets[band > 0 ? "drawn" : "failed"] = true;
      for (let strip = 0; strip < STRIPS && tile.complete && band > 0; strip++) {
        const [x, y] = [Math.floor(left(column)), Math.floor(top(row + strip / STRIPS))];
        pen.drawImage(tile, 0, strip * band, tile.naturalWidth, band, x, y, Math.ceil(left(column + 1)) - x, Math.ceil(top(row + (strip + 1) / STRIPS)) - y);
      }
    }
  }
}

/** Shows the provider's credit with its tiles, and says so if some did not come. */
function describeStreets() {
  byId("credit").hidden = !shown["Street map"];
  byId("tile-error").hidden = !streets.failed;
}
