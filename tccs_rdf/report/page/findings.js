// The list of findings, with its filters. This starts the page.
const PAGE_SIZE = 25;
// How many findings with one cause are listed at first.
const EXAMPLES = 3;
// With more rules in the list than this, open explanations would push the findings out of sight.
const FEW_RULES = 3;
const ownersOf = (finding) => (finding.owners ?? []).map((number) => report.owners[number]);
// The folder that all inputs share is in the header, and would fill the list.
const inputNames = Object.keys(report.inputs);
const folder = (inputNames[0] ?? "").match(/[^\\/]*[\\/]/g)?.reduce((shared, step) => (inputNames.every((name) => name.startsWith(shared + step)) ? shared + step : shared), "") ?? "";
const shortName = (file) => (file?.startsWith(folder) ? file.slice(folder.length) : file);
const placeOf = ({ file, line, object }) => [[shortName(file), line].filter(Boolean).join(":"), object].filter(Boolean).join(" · ");
const findings = report.rules.flatMap((group) => group.findings.map((finding) => Object.assign(finding, {
  words: [group.name, group.cause, finding.message, finding.object, finding.file, finding.accepted?.reason, ...ownersOf(finding).flatMap((owner) => [owner.rule, owner.object])].join(" ").toLowerCase(),
})));
// The findings of one rule or one mark, when the reader has picked those.
let picked = null;
let isMarkPicked = false;

showHeader(pick);
$("list").hidden = !findings.length;
$("plan").hidden = !report.plan.elements.length;
const plan = $("plan").hidden ? null : new Plan(pickMark, showStates);
showUnchecked(plan, list);

function pick(some, isMark = false) {
  picked = some && new Set(some);
  isMarkPicked = isMark;
  list();
  $("findings").scrollTop = 0;
}

function pickMark(here) {
  pick(here, true);
  choose(findings.find((finding) => picked.has(finding)), false);
}

function list() {
  const words = $("search").value.toLowerCase().split(/\s+/);
  const severity = $("severity").value;
  const matches = (f) => ["", f.severity, f.accepted ? "accepted" : "open"].includes(severity) && words.every((w) => f.words.includes(w));
  const passes = (f) => (!picked || picked.has(f)) && matches(f);
  const shown = findings.filter(passes);
  $("clear").hidden = shown.length === findings.length;
  $("shown").textContent = `${shown.length} of ${findings.length}`;
  $("findings").replaceChildren(...report.rules.map((group) => ruleBlock(group, group.findings.filter(passes))));
  const explanations = $("findings").querySelectorAll(".explanation");
  for (const block of explanations) block.open = explanations.length <= FEW_RULES;
  unmarkUnchecked();
  // The other marks stay, so that the reader can go from one to the next.
  plan?.mark(isMarkPicked ? findings.filter(matches) : shown);
}

function ruleBlock(group, members) {
  if (!members.length) return "";
  const kind = `${SIGNS[moodOf(group)]} ${group.accepted ? "accepted " : ""}${group.severity}`;
  const head = make("summary", {}, make("b", { class: moodOf(group) }, kind), make("b", {}, group.name), `(${members.length})`);
  const cause = group.cause ? make("p", { class: "cause" }, `These findings have one likely cause. ${group.cause}`) : "";
  const block = make("details", { open: "", class: group.accepted ? "accepted" : "" }, head, cause, explanation(group));
  const more = block.appendChild(make("button", { class: "more" }));
  let count = 0;
  const extend = (size) => {
    more.before(...members.slice(count, (count += size)).flatMap((finding) => [row(finding), folded(finding)]));
    more.hidden = count >= members.length;
    more.textContent = `Show more (${members.length - count} left)`;
  };
  more.onclick = () => extend(Math.max(PAGE_SIZE, count));
  extend(picked ? PAGE_SIZE : group.cause ? EXAMPLES : Math.max(5, Math.floor(PAGE_SIZE / report.rules.length)));
  return block;
}

function explanation({ rule, example }) {
  if (!rule?.title && !rule?.explanation) return "";
  const head = make("summary", {}, rule.title ? `Rule: ${rule.title}.` : "Rule");
  const block = make("details", { class: "explanation" }, head, make("p", {}, rule.explanation, rule.source && ` Source: ${rule.source}.`));
  if (example) {
    const steps = ["Wrong:", make("pre", {}, example.wrong), make("p", {}, `Finding: ${example.finding}`), "Mended:", make("pre", {}, example.mended)];
    block.append(make("details", { class: "example" }, make("summary", {}, "Example from the demo station"), ...steps));
  }
  return block;
}

function row(finding) {
  const { message, accepted } = finding;
  finding.row = make("button", { class: accepted ? "finding accepted" : "finding" }, message, make("span", { class: "where" }, placeOf(finding)));
  if (accepted) finding.row.append(make("span", { class: "acceptance" }, `accepted on ${accepted.date}: ${accepted.reason}`));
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

function choose(finding, comeCloser = true) {
  document.querySelector(".finding.selected")?.classList.remove("selected");
  $("chosen")?.remove();
  const { row, line } = finding;
  row.classList.add("selected");
  row.parentNode?.querySelector(".explanation")?.setAttribute("open", "");
  row.after(make("div", { id: "chosen" }, line ? source(finding) : ""));
  for (const node of [$("chosen"), row]) node.scrollIntoView({ block: "nearest" });
  showStates(finding.group);
  plan?.show(finding, comeCloser);
}

function source({ file, line }) {
  const lines = report.sources[file] ?? {};
  const numbers = [-2, -1, 0, 1, 2].map((step) => line + step).filter((number) => number in lines);
  const indent = Math.min(...numbers.filter((number) => lines[number].trim()).map((number) => lines[number].search(/\S/)));
  const shown = (number) => `${String(number).padStart(5)}  ${lines[number].slice(indent)}\n`;
  return make("pre", { id: "source" }, ...numbers.map((number) => (number === line ? make("mark", {}, shown(number)) : shown(number))));
}

$("search").oninput = $("severity").onchange = list;
$("clear").onclick = () => { $("search").value = $("severity").value = ""; pick(null); };
if (findings.some((finding) => finding.accepted)) {
  $("severity").append(make("option", { value: "open" }, "Open only"), make("option", { value: "accepted" }, "Accepted"));
}
list();
