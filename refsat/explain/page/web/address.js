// The address holds the step and the controls, as in #12 or #12,hide-satisfied. So a reload, the
// browser's Back and a copied link all come to the same place.

const HIDING = ",hide-satisfied";

// `how` is "pushState" to let the browser's Back return from here, or else "replaceState".
function writeAddress(how) {
  const address = `#${data.first + position}${byId("hide-satisfied").checked ? HIDING : ""}`;
  if (address === location.hash) return;
  try {
    history[how](null, "", address);
  } catch {
    // A browser may refuse, as in a sandboxed frame. The page works without it.
  }
}

function followAddress() {
  const isHiding = location.hash.endsWith(HIDING);
  const asked = location.hash.slice(1, isHiding ? -HIDING.length : undefined);
  const at = /^\d+$/.test(asked) ? Number(asked) - data.first : -1;
  byId("hide-satisfied").checked = isHiding;
  go(steps[at] ? at : data.opening);
  if (!asked || steps[at]) return;
  const held = `${counted(data.first)} to ${counted(data.first + last - (isEnd(last) ? 1 : 0))}`;
  byId("no-such-step").textContent = `There is no step ${asked.slice(0, 40)} on this page, which has steps ${held}.`;
}
