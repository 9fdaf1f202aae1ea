// Moving from step to step, by button, key and slider.

// The nearest step that the buttons for skipping stop at, in the direction 1 or -1.
function landmark(direction) {
  let at = position + direction;
  while (steps[at] && !steps[at].landmark) at += direction;
  return steps[at] ? at : -1;
}

// Where each button leads from here, or -1.
const TARGETS = {
  back: () => position - 1,
  forward: () => (position < last ? position + 1 : -1),
  "previous-conflict": () => landmark(-1),
  "next-conflict": () => landmark(1),
  "to-fault": () => (data.fault && position !== data.opening ? data.opening : -1),
};
const KEYS = {
  arrowleft: TARGETS.back, arrowright: TARGETS.forward, home: () => 0, end: () => last,
  p: TARGETS["previous-conflict"], n: TARGETS["next-conflict"], f: TARGETS["to-fault"],
};

function go(to) {
  if (!steps[to]) return;
  position = to;
  const step = steps[position];
  const trail = trailUnder(step.top, data.entries);
  const values = byVariable(trail);
  byId("no-such-step").textContent = "";
  byId("clause-panel").classList.toggle("hiding", byId("hide-satisfied").checked);
  byId("slider").value = position;
  for (const [id, target] of Object.entries(TARGETS)) byId(id).disabled = target() < 0;
  showStep(step);
  const marked = showClauses(values, step.clauses ?? [], Boolean(step.walk?.period));
  const line = showLog();
  if (data.method === "walk") showAssignment(step, values);
  else showTrail(trail);
  if (data.method === "search") showGraph();
  if (data.method === "tree") showTree(step, values);
  // The drawings set the panels' heights, so the panels are scrolled after them.
  revealClauses(marked);
  byId("trail").scrollTop = byId("trail").scrollHeight;
  byId("log").scrollTop = line.offsetTop - (byId("log").clientHeight - line.offsetHeight) / 2;
}

// The browser's Back undoes a jump. Single steps would flood its history, so they leave no entry.
function jump(to) {
  if (!steps[to]) return;
  const isFar = Math.abs(to - position) > 1;
  go(to);
  writeAddress(isFar ? "pushState" : "replaceState");
}

// Browsers limit how often the address may change, so a held key or a dragged slider writes it
// only on release.
function listen() {
  for (const [id, target] of Object.entries(TARGETS)) byId(id).onclick = () => jump(target());
  byId("slider").oninput = (event) => go(event.target.valueAsNumber);
  byId("slider").onchange = () => writeAddress("pushState");
  byId("hide-satisfied").onchange = () => jump(position);
  let isHeld = false;
  addEventListener("keydown", (event) => {
    const target = KEYS[event.key.toLowerCase()];
    if (!target || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    isHeld = event.repeat;
    if (isHeld) go(target());
    else jump(target());
  });
  addEventListener("keyup", () => isHeld && writeAddress("replaceState"));
  addEventListener("resize", () => data.method === "search" && showGraph());
  addEventListener("hashchange", followAddress);
}

function start() {
  document.body.className = data.method;
  byId("name").textContent = data.name;
  byId("facts").textContent = data.facts;
  byId("notes").append(...data.notes.map((note) => element("li", "", note)));
  for (const word of document.querySelectorAll(".landmark")) word.textContent = data.landmark;
  byId("to-fault").hidden = !data.fault;
  byId("slider").max = last;
  buildClauses();
  buildFault();
  listen();
  followAddress();
}

start();
