// The checks that did not run. The plan can mark the objects of one cause in place of the findings.
function showUnchecked(plan, onDone) {
  const block = $("unchecked");
  block.hidden = !report.unchecked.length;
  block.open = !report.rules.length;
  block.firstChild.textContent = `Not checked, for ${counted(report.unchecked.length, "reason")}`;
  for (const { reason, what, objects } of report.unchecked) {
    const item = block.lastChild.appendChild(make("li", {}, make("b", {}, reason), ` ${what}`));
    if (!plan || !objects.some(({ spot }) => spot)) continue;
    const button = item.appendChild(make("button", { "aria-pressed": "false" }, "Show on the plan"));
    button.onclick = () => {
      const wasShown = button.getAttribute("aria-pressed") === "true";
      onDone();
      if (wasShown) return;
      button.setAttribute("aria-pressed", "true");
      plan.mark(objects.map(({ label, spot }) => ({ severity: "unchecked", message: `Not checked: ${label}`, spot })), "object");
    };
  }
}

const unmarkUnchecked = () => $("unchecked").querySelector('[aria-pressed="true"]')?.setAttribute("aria-pressed", "false");
