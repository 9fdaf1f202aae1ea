// The trail of a search or of tts.

const EMPTY = -1;
const MOST_ENTRIES = 400; // Drawn at once.

// Oldest first. An entry points at the one below it, so `top` stands for a whole trail.
function trailUnder(top, entries) {
  const trail = [];
  for (let id = top; id !== EMPTY; ) {
    const [literal, level, why, below] = entries[id];
    trail.push({ id, literal, level, why });
    id = below;
  }
  return trail.reverse();
}

// The latest entry of each variable.
const byVariable = (trail) => new Map(trail.map((entry) => [Math.abs(entry.literal), entry]));

function entryElement({ literal, why }) {
  const className = why === "decision" ? "entry decision" : "entry";
  return element("span", className, valueText(literal), why && element("small", "", why));
}

const levelElement = (level) => element("div", "level", element("b", "", `@${level}`), element("div"));

function showTrail(entries) {
  const levels = new Map(); // The entries of each, by id.
  for (const entry of entries.slice(-MOST_ENTRIES)) {
    if (!levels.has(entry.level)) levels.set(entry.level, new Map());
    levels.get(entry.level).set(entry.id, entry);
  }
  const known = steps[position - 1]?.top ?? Infinity; // Later entries are this step's.
  for (const [level, row] of setChildren(byId("levels"), [...levels.keys()], levelElement)) {
    const ofLevel = levels.get(level);
    const made = setChildren(row.lastChild, [...ofLevel.keys()], (id) => entryElement(ofLevel.get(id)));
    for (const [id, entry] of made) entry.classList.toggle("new", id > known);
  }
  const more = entries.length - MOST_ENTRIES;
  const note = more > 0 ? `These come after ${counted(more)} more.` : "";
  byId("trail-note").textContent = entries.length ? note : "No variable has a value.";
}
