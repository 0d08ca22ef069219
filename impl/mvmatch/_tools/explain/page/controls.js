// Moving through the steps, by keys, buttons and the slider.

const trace = JSON.parse(byId("trace").textContent);
const { steps, labels, edges } = trace;
const radius = radiusFor(labels);
const scenes = [];
for (const step of steps) scenes.push({ ...scenes.at(-1), ...step.changes });
const violation = steps.findIndex((step) => step.violation !== null);

// A drawing shrinks no further than this unless the reader asks. Past it, it scrolls.
const SMALLEST_SCALE = 0.72;

// For each kind of jump: its keys, and what the steps between two of its stops have in common.
const JUMPS = [
  ["move", "ArrowLeft", "ArrowRight", "← →", (_, index) => `${index}`],
  ["DDFS", "ArrowUp", "ArrowDown", "↑ ↓", (s) => s.ddfs !== null && `${s.phase} ${s.ddfs}`],
  ["tree D", ",", ".", ", .", (s, index) => TREE_STEPS.includes(s.function) && `${index}`],
  ["level", "[", "]", "[ ]", (s) => s.level !== null && `${s.phase} ${s.level}`],
  ["phase", "PageUp", "PageDown", "PgUp PgDn", (s) => `${s.phase}`],
].map(([name, back, forth, hint, part]) => {
  const parts = steps.map(part);
  return { name, back, forth, hint, stops: [...parts.keys()].filter((i) => parts[i] && parts[i] !== parts[i - 1]) };
});

let current = 0;
const layouts = new Map();
// The petal*s that the reader has opened or closed, by phase and bud.
const chosen = new Map();

const before = (jump) => jump.stops.findLast((stop) => stop < current);
const after = (jump) => jump.stops.find((stop) => stop > current);

// The first and the last step whose matching and levels give the lanes. A phase has the same throughout.
function spanOf(index) {
  const isAlone = (i) => isEnd(scenes[i]) || steps[i].function === "conjecture";
  if (isAlone(index)) return [index, index];
  const own = [...steps.keys()].filter((i) => !isAlone(i) && Math.max(steps[i].phase, 1) === Math.max(steps[index].phase, 1));
  return [own.find((i) => steps[i].phase > 0) ?? own.at(-1), own.at(-1)];
}

function drawable(index, contracted, guide) {
  const [first, last] = spanOf(index);
  const key = `${last}: ${contracted.shown}`;
  if (!layouts.has(key)) {
    const bundles = bundlesOf(edges, contracted.shown);
    layouts.set(key, { bundles, layout: layOut(scenes[last], scenes[first].matching, contracted.nodes, bundles, radius, guide) });
  }
  return { ...contracted, ...layouts.get(key) };
}

function viewAt(index) {
  const chains = budChains(scenes[index]);
  const opened = openedBy(steps[index], scenes[index], scenes[index - 1], chains);
  const key = (bud) => `${steps[index].phase} ${bud}`;
  const isOpen = (bud) => chosen.get(key(bud)) ?? (byId("open-petals").checked || opened.has(bud));
  const toggle = (bud) => {
    chosen.set(key(bud), !isOpen(bud));
    show(current);
  };
  const whole = drawable(index, contract(chains, () => true));
  const own = drawable(index, contract(chains, isOpen), whole.layout.points);
  return { ...own, toggle, labels, isEnd: isEnd(scenes[index]), showsForest: byId("show-forest").checked };
}

function fit(layout, focus) {
  const [stage, svg] = [byId("stage"), byId("drawing")];
  const room = stage.getBoundingClientRect();
  const whole = Math.min((room.width - 4) / layout.width, (room.height - 4) / layout.height, 1.5);
  const scale = byId("fit").checked ? whole : Math.max(whole, SMALLEST_SCALE);
  svg.setAttribute("width", layout.width * scale);
  svg.setAttribute("height", layout.height * scale);
  if (focus === undefined) return;
  const [x, y] = [focus.x * scale, focus.y * scale];
  const keep = (now, at, size) => (at < now + 40 || at > now + size - 40 ? at - size / 2 : now);
  stage.scrollTo(keep(stage.scrollLeft, x, room.width), keep(stage.scrollTop, y, room.height));
}

function show(index) {
  if (index === undefined || !(index in steps)) return;
  current = index;
  const [step, scene, view] = [steps[index], scenes[index], viewAt(index)];
  showCaption(step);
  drawScene(byId("drawing"), view, scene, step);
  fit(view.layout, view.layout.points[view.shown[step.focus[0] ?? scene.ddfs?.seeker ?? scene.path[0]]]);
  showText("violation", step.violation?.message);
  showStacks(scene, labels);
  showTree(scene, step, labels);
  showContracts(step, trace.claims);
  byId("slider").value = index + 1;
  byId("count").textContent = `step ${index + 1} of ${steps.length}`;
  for (const jump of JUMPS) {
    jump.buttons[0].disabled = before(jump) === undefined;
    jump.buttons[1].disabled = after(jump) === undefined;
  }
}

const keys = new Map([
  ["Home", () => show(0)],
  ["End", () => show(steps.length - 1)],
  ["v", () => show(violation)],
  ["f", () => byId("show-forest").click()],
  ["p", () => byId("open-petals").click()],
  ["z", () => byId("fit").click()],
]);
for (const jump of JUMPS) {
  const group = element(byId("jumps"), "span");
  jump.buttons = [["◀", "previous", jump.back, before], ["▶", "next", jump.forth, after]].map(([sign, word, key, find]) => {
    const button = element(group, "button", sign);
    button.setAttribute("aria-label", `${word} ${jump.name}`);
    button.onclick = () => show(find(jump));
    keys.set(key, button.onclick);
    group.append(" ");
    return button;
  });
  group.append(`${jump.name} `);
  element(group, "kbd", jump.hint);
}
addEventListener("keydown", (event) => {
  // Many keyboards need AltGr or Option for a bracket.
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !"[]".includes(event.key);
  const action = keys.get(event.key.length === 1 ? event.key.toLowerCase() : event.key);
  if (action && !isShortcut && !event.metaKey) {
    event.preventDefault();
    action();
  }
});

// An address that ends in #12 opens at that step, and one in #union at the first of that function or claim.
function addressed() {
  const name = location.hash.slice(1);
  return /^\d+$/.test(name) ? name - 1 : steps.findIndex((step) => step.function === name || Object.hasOwn(step.held, name));
}

// A phase that never gets past level 0 only matches free neighbours, and is passed over.
function opening() {
  const phase = steps.find((step) => step.level > 0)?.phase;
  return phase > 1 && steps[0].function !== "conjecture" ? steps.findIndex((step) => step.phase === phase) : 0;
}

addEventListener("hashchange", () => show(addressed()));
addEventListener("resize", () => show(current));
byId("slider").max = steps.length;
byId("slider").oninput = (event) => show(event.target.value - 1);
byId("show-forest").onchange = byId("fit").onchange = () => show(current);
byId("open-petals").onchange = () => {
  chosen.clear();
  show(current);
};
byId("to-violation").hidden = violation < 0;
byId("to-violation").onclick = keys.get("v");
showText("note", trace.note);
showLegend();
show([addressed(), violation, opening(), 0].find((index) => index in steps));
