// The table of a DPS group's permitted states.
function showStates(key, open = true) {
  if (!Object.hasOwn(report.plan.groups, key)) return;
  $("states").open = open;
  const { type, sections, states } = report.plan.groups[key];
  const head = make("tr", {}, make("th", {}, type), ...states.map((_, index) => make("th", {}, `State ${index}`)));
  const rows = sections.map((name, column) => make("tr", {}, make("th", {}, name), ...states.map((state) => make("td", {}, state[column] ? "drivable" : "–"))));
  $("group").value = key;
  $("state-table").replaceChildren(make("table", {}, head, ...rows), make("p", { class: "where" }, "The state with no section drivable is always permitted."));
}

const groups = Object.entries(report.plan.groups);
$("states").hidden = !groups.length;
for (const [key, { label }] of groups) $("group").append(make("option", { value: key }, label));
$("group").onchange = () => showStates($("group").value);
showStates($("group").value, false);
