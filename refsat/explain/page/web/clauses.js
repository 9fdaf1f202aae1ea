// The list of clauses, with their values and references. It marks those that a step names or moves.

const ABSENT = -1;
const WATCHED = ["W", "H", "T"]; // The references that are visited when their literal turns false.
const MOVING = [...WATCHED, "HS", "TS"];
const MARKS = {
  W: "watched", H: "head", T: "tail", h: "earlier head", t: "earlier tail",
  HS: "sifted head", TS: "sifted tail", "*": "on its list",
};
const MOST_COPIES = 40; // Of marked rows, under the list.
const clauseNumbered = new Map(data.clauses.map((clause) => [clause.number, clause]));

// A history is a position, the view from there on, a later position, and so on.
function viewAt(history, at) {
  let [low, high] = [0, history.length / 2 - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (history[2 * middle] <= at) low = middle;
    else high = middle - 1;
  }
  return history[2 * low + 1];
}

// The references that stand on other literals in the second view, and the literals that it has newly
// sifted. Each move has its words, and the literal that a reference has reached.
function movesBetween(before, after) {
  const holders = ([literals, marks], mark) => literals.filter((_, place) => marks[place] === mark);
  if (!before || !before[1].length || before === after) return [];
  const moves = MOVING.flatMap((mark) => {
    const [old, now] = [holders(before, mark), holders(after, mark)];
    const left = old.filter((literal) => !now.includes(literal));
    const reached = now.filter((literal) => !old.includes(literal));
    const origin = (index) => (left[index] ? `${literalText(left[index])} →` : "to");
    return reached.map((to, index) => ({ to, text: `${mark} ${origin(index)} ${literalText(to)}` }));
  });
  const aside = ([literals, , places]) => places.map((place) => literals[place]);
  const isSifting = after[1].includes("HS") || after[1].includes("TS");
  const sifted = isSifting ? aside(after).filter((literal) => !aside(before).includes(literal)) : [];
  return sifted.length ? [...moves, { text: `sifted ${sifted.map(literalText).join(", ")}` }] : moves;
}

function literalElement(text, value, mark, aside) {
  const made = element("span", `literal ${value}`, text);
  if (mark) made.dataset.mark = mark;
  made.classList.toggle("watched", WATCHED.includes(mark));
  made.classList.toggle("aside", aside);
  return made;
}

function drawClause(clause, [literals, marks, aside, remark, role, state], values, moves, reduced) {
  const parts = literals.map((literal, place) => {
    const entry = values.get(Math.abs(literal));
    const value = !entry ? "free" : entry.literal === literal ? "true" : "false";
    const made = literalElement(literalText(literal), value, marks[place], aside.includes(place));
    made.classList.toggle("reached", moves.some((move) => move.to === literal));
    made.title = value + (entry && data.method !== "walk" ? ` @${entry.level}` : "");
    if (marks[place]) made.title += `, ${MARKS[marks[place]]}`;
    return made;
  });
  const isSatisfied = parts.some((part) => part.classList.contains("true"));
  if (state) parts.push(element("span", `tag ${state}`, reduced && state === "unsatisfied" ? "empty" : state));
  if (reduced && isSatisfied) parts.push(element("span", "more", "gone from G"));
  parts.push(...moves.map((move) => element("span", "tag move", move.text)));
  if (role) parts.push(element("span", ["kept", "weakened"].includes(role) ? `tag ${role}` : "more", role));
  if (remark) parts.push(element("span", "more", remark));
  clause.row.lastChild.replaceChildren(...parts);
  clause.row.classList.toggle("satisfied", isSatisfied);
  clause.row.classList.toggle("moved", moves.length > 0);
  clause.row.classList.toggle("removed", state === "deleted");
  clause.row.classList.toggle("set-aside", role === "weakened");
}

let drawnValues = new Map();

// Give the marked rows: those that the step names, and then those in which a reference has moved.
// `reduced` says that the clauses are UnitWalk's G.
function showClauses(values, named, reduced) {
  const changed = (literal) => values.get(Math.abs(literal))?.id !== drawnValues.get(Math.abs(literal))?.id;
  const wasReduced = byId("clause-panel").classList.contains("reduced");
  const moved = [];
  for (const clause of data.clauses) {
    const index = viewAt(clause.history, position);
    const view = clause.views[index];
    if (index !== clause.drawn) clause.row.hidden = index === ABSENT;
    const moves = view ? movesBetween(clause.views[viewAt(clause.history, position - 1)], view) : [];
    const isStale = index !== clause.drawn || moves.length || clause.hadMoves || wasReduced !== reduced;
    if (view && (isStale || view[0].some(changed))) drawClause(clause, view, values, moves, reduced);
    clause.drawn = index;
    clause.hadMoves = moves.length > 0;
    clause.row.classList.toggle("current", named.includes(clause.number));
    if (moves.length) moved.push(clause.row);
  }
  for (const block of byId("clauses").children) block.toggleAttribute("hidden", !block.querySelector("li:not([hidden])"));
  byId("clause-panel").classList.toggle("reduced", reduced);
  drawnValues = values;
  const rows = named.map((number) => clauseNumbered.get(number)?.row).filter((row) => row && !row.hidden);
  return [...new Set([...rows, ...moved])];
}

// If the marked rows lie too far apart, the list goes to the first, and the others are copied below.
function revealClauses(rows) {
  const list = byId("clauses");
  const block = rows[0]?.parentNode;
  const near = block ? [block.previousSibling, block, block.nextSibling] : []; // Their true heights are needed.
  if (block) for (const each of list.children) each.classList.toggle("near", near.includes(each));
  byId("elsewhere").hidden = true;
  if (rows.every((row) => near.includes(row.parentNode)) && reveal(list, rows)) return;
  const copies = rows.slice(1, 1 + MOST_COPIES).map((row) => row.cloneNode(true));
  byId("elsewhere-title").textContent = `This step marks ${counted(rows.length - 1)} more`;
  byId("copies").replaceChildren(...copies);
  byId("elsewhere").hidden = !copies.length;
  reveal(list, rows.slice(0, 1));
  byId("copies").scrollTop = 0;
}

function buildClauses() {
  const BLOCK = 20;
  const marks = new Set();
  let anyAside = false;
  for (const [place, clause] of data.clauses.entries()) {
    if (place % BLOCK === 0) byId("clauses").append(element("ol"));
    clause.row = element("li", "", element("span", "name", `ω${clause.number}`), element("span", "body"));
    byId("clauses").lastChild.append(clause.row);
    for (const [, ofView, aside] of clause.views) {
      ofView.forEach((mark) => marks.add(mark));
      anyAside ||= aside.length > 0;
    }
  }
  const addKey = (...how) => byId("clause-key").append(element("li", "", literalElement(...how)));
  for (const [mark, meaning] of Object.entries(MARKS)) if (marks.has(mark)) addKey(meaning, "", mark, false);
  if (MOVING.some((mark) => marks.has(mark))) byId("clause-key").append(element("li", "tag move", "just moved"));
  if (anyAside) addKey("hidden or sifted", "", "", true);
}
