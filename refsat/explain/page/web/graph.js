// The implication graph of the latest conflict.

const [NODE_WIDTH, NODE_HEIGHT, COLUMN, MARGIN] = [94, 36, 126, 10];
const [LEAST_SCALE, GREATEST_SCALE] = [0.7, 1.15]; // A graph that would be smaller scrolls.

function nodeShape([[column, y], label, why, kinds]) {
  const rx = kinds.includes("decision") ? 1 : NODE_HEIGHT / 2;
  const x = NODE_WIDTH / 2;
  return shape(
    "g",
    { class: kinds, transform: `translate(${column * COLUMN} ${y})` },
    shape("rect", { y: -NODE_HEIGHT / 2, width: NODE_WIDTH, height: NODE_HEIGHT, rx }),
    shape("text", { x, y: -1 }, label),
    shape("text", { x, y: 12, class: "why" }, kinds.includes("blamed") ? `${why}, blamed` : why),
  );
}

// A curve between each two columns, and a straight line through any that it skips.
function edgeShape([points, kind]) {
  const curves = points.slice(1).map(([column, y], index) => {
    const [end, from] = [column * COLUMN, points[index][1]];
    const start = end - COLUMN + NODE_WIDTH;
    const middle = (start + end - 6) / 2;
    return `${index ? "L" : "M"}${start} ${from}C${middle} ${from} ${middle} ${y} ${end - 6} ${y}H${end}`;
  });
  return shape("path", { d: curves.join(""), class: kind });
}

function showGraph() {
  let at = position;
  while (at > 0 && steps[at].kind === "aftermath") at--;
  const [caption, nodes, edges] = steps[at].graph ?? ["It is drawn at a conflict.", [], []];
  if (!nodes.length && byId("graph-panel").classList.contains("empty")) return;
  byId("caption").textContent = caption;
  byId("drawing").replaceChildren(...edges.map(edgeShape), ...nodes.map(nodeShape));
  byId("graph-panel").classList.toggle("has-cut", edges.some(([, kind]) => kind === "cut"));
  byId("graph-panel").classList.toggle("has-way-round", edges.some(([, kind]) => kind === "round"));
  if (byId("graph-panel").classList.toggle("empty", !nodes.length)) return;
  const points = [...nodes.map(([place]) => place), ...edges.flatMap(([route]) => route)];
  const width = Math.max(...points.map(([column]) => column)) * COLUMN + NODE_WIDTH + 2 * MARGIN;
  const height = Math.max(...points.map(([, y]) => y)) + NODE_HEIGHT + 2 * MARGIN;
  const [graph, box] = [byId("graph"), byId("graph-box")];
  const resize = (scale) => Object.assign(graph.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  graph.setAttribute("viewBox", `${-MARGIN} ${-MARGIN - NODE_HEIGHT / 2} ${width} ${height}`);
  byId("graph-scrolls").hidden = true;
  resize(GREATEST_SCALE); // The box grows as far as it may, and is then measured.
  const fits = Math.min((box.offsetWidth - 1) / width, (box.offsetHeight - 1) / height, GREATEST_SCALE);
  const scale = Math.max(fits, LEAST_SCALE);
  resize(scale);
  byId("graph-scrolls").hidden = fits >= LEAST_SCALE; // A phone has no scroll bar.
  box.scrollTo(box.scrollWidth, nodes[0][0][1] * scale - box.clientHeight / 2); // To the conflict.
}
