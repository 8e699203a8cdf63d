const SIGNS = { violation: "✖", warning: "▲", info: "●" };
const PAGE_SIZE = 25;
const ownersOf = (finding) => (finding.owners ?? []).map((number) => report.owners[number]);
const placeOf = ({ file, line, object }) => [[file, line].filter(Boolean).join(":"), object].filter(Boolean).join(" · ");
const findings = report.rules.flatMap((group) => group.findings.map((finding) => Object.assign(finding, {
  rule: group.name,
  severity: group.severity,
  words: [group.name, finding.message, finding.object, finding.file, ...ownersOf(finding).flatMap((owner) => [owner.rule, owner.object])].join(" ").toLowerCase(),
})));
// The findings of one rule or one mark, when the reader has picked those.
let picked = null;

$("plan").hidden = !report.plan.elements.length;
const plan = $("plan").hidden ? null : new Plan(report.plan, (here) => { pick(here); choose(here[0]); }, showStates);

function showHeader() {
  const mood = !report.conforms ? "violation" : report.skipped.length ? "warning" : "conforms";
  $("verdict").textContent = `${SIGNS[mood] ?? "✔"} ${report.verdict}`;
  $("verdict").className = mood;
  $("skipped").hidden = !report.skipped.length;
  for (const { file, reason } of report.skipped) $("skipped").lastChild.append(make("li", {}, file ? `${file}: ${reason}` : reason));
  const inputs = Object.entries(report.inputs);
  $("about").textContent = `tccs-rdf ${report.version}, ${inputs.length} input file${inputs.length === 1 ? "" : "s"} with SHA-256 checksums`;
  for (const [name, checksum] of inputs) $("inputs").append(make("dt", {}, name), make("dd", {}, checksum));
  for (const { name, severity, findings } of report.rules) {
    const button = make("button", { class: severity, title: severity }, `${SIGNS[severity]} ${findings.length} ${name}`);
    $("counts").appendChild(button).onclick = () => pick(findings);
  }
}

function pick(some) {
  picked = some && new Set(some);
  list();
}

function list() {
  const words = $("search").value.toLowerCase().split(/\s+/);
  const severity = $("severity").value;
  const passes = (f) => (!picked || picked.has(f)) && (!severity || f.severity === severity) && words.every((w) => f.words.includes(w));
  const shown = findings.filter(passes);
  $("clear").hidden = shown.length === findings.length;
  $("shown").textContent = findings.length ? `${shown.length} of ${findings.length}` : "No findings";
  $("findings").replaceChildren(...report.rules.map((group) => ruleBlock(group, group.findings.filter(passes))));
  plan?.mark(shown);
}

function ruleBlock({ name, severity, rule }, members) {
  if (!members.length) return "";
  const head = make("summary", {}, make("b", { class: severity }, `${SIGNS[severity]} ${severity}`), make("b", {}, name), `(${members.length})`);
  const block = make("details", { open: "" }, head);
  if (rule) block.append(make("p", { class: "explanation" }, `${rule.title}. ${rule.explanation} Source: ${rule.source}.`));
  const more = block.appendChild(make("button"));
  let count = 0;
  const extend = (size) => {
    more.before(...members.slice(count, (count += size)).flatMap((finding) => [row(finding), folded(finding)]));
    more.hidden = count >= members.length;
    more.textContent = `Show more (${members.length - count} left)`;
  };
  more.onclick = () => extend(Math.max(PAGE_SIZE, count));
  extend(5);
  return block;
}

function row(finding) {
  finding.row = make("button", { class: "finding" }, finding.message, make("span", { class: "where" }, placeOf(finding)));
  finding.row.onclick = () => choose(finding);
  return finding.row;
}

function folded(finding) {
  const owners = ownersOf(finding);
  if (!owners.length) return "";
  const head = make("summary", {}, `This causes ${owners.length} finding${owners.length === 1 ? "" : "s"} on what holds it`);
  const block = make("details", { class: "owners" }, head, make("ul"));
  for (const owner of owners) block.lastChild.append(make("li", {}, make("b", {}, owner.rule), ` ${owner.message}`, make("span", { class: "where" }, placeOf(owner))));
  return block;
}

function choose(finding) {
  document.querySelector(".finding.selected")?.classList.remove("selected");
  $("source")?.remove();
  finding.row.classList.add("selected");
  if (finding.line) finding.row.after(source(finding));
  finding.row.scrollIntoView({ block: "nearest" });
  plan?.show(finding);
  showStates(finding.group);
}

function source({ file, line }) {
  const lines = report.sources[file];
  const numbers = [-2, -1, 0, 1, 2].map((step) => line + step).filter((number) => number in lines);
  const indent = Math.min(...numbers.filter((number) => lines[number].trim()).map((number) => lines[number].search(/\S/)));
  const shown = (number) => `${String(number).padStart(5)}  ${lines[number].slice(indent)}\n`;
  return make("pre", { id: "source" }, ...numbers.map((number) => (number === line ? make("mark", {}, shown(number)) : shown(number))));
}

function showStates(key) {
  if (!Object.hasOwn(report.plan.groups, key)) return;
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
$("search").oninput = $("severity").onchange = list;
$("clear").onclick = () => { $("search").value = $("severity").value = ""; pick(null); };
showHeader();
showStates($("group").value);
list();
