// Adds tooltips, legend highlighting and buttons to a page that is complete without them.
const tooltip = Object.assign(document.createElement("div"), { id: "tooltip", role: "tooltip", hidden: true });
document.body.append(tooltip);

function showTooltip({ target, clientX, clientY }) {
  const text = target.matches(".role-mark > [aria-label]") ? target.getAttribute("aria-label") : null;
  tooltip.hidden = !text;
  if (!text) return;
  tooltip.textContent = text.replaceAll("; ", "\n");
  tooltip.style.left = `${Math.max(4, Math.min(clientX + 14, innerWidth - tooltip.offsetWidth - 20))}px`;
  tooltip.style.top = `${Math.max(4, clientY - tooltip.offsetHeight - 10)}px`;
}
document.addEventListener("pointermove", showTooltip);
document.addEventListener("pointerdown", showTooltip);
document.addEventListener("scroll", () => (tooltip.hidden = true));

// An operator has one colour, so the colour finds its marks.
const coloursOf = (shape) => [shape.getAttribute("fill"), shape.getAttribute("stroke")];

for (const chart of document.querySelectorAll("figure svg")) {
  const entries = new Map();
  for (const symbol of chart.querySelectorAll(".role-legend-symbol path")) {
    entries.set(
      coloursOf(symbol).find((colour) => colour && colour !== "transparent"),
      symbol.parentNode.parentNode,
    );
  }
  if (entries.size < 2) continue;
  let pinned;
  const highlight = (chosen) => {
    for (const mark of chart.querySelectorAll(".role-mark > *"))
      mark.classList.toggle("muted", Boolean(chosen) && !coloursOf(mark).includes(chosen));
    for (const [colour, entry] of entries) entry.classList.toggle("muted", Boolean(chosen) && colour !== chosen);
  };
  for (const [colour, entry] of entries) {
    const pin = () => highlight((pinned = pinned === colour ? undefined : colour));
    entry.classList.add("entry");
    entry.tabIndex = 0;
    entry.addEventListener("pointerenter", () => highlight(colour));
    entry.addEventListener("pointerleave", () => highlight(pinned));
    entry.addEventListener("click", pin);
    entry.addEventListener("keydown", ({ key }) => key === "Enter" && pin());
  }
}

for (const code of document.querySelectorAll(".code pre")) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Copy" });
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(code);
      button.textContent = "Selected: now copy it";
    }
  });
  code.previousElementSibling.prepend(button);
}

// Not every browser unfolds what a link points into.
function unfoldTarget() {
  const target = document.getElementById(location.hash.slice(1));
  for (let fold = target?.closest("details"); fold; fold = fold.parentNode.closest("details")) fold.open = true;
  target?.scrollIntoView();
}
addEventListener("hashchange", unfoldTarget);
unfoldTarget();
