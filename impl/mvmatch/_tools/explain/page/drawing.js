// One scene as SVG. All text goes in as text, never as markup.

const SVG = document.getElementById("drawing").namespaceURI;
const LONGEST_NAME = 11;
const TINTS = 6;

function shape(parent, tag, attributes = {}, text = null) {
  const element = parent.appendChild(document.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== null) element.textContent = text;
  return element;
}

function shortName(label) {
  const letters = [...label];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : label;
}

const pen = document.createElement("canvas").getContext("2d");

function textWidth(text) {
  pen.font = "700 14px system-ui, sans-serif";
  return pen.measureText(text).width;
}

// Half the width of a node, for the longest name and for two levels under it.
function radiusFor(labels) {
  return Math.max(24, ...labels.map((label) => textWidth(shortName(label)) / 2 + 6));
}

function pill(parent, kind, radius, extra = 0, corner = 12 + extra) {
  const [w, h] = [radius + extra, HALF_HEIGHT + extra];
  return shape(parent, "rect", { class: kind, x: -w, y: -h, width: 2 * w, height: 2 * h, rx: corner });
}

// The red search's vertices have points at the sides, and the green one's have square corners.
function drawVertex(parent, name, kinds, radius, under = "") {
  const group = shape(parent, "g", { class: ["vertex", ...kinds].join(" ") });
  if (kinds.includes("bud")) pill(group, "bud-ring", radius, 4.5);
  if (kinds.includes("red")) {
    const [w, flat, h] = [radius + 4, radius - 7, HALF_HEIGHT];
    const points = [[-w, 0], [-flat, -h], [flat, -h], [w, 0], [flat, h], [-flat, h]];
    shape(group, "polygon", { class: "body", points: points.join(" ") });
  } else {
    pill(group, "body", radius, 0, kinds.includes("green") || kinds.includes("barrier") ? 1 : 12);
  }
  shape(group, "text", { class: "name", y: under ? -7.5 : 0 }, name);
  if (under) shape(group, "text", { class: "levels", y: 8.5 }, under);
  return group;
}

function drawFocus(group, radius) {
  const [w, h] = [radius + 7, HALF_HEIGHT + 7];
  const corner = ([sx, sy]) => `M${sx * (w - 7)} ${sy * h}H${sx * w}V${sy * (h - 7)}`;
  shape(group, "path", { class: "focus", d: [[1, 1], [1, -1], [-1, 1], [-1, -1]].map(corner).join("") });
}

function drawTenacity(parent, point, tenacity, isCurrent) {
  const kind = `tenacity${isCurrent ? " current" : ""}`;
  const tag = shape(parent, "g", { class: kind, transform: `translate(${point.x} ${point.y})` });
  shape(tag, "rect", { x: -10, y: -8, width: 20, height: 16, rx: 3 });
  shape(tag, "text", {}, tenacity);
}

function drawForestMark(parent, transform) {
  shape(parent, "polygon", { class: "forest", points: "0,0 -9,5 -9,-5", transform });
}

function drawTreeEdge(parent, colour, d, transform) {
  shape(parent, "path", { class: "tree-ground", d });
  shape(parent, "path", { class: `tree ${colour}`, d });
  shape(parent, "polygon", { class: `head ${colour}`, points: "2,0 -12,7.5 -12,-7.5", transform });
}

// A set of nodes as a halo round each, and a ribbon along each edge between two. A hull would take in others.
function drawRegion(parent, view, members) {
  const { layout } = view;
  const inside = new Set(members);
  const ribbons = view.bundles.filter(({ ends }) => ends.every((v) => inside.has(v))).map(({ ends }) => route(layout, ...ends).d);
  shape(parent, "path", { class: "ribbon", d: ribbons.join("") });
  for (const v of inside) pill(parent, "halo", layout.radius, 8).setAttribute("transform", `translate(${layout.points[v].x} ${layout.points[v].y})`);
}

// An open petal has the tint of its bud. A bud that is a member too has the tint of that later petal.
function drawPetals(parent, view, scene, isGone) {
  const buds = [...new Set(scene.petals.map((petal) => petal.bud))];
  for (const { bud, members, is_on_stack: isOnStack } of scene.petals) {
    if (![bud, ...members].every((v) => view.shown[v] === v)) continue;
    const kinds = ["petal", `tint${buds.indexOf(bud) % TINTS}`, isOnStack && "stack", members.every(isGone) && "faded"];
    drawRegion(shape(parent, "g", { class: kinds.filter(Boolean).join(" ") }), view, [bud, ...members]);
  }
}

function drawComponents(under, over, view, scene) {
  for (const members of scene.components) {
    const parity = members.length % 2 ? "odd" : "even";
    drawRegion(shape(under, "g", { class: `component ${parity}` }), view, members);
    const top = members.map((v) => view.layout.points[v]).sort((a, b) => a.y - b.y)[0];
    if (members.length > 1) shape(over, "text", { class: "part haloed", x: top.x, y: top.y - 34 }, `${parity}: ${members.length}`);
  }
}

// The line between the nodes that stand for two vertices, or null if that is one node.
function lineBetween(view, u, v) {
  return view.shown[u] === view.shown[v] ? null : route(view.layout, view.shown[u], view.shown[v]);
}

function drawRibbons(parent, view, scene) {
  const along = (pairs) => pairs.map((pair) => lineBetween(view, ...pair)?.d ?? "").join("");
  shape(parent, "path", { class: "anchor", d: along(scene.anchor.props) });
  for (const vertex of scene.anchor.vertices.filter((v) => view.shown[v] === v)) {
    const { x, y } = view.layout.points[vertex];
    pill(parent, "anchor-spot", view.layout.radius, 8).setAttribute("transform", `translate(${x} ${y})`);
  }
  const d = along(scene.path.slice(1).map((v, index) => [scene.path[index], v]));
  if (d) for (const kind of ["path-rim", "path"]) shape(parent, "path", { class: kind, d });
  if (scene.marked) shape(parent, "path", { class: "marked", d: along([scene.marked]) });
}

// While a DDFS runs, the other bridges are faint, since it follows only props.
function drawEdges(under, over, view, scene, isFaded) {
  const [matched, props] = [scene.matching, scene.props].map((pairs) => new Set(pairs.map((pair) => pairKey(...pair))));
  const tenacities = new Map(scene.bridges.map(([u, v, tenacity]) => [pairKey(u, v), tenacity]));
  const current = scene.ddfs && pairKey(...scene.ddfs.bridge);
  const taken = [];
  for (const { ends, keys } of view.bundles) {
    const [path, isCurrent] = [route(view.layout, ...ends), keys.includes(current)];
    const [isMatched, isBridge] = [matched, tenacities].map((kind) => keys.some((key) => kind.has(key)));
    const isProp = !isCurrent && (keys.some((key) => props.has(key)) || (view.isEnd && isMatched));
    const isFaint = ends.some(isFaded) || (scene.ddfs && !isProp && !isCurrent);
    const kinds = ["edge", isMatched && "matched", isProp ? "prop" : isBridge && "bridge", isCurrent && "current", isFaint && "faded"];
    shape(under, "path", { class: kinds.filter(Boolean).join(" "), d: path.d });
    const tenacity = isCurrent ? tenacities.get(current) : Math.min(...keys.map((key) => tenacities.get(key) ?? Infinity));
    // From an empty matching every edge is a bridge of tenacity 1, and the tags would hide them.
    const isObvious = tenacity === 1 && tenacities.size > 20 && !isCurrent;
    if (isBridge && !isProp && !isFaint && !isObvious) drawTenacity(over, tagPlace(path, view.layout, taken), tenacity, isCurrent);
  }
  for (const [first, vertex] of view.showsForest && !view.isEnd && !scene.ddfs ? scene.forest : []) {
    const path = view.shown[vertex] === vertex && !isFaded(first) && !isFaded(vertex) && lineBetween(view, first, vertex);
    if (path) drawForestMark(under, arrival(path, view.inside[vertex].length ? 5 : 1));
  }
}

// Each step goes down a prop, and from a vertex in an open petal on to its bud*.
function drawTrees(parent, view, ddfs) {
  for (const { vertex, colour, parent: before, entry } of ddfs.branches) {
    for (const [from, to] of [[before, entry], [entry, vertex]]) {
      const path = from !== null && lineBetween(view, from, to);
      if (path) drawTreeEdge(parent, colour, path.d, arrival(path, view.inside[to].length ? 6 : 2));
    }
  }
}

function drawVertices(parent, view, scene, step, isGone) {
  const { points, radius } = view.layout;
  const colours = new Map(scene.ddfs?.branches.map((branch) => [branch.vertex, branch.colour]));
  const [matched, buds] = [new Set(scene.matching.flat()), new Set(scene.petals.map((petal) => petal.bud))];
  // While its petal is being merged, a DDFS has let go of its bottleneck.
  const isRunning = colours.has(scene.ddfs?.holder);
  for (const v of view.nodes) {
    const [label, inside, levels] = [view.labels[v], view.inside[v], [scene.evenlevel[v], scene.oddlevel[v]]];
    const kinds = [colours.get(v), !matched.has(v) && "free", buds.has(v) && "bud", inside.length && "closed", isGone(v) && "deleted", scene.barrier.includes(v) && "barrier"];
    const known = !view.isEnd && levels.some((level) => level !== null) ? levels.map((level) => level ?? "∞").join("/") : "";
    const group = drawVertex(parent, shortName(label), kinds.filter(Boolean), radius, inside.length ? `+${inside.length}` : known);
    group.setAttribute("transform", `translate(${points[v].x} ${points[v].y})`);
    const number = label === String(v) ? "" : ` (number ${v} in a contract's message)`;
    const hidden = inside.length ? `, ${known}, with ${inside.map((w) => view.labels[w]).join(", ")}. Click to open.` : "";
    shape(group, "title", {}, `${label}${number}${hidden}`);
    if (buds.has(v)) group.onclick = () => view.toggle(v);
    if (step.focus.some((w) => view.shown[w] === v)) drawFocus(group, radius);
    if (isRunning && (v === scene.ddfs.seeker || v === scene.ddfs.holder)) {
      const plain = colours.get(v) === "red" ? "R" : "G";
      const anchored = v === scene.ddfs.holder ? "α" : "u";
      shape(group, "text", { class: "active haloed", x: -radius - 8, y: -8 }, scene.ddfs.epsilon === null ? plain : anchored);
    }
  }
}

function drawLanes(parent, { lanes, gap, width }) {
  for (const { band, top, bottom } of lanes) {
    if (band % 2 === 0) shape(parent, "rect", { class: "band", x: 0, y: top - gap / 2, width, height: bottom - top + gap });
  }
  for (const { titles, top, bottom } of lanes) {
    const rows = bottom - top > MATE_STEP ? titles : titles.slice(0, 1);
    rows.forEach((title, storey) => shape(parent, "text", { class: "band-title", x: 8, y: bottom - HALF_HEIGHT - MATE_STEP * storey }, title));
  }
}

function drawScene(svg, view, scene, step) {
  svg.replaceChildren();
  svg.setAttribute("viewBox", `0 0 ${view.layout.width} ${view.layout.height}`);
  svg.classList.toggle("broken", step.violation !== null || step.function === "conjecture");
  const [back, middle, front] = [0, 1, 2].map(() => shape(svg, "g"));
  const gone = new Set(view.isEnd ? [] : [...scene.deleted, ...scene.settled]);
  const isGone = (v) => gone.has(v);
  drawLanes(back, view.layout);
  drawPetals(back, view, scene, isGone);
  drawComponents(back, front, view, scene);
  drawRibbons(back, view, scene);
  drawEdges(middle, front, view, scene, (v) => isGone(v) && !scene.path.includes(v));
  if (scene.ddfs) drawTrees(middle, view, scene.ddfs);
  drawVertices(front, view, scene, step, isGone);
}
