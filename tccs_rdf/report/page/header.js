// The verdict, and what it rests on.
const moodOf = ({ accepted, severity }) => (accepted ? "accepted" : severity);

function showHeader(onRule) {
  const isQualified = report.skipped.length || report.unchecked.length || report.rules.some((group) => group.accepted && group.severity === "violation");
  const mood = !report.conforms ? "violation" : isQualified ? "warning" : "conforms";
  $("verdict").textContent = `${SIGNS[mood] ?? "✔"} ${report.verdict}`;
  $("verdict").className = mood;
  for (const { title, lines } of report.notes) {
    const list = make("ul");
    for (const line of lines) list.append(make("li", {}, line));
    $("notes").append(lines.length ? make("details", {}, make("summary", {}, title), list) : make("p", {}, title));
  }
  $("skipped").hidden = !report.skipped.length;
  for (const { file, reason } of report.skipped) $("skipped").lastChild.append(make("li", {}, file ? `${file}: ${reason}` : reason));
  const inputs = Object.entries(report.inputs);
  $("about").textContent = `tccs-rdf ${report.version}, ${counted(inputs.length, "input file")} with SHA-256 checksums`;
  for (const [name, checksum] of inputs) $("inputs").append(make("dt", {}, name), make("dd", {}, checksum));
  for (const group of report.rules) {
    const text = `${SIGNS[moodOf(group)]} ${group.findings.length} ${group.name}${group.cause ? ", one cause" : ""}${group.accepted ? " (accepted)" : ""}`;
    $("counts").appendChild(make("button", { class: moodOf(group), title: group.severity }, text)).onclick = () => onRule(group.findings);
  }
}
