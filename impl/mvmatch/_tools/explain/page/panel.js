// The words beside the drawing: the sentence, the stacks, the contracts and the legend.

const byId = (id) => document.getElementById(id);

function element(parent, tag, text = "") {
  const made = parent.appendChild(document.createElement(tag));
  made.textContent = text;
  return made;
}

function showCaption(step) {
  const source = step.section.startsWith("§") ? `paper ${step.section}` : `${step.section}, not in the paper`;
  const parts = [
    step.phase ? `phase ${step.phase}` : "start",
    step.level !== null && `search level ${step.level}`,
    step.ddfs !== null && `DDFS ${step.ddfs}`,
    source,
    step.function,
  ];
  byId("place").textContent = parts.filter(Boolean).join(" · ");
  byId("sentence").textContent = step.text;
}

function showText(id, text) {
  byId(id).hidden = !text;
  byId(id).querySelector("pre").textContent = text ?? "";
}

// A row for each part of A, with the top of both stacks uppermost, as in the drawing.
function showStacks(scene, labels) {
  const { vertices, buds } = scene.anchor;
  byId("stacks").hidden = buds.length === 0;
  const box = byId("stacks").querySelector("div");
  box.replaceChildren();
  const table = element(box, "table");
  const head = element(element(table, "thead"), "tr");
  for (const title of ["", "B̂", "Â", "a[·]"]) element(head, "th", title);
  const body = element(table, "tbody");
  const starts = [...buds.map((bud) => vertices.indexOf(bud)), vertices.length];
  for (let index = buds.length; index >= 1; index--) {
    const [first, end] = [starts[index - 1], starts[index]];
    const row = element(body, "tr");
    const isAlpha = scene.ddfs?.epsilon === index;
    row.classList.toggle("epsilon", isAlpha);
    element(row, "th", isAlpha ? `ε = ${index}` : index);
    element(row, "td", labels[buds[index - 1]]);
    element(row, "td", vertices.slice(first, end).map((v) => labels[v]).join(", "));
    element(row, "td", end - first > 1 ? `${first + 1}–${end}` : first + 1);
  }
}

function showContracts(step, claims) {
  const [held, skipped] = [Object.entries(step.held), Object.entries(step.skipped)];
  const title = `Contracts at this step: ${held.length} held`;
  byId("contracts-title").textContent = skipped.length ? `${title}, ${skipped.length} skipped` : title;
  byId("contracts").replaceChildren();
  for (const [mark, rows] of [["✓", held], ["skipped for size:", skipped]]) {
    for (const [name, times] of rows) {
      const entry = element(byId("contracts"), "details");
      element(entry, "summary", `${mark} ${name}${times > 1 ? ` ×${times}` : ""}`);
      element(entry, "p", `${claims[name].statement} (${claims[name].section})`);
    }
  }
}

function showLegend() {
  const LINE = "M-28 0H28";
  const line = (...kinds) => (svg) => kinds.forEach((kind) => shape(svg, "path", { class: kind, d: LINE }));
  const vertex = (kind, name = "", under = "") => (svg) => drawVertex(svg, name, kind.split(" "), 20, under).setAttribute("transform", "scale(.85)");
  const both = (...draws) => (svg) => draws.forEach((draw) => draw(svg));
  const region = (kind) => (svg) => pill(shape(svg, "g", { class: `petal tint0 ${kind}` }), "halo", 26);
  const tree = (colour) => both(
    (svg) => drawTreeEdge(svg, colour, "M0 0H26", "translate(31 0)"),
    (svg) => drawVertex(svg, "", [colour], HALF_HEIGHT).setAttribute("transform", "translate(-15 0) scale(.7)"),
  );
  const entries = [
    ["matched edge", line("edge prop matched")],
    ["not yet scanned", line("edge")],
    ["prop", line("edge prop")],
    ["edge of F", both(line("edge prop"), (svg) => drawForestMark(svg, "translate(29 0) scale(1.3)"))],
    ["bridge, tenacity", both(line("edge bridge"), (svg) => drawTenacity(svg, { x: 0, y: 0 }, 7, false))],
    ["evenlevel/oddlevel", vertex("", "v", "4/3")],
    ["free vertex", vertex("free")],
    ["deleted, set aside", vertex("deleted", "v")],
    ["red tree, at R", tree("red")],
    ["green tree, at G", tree("green")],
    ["petal*: click to open", vertex("bud closed", "b", "+4")],
    ["open petal, odd component", region("")],
    ["merged on the stack", region("stack")],
    ["bud: click to close", vertex("bud")],
    ["the anchor A", line("anchor", "edge prop")],
    ["augmenting path", line("path-rim", "path", "edge prop")],
    ["barrier", vertex("barrier")],
  ];
  for (const [words, draw] of entries) {
    const item = element(byId("legend"), "li");
    draw(shape(item, "svg", { viewBox: "-32 -20 64 40", "aria-hidden": true }));
    element(item, "span", words);
  }
}
