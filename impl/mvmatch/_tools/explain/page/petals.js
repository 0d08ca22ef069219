// Which vertices are drawn. A closed petal* is one node, under the name of its bud.

const pairKey = (u, v) => (u < v ? `${u} ${v}` : `${v} ${u}`);

// For each vertex: itself, its bud, that one's bud, and so on. A faulty run may close a circle.
function budChains(scene) {
  const budOf = new Map(scene.petals.flatMap(({ bud, members }) => members.map((v) => [v, bud])));
  return scene.evenlevel.map((_, vertex) => {
    const chain = [vertex];
    while (budOf.has(chain.at(-1)) && !chain.includes(budOf.get(chain.at(-1)))) chain.push(budOf.get(chain.at(-1)));
    return chain;
  });
}

// The buds that a step opens itself: of the petal that it has just formed, and round a path or a fault.
function openedBy(step, scene, before, chains) {
  const isNew = scene.petals.length === before?.petals.length + 1 && before.ddfs !== null;
  const isExamined = step.violation !== null || step.function === "conjecture";
  const shown = [...scene.path, ...(isNew ? scene.petals.at(-1).members : []), ...(isExamined ? step.focus : [])];
  const all = step.function === "conjecture" ? scene.petals.map((petal) => petal.bud) : [];
  return new Set([...all, ...shown.flatMap((vertex) => chains[vertex].slice(1))]);
}

// `shown[v]` is the node that stands for v, and `inside[v]` lists what a closed node hides.
function contract(chains, isOpen) {
  const shown = chains.map((chain) => chain.slice(1).findLast((bud) => !isOpen(bud)) ?? chain[0]);
  const inside = shown.map(() => []);
  shown.forEach((node, vertex) => shown[node] !== node && (shown[vertex] = vertex));
  shown.forEach((node, vertex) => node !== vertex && inside[node].push(vertex));
  return { shown, inside, nodes: [...shown.keys()].filter((v) => shown[v] === v) };
}

// The edges between different nodes. Those with the same two nodes are drawn as one.
function bundlesOf(edges, shown) {
  const bundles = new Map();
  for (const edge of edges) {
    const ends = edge.map((v) => shown[v]);
    if (ends[0] === ends[1]) continue;
    if (!bundles.has(pairKey(...ends))) bundles.set(pairKey(...ends), { ends, keys: [] });
    bundles.get(pairKey(...ends)).keys.push(pairKey(...edge));
  }
  return [...bundles.values()];
}
