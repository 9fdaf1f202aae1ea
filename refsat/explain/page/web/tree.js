// The ternary tree of tts, from left to right, with the walk's present set and the memo of its level.

const [TREE_COLUMN, TREE_ROW, TREE_NODE, TREE_MARGIN] = [92, 26, 36, 14];
const MOST_TREE_NODES = 2000;
const MOST_LISTED = 60; // Of a set's nodes, and of a level's recorded sets.
const [T, F] = [0, "F"]; // The F leaves of a level are drawn as one.

const drawnName = (node) => (node < 0 ? F : node);
const namesOf = (nodes) => [...new Set(nodes.map(drawnName))];
const setText = (nodes) => `{${namesOf(nodes).join(", ")}}`;
const keyOf = (level, name) => `${level} ${name}`;

// For each level, its nodes by name, each with its three children. Once the tree is minimised, a
// merged node is gone, and the node that it was merged into takes its edges.
function treeLevels(tree, isMinimised) {
  const merged = isMinimised ? tree.merged : {};
  const levels = [...tree.order, F].map(() => new Map());
  for (const [number, level, ...children] of tree.nodes) {
    if (!(number in merged)) levels[level].set(number, children.map((child) => drawnName(merged[child] ?? child)));
  }
  for (const [level, nodes] of levels.entries()) {
    if ([...nodes.values()].flat().includes(F)) levels[level + 1].set(F, []);
  }
  return levels;
}

function treeNodeShape(name, [x, y]) {
  const box = { x: -TREE_NODE / 2, y: -9, width: TREE_NODE, height: 18, rx: name === F ? 1 : 9 };
  const ring = { class: "ring", x: box.x - 3, y: -12, width: TREE_NODE + 6, height: 24, rx: 12 };
  const parts = [shape("rect", ring), shape("rect", box), shape("text", { y: 4 }, String(name))];
  return shape("g", { class: name === F ? "node leaf" : "node", transform: `translate(${x} ${y})` }, ...parts);
}

// `side` is 0 for left, 1 for middle and 2 for right. Left leaves from above, and right from below.
function treeEdgeShape([x, y], [endX, endY], side, variable) {
  const [startX, startY, stopX] = [x + TREE_NODE / 2, y + 4 * (side - 1), endX - TREE_NODE / 2];
  const bend = startX + 0.7 * (stopX - startX);
  const path = shape("path", { d: `M${startX} ${startY}C${bend} ${startY} ${bend - 8} ${endY} ${stopX} ${endY}` });
  if (side === 1) return shape("g", { class: "edge middle" }, path);
  const label = literalText(side ? -variable : variable);
  return shape("g", { class: "edge" }, path, shape("text", { x: startX + 4, y: y + (side ? 12 : -6) }, label));
}

let drawnTree = { key: null };

function drawTree(key, tree, isMinimised) {
  const levels = treeLevels(tree, isMinimised);
  const rows = Math.max(...levels.map((nodes) => nodes.size));
  const places = new Map();
  drawnTree = { key, nodes: new Map(), edges: new Map(), lit: [] };
  for (const [level, nodes] of levels.entries()) {
    for (const [row, name] of [...nodes.keys()].entries()) {
      const place = [(level + 0.5) * TREE_COLUMN, TREE_MARGIN + (row + (rows - nodes.size) / 2) * TREE_ROW];
      places.set(keyOf(level, name), place);
      drawnTree.nodes.set(keyOf(level, name), treeNodeShape(name, place));
    }
  }
  for (const [level, nodes] of levels.entries()) {
    for (const [name, children] of nodes) {
      for (const [side, child] of children.entries()) {
        const [tail, head] = [keyOf(level, name), keyOf(level + 1, child)];
        if (child === T || !places.has(head)) continue;
        drawnTree.edges.set(`${tail} ${side}`, treeEdgeShape(places.get(tail), places.get(head), side, tree.order[level]));
      }
    }
  }
  const size = { width: `${levels.length * TREE_COLUMN}px`, height: `${(rows - 1) * TREE_ROW + 2 * TREE_MARGIN}px` };
  Object.assign(byId("tree").style, size);
  byId("tree").replaceChildren(...drawnTree.edges.values(), ...drawnTree.nodes.values());
  byId("tree-heads").replaceChildren(...levels.map(() => element("li")));
}

// Mark the present set, the stored one, and the edges by which the walk came. Give the present set.
function lightTree({ level, nodes, above, stored }, tree, values) {
  for (const part of drawnTree.lit) part.classList.remove("present", "stored", "above", "taken");
  drawnTree.lit = [];
  const light = (parts, keys, className) => {
    const found = keys.map((key) => parts.get(key)).filter(Boolean);
    for (const part of found) part.classList.add(className);
    drawnTree.lit.push(...found);
    return found;
  };
  const keys = (ofLevel, set) => namesOf(set).map((name) => keyOf(ofLevel, name));
  const outerSide = values.get(tree.order[level - 1])?.literal > 0 ? 2 : 0;
  light(drawnTree.edges, keys(level - 1, above).flatMap((key) => [`${key} 1`, `${key} ${outerSide}`]), "taken");
  light(drawnTree.nodes, keys(level - 1, above), "above");
  light(drawnTree.nodes, keys(level, stored), "stored");
  for (const [column, head] of [...byId("tree-heads").children].entries()) {
    const variable = tree.order[column];
    const entry = values.get(variable);
    head.textContent = entry ? valueText(entry.literal) : variable ? `x${variable}` : "";
    head.className = column === level ? "present" : "";
  }
  return light(drawnTree.nodes, keys(level, nodes), "present");
}

function showTree(step, values) {
  const place = step.tree;
  const tree = place && data.trees[place.part];
  const isDrawn = Boolean(tree) && tree.nodes.length <= MOST_TREE_NODES && tree.order.length <= MOST_TREE_NODES;
  const isMinimised = isDrawn && place.walking && Object.keys(tree.merged).length > 0;
  const tooLarge = `It has over ${counted(MOST_TREE_NODES)} nodes or levels, and is not drawn.`;
  byId("tree-note").textContent = !tree ? "It is drawn once a sub-problem has its order." : isDrawn ? "" : tooLarge;
  byId("tree-title").textContent = isMinimised ? "Ternary tree, minimised" : "Ternary tree";
  byId("tree-panel").classList.toggle("empty", !isDrawn);
  showSet(place, tree);
  if (!isDrawn) return;
  const key = keyOf(place.part, isMinimised);
  if (key !== drawnTree.key) drawTree(key, tree, isMinimised);
  const present = lightTree(place, tree, values);
  const box = byId("tree-box");
  box.scrollLeft = (place.level + 0.5) * TREE_COLUMN - box.clientWidth / 2;
  reveal(box, present);
}

// What each node of the present set holds, and the sets that the memo has at this level.
function showSet(place, tree) {
  byId("set-title").textContent = !place || place.walking ? "The present set" : "What the nodes hold";
  byId("memo-part").hidden = !place?.walking;
  if (!place) return byId("set").replaceChildren();
  const storedFirst = [...place.nodes.filter((node) => place.stored.includes(node)), ...place.nodes];
  const rows = namesOf(storedFirst).slice(0, MOST_LISTED).map((name) => {
    const held = name === F ? ["() the empty clause"] : (tree.held[name] ?? ["The steps on this page do not say."]);
    const className = place.stored.includes(name) ? "stored" : name === F ? "leaf" : "";
    const clauses = held.map((text) => element("span", "", text));
    return element("li", className, element("b", "", String(name)), element("span", "body", ...clauses));
  });
  byId("set").replaceChildren(...rows, ...leftOut(namesOf(place.nodes).length - rows.length));
  if (!rows.length) byId("set").append(element("li", "more", "It is empty."));
  const isUsed = ([nodes]) => String(nodes) === String(place.stored);
  const memo = (tree.memo[place.level] ?? []).filter(([, number]) => number <= data.first + position);
  const listed = [...memo.filter(isUsed), ...memo.filter((set) => !isUsed(set))].slice(0, MOST_LISTED);
  const sets = listed.map((set) => element("li", isUsed(set) ? "stored" : "", `${setText(set[0])} `, stepLink(set[1])));
  byId("memo").replaceChildren(...sets, ...leftOut(memo.length - sets.length));
  if (!memo.length) byId("memo").append(element("li", "more", "None yet."));
}

const leftOut = (count) => (count > 0 ? [element("li", "more", `and ${counted(count)} more`)] : []);
