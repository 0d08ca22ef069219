// Where the columns stand in their lanes. An edge that crosses a lane has a narrow place of its own
// there, so no edge has to pass over a node.

const HALF_HEIGHT = 17;
const MATE_STEP = 2 * HALF_HEIGHT + 20;
const LEFT_MARGIN = 100;
const CROSSING_WIDTH = 13;

// The nearest positions to the wishes that keep the order and the widths: pool adjacent violators.
function space(lane, wish) {
  const pools = [];
  let offset = 0;
  const offsets = lane.map((item) => (offset += item.width) - item.width / 2);
  lane.forEach((item, index) => {
    const pool = { sum: wish(item) - offsets[index], size: 1 };
    while (pools.length && pools.at(-1).sum / pools.at(-1).size > pool.sum / pool.size) {
      const last = pools.pop();
      pool.sum += last.sum;
      pool.size += last.size;
    }
    pools.push(pool);
  });
  pools.flatMap((pool) => Array(pool.size).fill(pool.sum / pool.size)).forEach((x, index) => (lane[index].x = x + offsets[index]));
}

// A link joins items of one lane, or of two lanes that are next to each other, the lower one first.
function crosses([a, b], [c, d]) {
  if (a === c || a === d || b === c || b === d) return false;
  const [isFlat, isOtherFlat] = [a.lane === b.lane, c.lane === d.lane];
  const isUnder = (item, [p, q]) => (item.x - p.x) * (item.x - q.x) < 0;
  if (isFlat && isOtherFlat) return isUnder(c, [a, b]) !== isUnder(d, [a, b]);
  if (isFlat || isOtherFlat) return isFlat ? isUnder(c, [a, b]) : isUnder(a, [c, d]);
  return (a.x - c.x) * (b.x - d.x) < 0;
}

function untidiness(some, linksAbove) {
  let cost = 0;
  for (const link of some) {
    cost += Math.abs(link[0].x - link[1].x) / 150;
    for (const other of linksAbove[link[0].lane]) cost += crosses(link, other);
  }
  return cost;
}

// Barycentre sweeps from the present positions, and then swaps of items that stand side by side.
function arrange(lanes, linksAbove, passes) {
  const items = lanes.flat();
  const sweep = (times, mayReorder) => {
    for (let pass = 0; pass < times; pass++) {
      const middle = items.reduce((sum, item) => sum + item.x, 0) / items.length;
      for (const lane of pass % 2 ? lanes : [...lanes].reverse()) {
        const mean = (item) => item.links.reduce((sum, [a, b]) => sum + (a === item ? b : a).x, item.x / 2) / (item.links.length + 0.5);
        const wish = new Map(lane.map((item) => [item, 0.9 * mean(item) + 0.1 * middle]));
        if (mayReorder) lane.sort((a, b) => wish.get(a) - wish.get(b));
        space(lane, (item) => wish.get(item));
      }
    }
  };
  sweep(passes, true);
  for (let pass = 0; pass < 4; pass++) {
    for (const lane of lanes) {
      for (let i = 1; i < lane.length; i++) {
        const [a, b] = [lane[i - 1], lane[i]];
        const own = [...a.links, ...b.links];
        const before = untidiness(own, linksAbove);
        [a.x, b.x] = [b.x, a.x];
        if (untidiness(own, linksAbove) < before) [lane[i - 1], lane[i]] = [b, a];
        else [a.x, b.x] = [b.x, a.x];
      }
    }
    sweep(4, false);
  }
}

// The best of some seeded tries. With a guide there is one, which keeps near the guide's order.
function placeItems(lanes, links, guide) {
  const linksAbove = lanes.map((_, index) => links.filter((link) => link[0].lane === index));
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const items = lanes.flat();
  let best = { cost: Infinity };
  for (let tries = guide ? 1 : links.length > 250 ? 2 : 40; tries > 0; tries--) {
    for (const item of items) item.x = guide ? item.ends.reduce((sum, v) => sum + guide[v].x, 0) / item.ends.length : 800 * random();
    for (const lane of lanes) lane.sort((a, b) => a.x - b.x);
    arrange(lanes, linksAbove, guide ? 3 : 16);
    const cost = untidiness(links, linksAbove);
    if (cost < best.cost) best = { cost, places: items.map((item) => item.x) };
  }
  const left = Math.min(...items.map((item, index) => best.places[index] - item.width / 2));
  items.forEach((item, index) => (item.x = best.places[index] - left));
}

// `points[v]` is a node's centre, with its lane and whether a mate stands above or below it. `guide`
// has the points of the same graph with every petal open.
function layOut(scene, matching, nodes, bundles, radius, guide) {
  const rows = lanesOf(scene, matching, nodes, neighbourLists(scene.evenlevel.length, bundles.map((bundle) => bundle.ends)));
  const lanes = rows.map(() => []);
  const add = (lane, ends, width) => lanes[lane][lanes[lane].push({ lane, ends, width, links: [] }) - 1];
  const [itemOf, links, crossings] = [[], [], new Map()];
  rows.forEach(({ columns }, lane) => columns.forEach((column) => {
    const item = add(lane, column, 2 * radius + 38);
    for (const v of column) itemOf[v] = item;
  }));
  for (const { ends } of bundles) {
    const [low, high] = ends.map((v) => itemOf[v]).sort((a, b) => a.lane - b.lane);
    const between = Array.from({ length: Math.max(high.lane - low.lane - 1, 0) }, (_, i) => add(low.lane + 1 + i, ends, CROSSING_WIDTH));
    crossings.set(pairKey(...ends), between);
    if (low !== high) [low, ...between].forEach((item, i) => links.push([item, between[i] ?? high]));
  }
  // Mates that share a row pull harder, so as to stand side by side.
  for (const [u, v] of matching) if (itemOf[u] !== itemOf[v] && itemOf[u]?.lane === itemOf[v]?.lane) links.push(...Array(3).fill([itemOf[u], itemOf[v]]));
  for (const link of links) for (const item of link) item.links.push(link);
  if (nodes.length) placeItems(lanes, links, guide);
  const span = Math.max(1, ...lanes.flat().map((item) => item.x + item.width / 2));
  // A tall drawing is stretched sideways, and a wide one gets more room between its lanes.
  const solid = rows.map(({ columns }) => 2 * HALF_HEIGHT + MATE_STEP * columns.some((column) => column.length > 1));
  const solidHeight = solid.reduce((sum, own) => sum + own, 0);
  const gap = Math.min(Math.max((0.68 * (span + LEFT_MARGIN) - solidHeight) / rows.length, span > 400 ? 52 : 40), 130) || 0;
  const height = solidHeight + gap * rows.length + 24;
  const stretch = Math.min(Math.max((1.4 * Math.min(height, 860) - LEFT_MARGIN) / span, span < 500 ? 1.35 : 1), 2.5);
  for (const item of lanes.flat()) item.x = LEFT_MARGIN + stretch * item.x;
  const points = [];
  let bottom = height - gap / 2;
  rows.forEach((row, lane) => {
    Object.assign(row, { bottom, top: bottom - solid[lane] });
    for (const column of row.columns) {
      column.forEach((v, storey) => {
        const y = bottom - HALF_HEIGHT - MATE_STEP * storey;
        points[v] = { x: itemOf[v].x, y, lane, isUnderMate: storey < column.length - 1, isOverMate: storey > 0 };
      });
    }
    bottom = row.top - gap;
  });
  return { points, radius, gap, height, width: Math.max(LEFT_MARGIN + stretch * span + 10, 260), lanes: rows, crossings };
}
