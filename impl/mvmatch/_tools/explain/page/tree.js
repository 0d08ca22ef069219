// The incremental tree D: its nodes as a forest, and under that each microset's masks.

const TREE_WIDTH = 320;
const TREE_STEPS = ["grow", "union", "find", "split"];

// A line for each leaf, with a parent midway between its children.
function treePlaces(nodes) {
  const places = new Map();
  let leaves = 0;
  const visit = ({ vertex }, depth) => {
    places.set(vertex, { depth });
    const below = nodes.filter((node) => node.parent === vertex && !places.has(node.vertex)).map((node) => visit(node, depth + 1));
    return (places.get(vertex).column = below.length ? (below[0] + below.at(-1)) / 2 : leaves++);
  };
  for (const node of [...nodes.filter(({ parent }) => parent === null), ...nodes]) if (!places.has(node.vertex)) visit(node, 0);
  return { places, leaves, depths: 1 + Math.max(...[...places.values()].map((place) => place.depth)) };
}

// Roots are on the left. A merged node hangs by a thick line, so a set is what thick lines join.
function drawForestOfD(parent, tree, labels, focus) {
  const nodes = tree.microsets.flatMap(({ nodes: own, unmerged }, index) =>
    own.map((node, slot) => ({ ...node, index, isMerged: !unmerged.includes(slot) })));
  const { places, leaves, depths } = treePlaces(nodes);
  const half = Math.max(11, ...nodes.map(({ vertex }) => textWidth(shortName(labels[vertex])) / 2 + 3));
  const step = Math.max(2 * half + 12, Math.min(TREE_WIDTH / depths, 2 * half + 34));
  const at = (v) => ({ x: step * (places.get(v).depth + 0.5), y: 36 * places.get(v).column + 16 });
  const [width, height] = [step * depths, 36 * leaves + 6];
  const scale = Math.max(Math.min(TREE_WIDTH / width, 1), 0.7);
  const svg = shape(parent, "svg", { viewBox: `0 0 ${width} ${height}`, width: width * scale, height: height * scale });
  for (const node of nodes.filter((one) => places.has(one.parent))) {
    const [a, b] = [at(node.parent), at(node.vertex)];
    shape(svg, "path", { class: `hangs${node.isMerged ? " merged" : ""}`, d: `M${a.x} ${a.y}L${b.x} ${b.y}` });
  }
  for (const { vertex, index } of nodes) {
    const kind = `node tint${index % TINTS}${focus.includes(vertex) ? " now" : ""}`;
    const group = shape(svg, "g", { class: kind, transform: `translate(${at(vertex).x} ${at(vertex).y})` });
    shape(group, "rect", { x: -half, y: -10, width: 2 * half, height: 20, rx: 6 });
    shape(group, "text", {}, shortName(labels[vertex]));
    shape(group, "text", { class: "number haloed", y: 17 }, index + 1);
  }
}

function showMicroset(parent, { root, nodes, unmerged }, index, labels, focus) {
  const table = element(parent, "table");
  table.className = `microset tint${index % TINTS}`;
  element(table, "caption", `microset ${index + 1}${root === null ? "" : `, from ${shortName(labels[root])}`}`);
  const addRow = (title, slots) => {
    const row = element(table, "tr");
    element(row, "th", title);
    element(row, "td", nodes.map((_, slot) => (slots.includes(slot) ? 1 : 0)).join(""));
    return row;
  };
  for (const { vertex, mask } of nodes) addRow(shortName(labels[vertex]), mask).classList.toggle("now", focus.includes(vertex));
  addRow("unmerged", unmerged).className = "unmerged";
}

function showTree(scene, step, labels) {
  const { tree } = scene;
  byId("tree").hidden = !tree || scene.petals.length + tree.microsets.length === 0;
  const [figure, masks, words] = byId("tree").querySelectorAll("div");
  for (const box of [figure, masks, words]) box.replaceChildren();
  if (byId("tree").hidden) return;
  if (!tree.microsets.some((microset) => microset.nodes.length)) {
    return words.append("D is still empty. It is grown only when a bud joins a petal.");
  }
  const focus = TREE_STEPS.includes(step.function) ? step.focus : [];
  drawForestOfD(figure, tree, labels, focus);
  tree.microsets.forEach((microset, index) => showMicroset(masks, microset, index, labels, focus));
  const macrosets = tree.macrosets.map((roots) => `{${roots.map((v) => labels[v]).join(", ")}}`);
  words.append(`Thick lines join a set. A microset splits at ${tree.capacity} nodes. In a mask, slot 0 is on the left.`);
  if (macrosets.length) words.append(` Macrosets: ${macrosets.join(" ")}.`);
}
