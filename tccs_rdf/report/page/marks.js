// The marks of findings. Those at one spot of the screen share a mark, and zooming in parts them.
const [SPOT_WIDTH, SPOT_HEIGHT] = [22, 11];
const MARK_HEIGHT = 17;

/** A mark stands for its open findings. Accepted ones count only where there are no others. */
function summary(findings) {
  if (findings[0].severity === "unchecked") {
    return { mood: "unchecked", count: findings.length, title: findings.slice(0, 10).map(({ message }) => message).join("\n") };
  }
  const open = findings.filter((finding) => !finding.accepted);
  const mood = Object.keys(SIGNS).find((severity) => open.some((finding) => finding.severity === severity)) ?? "accepted";
  const accepted = findings.length - open.length;
  const parts = [open.length && counted(open.length, "open finding"), accepted && counted(accepted, "accepted finding")];
  return { mood, count: open.length || accepted, title: findings.length > 1 ? parts.filter(Boolean).join(", ") : findings[0].message };
}

function gather(view, findings) {
  const [marks, bySpot] = [[], new Map()];
  for (const finding of findings) {
    const key = finding.spot.join();
    if (!bySpot.has(key)) {
      const place = view.place(finding.spot);
      const isNear = ({ x, y }) => Math.abs(x - place.x) < SPOT_WIDTH && Math.abs(y - place.y) < SPOT_HEIGHT;
      const inSight = place && view.sees(place);
      bySpot.set(key, inSight && (marks.find(isNear) ?? marks[marks.push({ ...place, findings: [] }) - 1]));
    }
    if (bySpot.get(key)) bySpot.get(key).findings.push(finding);
  }
  return marks;
}

const markWidth = (count) => MARK_HEIGHT + (count > 1 ? 2 + 7.5 * String(count).length : 0);

function drawMarks({ view, room, layers }, findings, chosen, onMark) {
  const placed = [];
  for (const mark of gather(view, findings)) {
    mark.head = room.takeBeside(mark, markWidth(mark.findings.length), MARK_HEIGHT);
    // With no room of its own, it joins the nearest mark, so that no finding is lost from the count.
    if (!mark.head && placed.length) {
      const distance = ({ x, y }) => Math.hypot(x - mark.x, y - mark.y);
      const nearest = placed.reduce((best, other) => (distance(other) < distance(best) ? other : best));
      nearest.findings = nearest.findings.concat(mark.findings);
      continue;
    }
    mark.head ??= { x: mark.x, y: mark.y };
    placed.push(mark);
  }
  for (const { x, y, head, findings: here } of placed) {
    const { mood, count, title } = summary(here);
    const { left, top } = boxAround(head, markWidth(count), MARK_HEIGHT);
    const pointer = make("svg:path", { class: `pointer ${mood}`, d: `M${head.x} ${head.y}L${x} ${y}${circle(x, y, 1.2)}` });
    const node = make("svg:g", { class: `mark ${mood} ${here.includes(chosen) ? "selected" : ""}` },
      make("svg:rect", { x: left, y: top, width: markWidth(count), height: MARK_HEIGHT, rx: mood === "violation" ? 2 : 8 }),
      make("svg:text", { x: head.x, y: head.y }, SIGNS[mood] + (count > 1 ? count : "")), make("svg:title", {}, title));
    if (mood !== "unchecked") node.onclick = () => onMark(here);
    layers.mark.prepend(pointer);
    layers.mark.append(node);
  }
  // A shared mark points at its first finding, so the chosen one gets a ring at its own spot.
  const exact = findings.includes(chosen) && view.place(chosen.spot);
  if (exact) layers.mark.prepend(make("svg:path", { class: "ring", d: circle(exact.x, exact.y, 7) }));
}
