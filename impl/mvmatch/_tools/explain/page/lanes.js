// The heights of the nodes. Lanes run from the bottom up, as in the papers. A lane is a row of
// columns, and a column is one node, or a node with its mate above it.

const WIDEST_LANE = 14;
const FOLDED_LANE = 8;

function neighbourLists(count, edges) {
  const lists = Array.from({ length: count }, () => []);
  for (const [u, v] of edges) {
    lists[u].push(v);
    lists[v].push(u);
  }
  return lists;
}

// The wanted vertices in layers, by their distance from the starts, or from their component's rim.
function layersFrom(starts, wanted, neighbours) {
  const layers = [];
  const left = new Set(wanted);
  const spread = (front, pool) => {
    const found = [];
    while (front.length) {
      found.push(front);
      front = front.flatMap((v) => neighbours[v].filter((w) => pool.delete(w)));
    }
    return found;
  };
  const add = (found) => found.forEach((layer, depth) => (layers[depth] ??= []).push(...layer));
  add(spread(starts, left).slice(1));
  for (const any of left) {
    const rim = spread([any], new Set([...left].filter((v) => v !== any))).at(-1)[0];
    left.delete(rim);
    add(spread([rim], left));
  }
  return layers;
}

// Each vertex of a layer that is still left makes a column, and takes its mate along if that fits.
function columnsOf(layer, left, mate, fits = () => true) {
  return layer.flatMap((v) => {
    if (!left.delete(v)) return [];
    return [fits(v, mate[v]) && left.delete(mate[v]) ? [v, mate[v]] : [v]];
  });
}

function layeredBand(title, starts, members, mate, neighbours) {
  const left = new Set(members);
  return { titles: [title], lanes: layersFrom(starts, members, neighbours).map((layer) => columnsOf(layer, left, mate)) };
}

// A band for each minlevel, but an odd one shares its band with the next, which has the mates.
function levelBands(scene, nodes, mate, neighbours) {
  const minlevel = (v) => Math.min(scene.evenlevel[v] ?? Infinity, scene.oddlevel[v] ?? Infinity);
  const reached = nodes.filter((v) => minlevel(v) < Infinity);
  const left = new Set(nodes);
  const bands = [...new Set(reached.map(minlevel))].sort((a, b) => a - b).map((level) => {
    const fits = (_, other) => level % 2 === 1 && [level + 1, Infinity].includes(minlevel(other));
    const lane = columnsOf(reached.filter((v) => minlevel(v) === level), left, mate, fits);
    const isNextReached = lane.some((column) => minlevel(column[1]) < Infinity);
    return { titles: [`minlevel ${level}`, isNextReached ? `minlevel ${level + 1}` : "not reached"], lanes: [lane] };
  });
  return [...bands, layeredBand("not reached", nodes.filter((v) => !left.has(v)), [...left], mate, neighbours)];
}

// The last scene has the barrier between the even components and the odd ones.
function barrierBands({ barrier, components }, mate, neighbours) {
  const band = (title, parity) => layeredBand(title, barrier, components.filter((c) => c.length % 2 === parity).flat(), mate, neighbours);
  const even = band("even parts", 0);
  even.lanes = even.lanes.reverse().map((lane) => lane.map((column) => column.reverse()));
  return [even, { titles: ["barrier"], lanes: [barrier.map((v) => [v])] }, band("odd parts", 1)];
}

function isEnd(scene) {
  return scene.components.length + scene.barrier.length > 0;
}

function fold(lane, neighbours) {
  if (lane.length <= WIDEST_LANE) return [lane];
  const byFoot = new Map(lane.map((column) => [column[0], column]));
  const order = layersFrom([], neighbours.keys(), neighbours).flat().flatMap((v) => (byFoot.has(v) ? [byFoot.get(v)] : []));
  const lanes = Math.ceil(order.length / Math.max(FOLDED_LANE, Math.sqrt(1.5 * order.length)));
  const cut = (index) => Math.round((index * order.length) / lanes);
  return Array.from({ length: lanes }, (_, index) => order.slice(cut(index), cut(index + 1)));
}

// Each lane has its `columns`, the `titles` of its rows, and the number of its `band`.
function lanesOf(scene, matching, nodes, neighbours) {
  const mate = [];
  for (const [u, v] of matching) [mate[u], mate[v]] = [v, u];
  const bands = isEnd(scene) ? barrierBands(scene, mate, neighbours) : levelBands(scene, nodes, mate, neighbours);
  // A stored trace may leave a vertex out of its components, or have one twice.
  const left = new Set(nodes);
  const once = (lane) => lane.map((column) => column.filter((v) => left.delete(v))).filter((column) => column.length);
  bands.forEach((band) => (band.lanes = band.lanes.map(once).filter((lane) => lane.length)));
  if (left.size) bands.push({ titles: [], lanes: [[...left].map((v) => [v])] });
  return bands.filter((band) => band.lanes.length).flatMap(({ titles, lanes }, band) =>
    lanes.flatMap((lane) => fold(lane, neighbours)).map((columns) => ({ columns, titles, band })));
}
