// The assignment A of a local search. In a period of UnitWalk it is in the order π, and says which
// variables are substituted.

function valueElement({ id, literal, why }, substituted, period) {
  const made = element("span", "entry", valueText(literal));
  if (period && why && id > period.top) made.append(element("small", "flipped", why));
  if (substituted) made.append(element("small", "", substituted.why));
  made.classList.toggle("substituted", Boolean(substituted));
  made.classList.toggle("waiting", Boolean(period) && !substituted);
  return made;
}

// `values` are those under which the clauses are shown: in a period, the substituted ones.
function showAssignment({ walk }, values) {
  const a = byVariable(trailUnder(walk.a, data.a));
  const period = data.periods[walk.period];
  const order = (period?.order ?? [...a.keys()]).filter((variable) => a.has(variable));
  const start = Math.max(0, Math.min(order.indexOf(walk.variable) - MOST_ENTRIES / 2, order.length - MOST_ENTRIES));
  const shown = order.slice(start, start + MOST_ENTRIES);
  const entries = shown.map((variable) => valueElement(a.get(variable), period && values.get(variable), period));
  const current = entries[shown.indexOf(walk.variable)];
  current?.classList.add("new");
  byId("assignment").replaceChildren(...entries);
  const part = shown.length < order.length ? `These are ${shown.length} of ${counted(order.length)} variables.` : "";
  byId("assignment-note").textContent = order.length ? part : "No variable has a value.";
  byId("assignment-title").textContent = period ? "Assignment A, in the order π" : "Assignment A";
  byId("assignment-key").hidden = !period;
  byId("clause-title").textContent = period ? "G, the reduced formula" : "Clauses, under A";
  if (current) reveal(byId("assignment-box"), [current]);
}
