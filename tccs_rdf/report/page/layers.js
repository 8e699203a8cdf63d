// Draws the track and what is on it. A symbol's x axis runs along its element, away from the origin.
const circle = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
// From the bottom up. A band has a width. A symbol has a path, and may stand that far `aside` from the track.
const LAYERS = {
  platform: { title: "Platforms", width: 26 },
  road: { title: "Level crossings", width: 30 },
  tvp: { title: "TVP sections", width: 16 },
  allocation: { title: "Allocation sections", width: 10 },
  dps: { title: "DPS", width: 6 },
  track: { title: "Elements", width: 2 },
  direction: { title: "Directions", path: "M-2.5-4L2.5 0L-2.5 4" },
  fouling: { title: "Fouling points", path: "M-3 0L0-3L3 0L0 3z" },
  balise: { title: "Balises", path: "M-2 4h4v6h-4z", aside: 7 },
  detector: { title: "Detectors", path: `M0-7V7${circle(0, -7, 1.6)}${circle(0, 7, 1.6)}` },
  marker: { title: "Markers", path: "M0 0V18M0 8L9 13L0 18z", bothWays: "M0 0V8L6 13L0 18L-6 13L0 8", aside: 13 },
  buffer: { title: "Buffer stops", path: "M0-8V8" },
  derailer: { title: "Derailers", path: "M-4-6H4L-4 6H4z" },
  crossing: { title: "Crossings", path: circle(0, 0, 4.5) },
  switch: { title: "Switches", path: circle(0, 0, 3.5) },
  doubt: { title: "Doubts", path: `${circle(0, 0, 7)}M-2.4-1.8a2.4 2.4 0 1 1 3.2 2.2L0 1v1M0 3.4v1.4` },
  label: { title: "Names" },
  mark: { title: "Findings" },
};
// The first hides the lower track, and the second has the upper one between its parapets.
const BRIDGE = ["M-16-9H16V9H-16z", "M-16 0H16M-12-8l3 3H9l3-3M-12 8l3-3H9l3 3"];
const JOINT = "M0-4V4";
// Twice `HALF_LANE` of the layout.
const LANE = 72;
const SHORTEST_BAND = 5;
const MOST_SYMBOLS = 3000;

/** One picture of what is in sight. It notes the room that it takes, and what could have a name. */
class Picture {
  constructor(view, hidden) {
    Object.assign(this, { view, hidden, room: new Room(view), named: [] });
    this.layers = Object.fromEntries(Object.keys(LAYERS).map((name) => [name, make("svg:g", { "data-layer": name })]));
    const seen = report.plan.elements.map((_, number) => view.seesElement(number));
    const points = report.plan.points.filter(({ kind, spot }) => seen[spot[0]] && !hidden.has(kind));
    const sections = report.plan.sections.filter(({ kind, stretches }) => !hidden.has(kind) && stretches.some(([number]) => seen[number]));
    this.isCrowded = points.length + sections.length > MOST_SYMBOLS;
    report.plan.elements.forEach((element, number) => seen[number] && this.element(element, number));
    for (const curve of view.curves ?? []) this.curve(curve.map((end) => view.onScreen(end)));
    for (const bridge of view.bridges) this.bridge(bridge);
    for (const section of this.isCrowded ? [] : sections) this.section(section);
    for (const point of this.isCrowded ? [] : points) this.point(point);
    const tracks = this.named.filter(({ kind, path }) => kind === "track" && inSight(view, path).length > 1);
    for (const track of hidden.has("direction") ? [] : tracks) this.direction(track);
  }

  band(kind, path, title, classes, width = LAYERS[kind].width * (kind === "track" ? 1 : this.view.size)) {
    const attributes = { class: `${kind} ${classes}`, points: path.join(" "), "stroke-width": width };
    return this.layers[kind].appendChild(make("svg:polyline", attributes, make("svg:title", {}, title)));
  }

  symbol(layer, { x, y, angle }, d, classes, title, size = this.view.size) {
    const transform = `translate(${x} ${y}) rotate(${angle * 180 / Math.PI}) scale(${size})`;
    this.layers[layer].append(make("svg:path", { class: classes, d, transform }, make("svg:title", {}, title)));
  }

  /** Draws one curve of a slip that has no inner elements. */
  curve(path) {
    this.band("track", path, "A curve of the slip", "");
    this.room.takeLine(path, -1);
  }

  element({ label, length, doubtful, joined }, number) {
    const path = this.view.path([number, -Infinity, Infinity]);
    this.band("track", path, doubtful ? label : `${label}, ${length} m`, doubtful ? "doubtful" : "");
    this.room.takeLine(path, number);
    if (lengthOf(path) < 14) return;
    this.named.push({ kind: "track", label, path, number });
    joined.forEach((isJoined, end) => isJoined && this.symbol("track", along(path, end), JOINT, "joint", label));
  }

  /** Where it has the most room, since it must not be taken for a part of a slip or another symbol. */
  direction({ label, path }) {
    const places = [0.65, 0.35, 0.5, 0.8, 0.2, 0.72, 0.28, 0.58, 0.42].map((share) => along(inSight(this.view, path), share));
    const arrow = places.find((place) => this.room.isFree(boxAround(place, 12 * this.view.size), SYMBOL)) ?? places[0];
    this.symbol("direction", arrow, LAYERS.direction.path, "direction", `${label} points away from its origin`);
    this.room.take(boxAround(arrow, 8 * this.view.size), SYMBOL);
  }

  bridge({ spot, text }) {
    const place = this.view.place(spot);
    if (!this.view.sees(place)) return;
    BRIDGE.forEach((path, part) => this.symbol("track", place, path, part ? "bridge" : "gap", text));
    this.room.take(boxAround(place, 20 * this.view.size), SYMBOL);
  }

  section({ kind, label, stretches, doubtful, shade, group }) {
    const parts = stretches.filter(([number]) => this.view.lines[number]).map((stretch) => this.visible(stretch));
    const classes = `${doubtful ? "doubtful" : ""} ${shade === null ? "" : `shade${shade % 4}`}`;
    if (kind === "road") return this.road(label, parts, classes);
    for (const path of parts) Object.assign(this.band(kind, path, label, classes).dataset, group && { group });
    this.named.push({ kind, label, path: parts.sort((a, b) => lengthOf(b) - lengthOf(a))[0] });
  }

  /** On level track it reaches half way to the next lane, and so joins its part there. Its name is at its foot. */
  road(label, parts, classes) {
    const feet = parts.map((path) => {
      const isLevel = this.view.isSchematic && path.every(([, y]) => Math.abs(y - path[0][1]) < 0.1);
      const width = isLevel ? LANE * this.view.scaleY : LAYERS.road.width * this.view.size;
      const middle = along(path, 0.5);
      this.band("road", path, label, classes, width);
      if (isLevel) this.room.take(boxAround(middle, lengthOf(path), width), SYMBOL);
      return { x: middle.x, y: middle.y + width / 2 - 5 };
    });
    const lowest = feet.filter((foot) => !feet.some(({ x, y }) => Math.abs(x - foot.x) < 30 && y > foot.y));
    for (const place of lowest) this.named.push({ kind: "road", label, place });
  }

  /** The path of a stretch, but never too short to be seen. */
  visible(stretch) {
    const path = this.view.path(stretch);
    if (lengthOf(path) >= SHORTEST_BAND) return path;
    const { x, y, angle } = this.view.place([stretch[0], (stretch[1] + stretch[2]) / 2]);
    return [-0.5, 0.5].map((half) => [x + half * SHORTEST_BAND * Math.cos(angle), y + half * SHORTEST_BAND * Math.sin(angle)]);
  }

  point({ kind, label, spot, doubtful, way, slip }) {
    const place = this.view.place(spot);
    if (!this.view.sees(place, 20)) return;
    const { path, bothWays, aside = 0 } = LAYERS[kind];
    // What has no direction hangs below its track.
    if (way ? way < 0 : Math.cos(place.angle) < 0) place.angle += Math.PI;
    this.symbol(kind, place, (!way && bothWays) || path, `${kind} ${doubtful ? "doubtful" : ""}`, label);
    const offset = aside * this.view.size;
    const middle = { x: place.x - offset * Math.sin(place.angle), y: place.y + offset * Math.cos(place.angle) };
    const height = (["buffer", "detector", "derailer"].includes(kind) ? 16 : 9) * this.view.size;
    this.room.take(boxAround(middle, (kind === "marker" ? 16 : 7) * this.view.size, height), SYMBOL);
    this.named.push({ kind, label: doubtful ? `${label}?` : label, place: middle, slip });
  }
}
