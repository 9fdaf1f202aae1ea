// The step itself, and the list of those around it.

const isFaulty = (at) => Boolean(data.fault) && at === data.opening;
const isEnd = (at) => data.first + at === data.end;

function showStep(step) {
  byId("now").className = isFaulty(position) ? "faulty" : (step.kind ?? "");
  byId("narration").textContent = step.text;
  const because = (step.because ?? []).map((part) => (typeof part === "number" ? stepLink(part) : part));
  byId("because").replaceChildren(...because);
  const unjudged = data.fault && position > data.opening ? "  (after the fault)" : "";
  const source = step.source ? [step.source + unjudged] : [];
  byId("source").textContent = [...(step.comments ?? []), ...source].join("\n");
  const place = isEnd(position) ? "The end, after step" : `Step ${counted(data.first + position)} of`;
  byId("position").value = `${place} ${data.total}`;
  byId("fault").hidden = !isFaulty(position);
}

function logLine(at) {
  const DEEPEST = 8;
  const { text, kind, depth = 0 } = steps[at];
  const line = element("li", isFaulty(at) ? "faulty" : kind, element("span", "", text));
  line.dataset.number = isEnd(at) ? "end" : data.first + at;
  line.style.setProperty("--depth", Math.min(depth, DEEPEST));
  line.onclick = () => jump(at);
  return line;
}

function showLog() {
  const NEAR = 30;
  const around = Array.from({ length: 2 * NEAR + 1 }, (_, offset) => position - NEAR + offset);
  const lines = setChildren(byId("log"), around.filter((at) => steps[at]), logLine);
  for (const [at, line] of lines) {
    line.classList.toggle("current", at === position);
    line.classList.toggle("later", at > position);
  }
  return lines.get(position);
}

function buildFault() {
  if (!data.fault) return;
  const [title, message, cause] = data.fault;
  const hint = cause ? `Often caused by: ${cause}.` : "";
  const before = data.method === "search" && steps[data.opening].source ? "The values below are those just before this step." : "";
  const asides = [hint, before].map((text) => element("p", "more", text));
  byId("fault").append(element("strong", "", title), element("p", "", message), ...asides);
}
