// From metres on an element to pixels on the screen, in the schematic or on the map.
const MARGIN = 44;
// Scales of the schematic: the least at which names have room, and the most that a small station gets.
const READABLE = 0.7;
const LARGEST_FIT = 1.5;

class View {
  constructor(name, svg) {
    Object.assign(this, report.plan.views[name], { svg, isSchematic: name === "schematic" });
    const extreme = (pick, line) => [1, 2].map((axis) => line.reduce((best, vertex) => pick(best, vertex[axis]), line[0][axis]));
    const box = (line) => [extreme(Math.min, line), extreme(Math.max, line)];
    this.boxes = this.lines.map((line) => line && box(line));
    this.box = box(this.lines.flatMap((line) => line ?? []));
    this.fit();
  }

  /** A long, flat schematic is drawn taller while it is small, so that its tracks stay apart. */
  get scaleY() { return Math.min(this.scale * this.tallness, Math.max(this.scale, 1.2)); }

  /** Of symbols, which shrink a little with the drawing. */
  get size() { return this.isSchematic ? Math.min(Math.max(1.5 * Math.min(this.scale, this.scaleY), 0.6), 1) : 0.8; }

  fit() {
    this.measure();
    const [[left, top], [right, bottom]] = this.box;
    const across = Math.max(this.width - 2 * MARGIN, 1) / (right - left || 1);
    const down = Math.max(this.height - 2 * MARGIN, 1) / (bottom - top || 1);
    const scale = this.isSchematic ? Math.min(across, 2 * down, LARGEST_FIT) : Math.min(across, down);
    this.tallness = this.isSchematic ? Math.min(down / scale, 1.7) : 1;
    this.centre([(left + right) / 2, (top + bottom) / 2], scale);
    this.isFitted = true;
  }

  measure() { ({ clientWidth: this.width, clientHeight: this.height } = this.svg); }

  centre([x, y], scale) {
    Object.assign(this, { scale, isFitted: false });
    Object.assign(this, { x: this.width / 2 - x * scale, y: this.height / 2 - y * this.scaleY });
  }

  move(x, y) { Object.assign(this, { x: this.x + x, y: this.y + y, isFitted: false }); }

  zoom(factor, x = this.width / 2, y = this.height / 2) {
    this.centre([(x - this.x) / this.scale, (y - this.y) / this.scaleY], this.scale * factor);
    this.move(x - this.width / 2, y - this.height / 2);
  }

  /** May come close enough to read the names, and otherwise moves only if the spot is out of sight. */
  show(spot, comeCloser) {
    const place = this.place(spot);
    const scale = Math.max(this.scale, comeCloser && this.isSchematic ? READABLE / Math.min(this.tallness, 1) : 0);
    if (place && (scale > 1.3 * this.scale || !this.sees(place, -20))) this.centre(place.drawn, scale);
  }

  onScreen([x, y]) { return [this.x + x * this.scale, this.y + y * this.scaleY]; }

  sees({ x, y }, margin = 0) { return x >= -margin && x <= this.width + margin && y >= -margin && y <= this.height + margin; }

  seesElement(number) {
    if (!this.boxes[number]) return false;
    const [[left, top], [right, bottom]] = this.boxes[number].map((corner) => this.onScreen(corner));
    return right > -MARGIN && left < this.width + MARGIN && bottom > -MARGIN && top < this.height + MARGIN;
  }

  /** With the angle of the element's direction. A position beyond its element is at the element's end. */
  place([number, metres]) {
    const line = this.lines[number];
    if (!line) return null;
    const next = line.findIndex((vertex, index) => index && vertex[0] > metres);
    const [a, b] = next < 0 ? line.slice(-2) : line.slice(next - 1, next + 1);
    const share = Math.min(Math.max((metres - a[0]) / (b[0] - a[0] || 1), 0), 1);
    const drawn = [1, 2].map((axis) => a[axis] + share * (b[axis] - a[axis]));
    const [x, y] = this.onScreen(drawn);
    return { x, y, drawn, angle: Math.atan2((b[2] - a[2]) * this.scaleY, (b[1] - a[1]) * this.scale) };
  }

  path([number, from, to]) {
    const inner = this.lines[number].filter(([at]) => from < at && at < to).map(([, ...point]) => this.onScreen(point));
    const [first, last] = [from, to].map((at) => this.place([number, at]));
    return [[first.x, first.y], ...inner, [last.x, last.y]];
  }
}

const lengthOf = (path) => path.slice(1).reduce((sum, [x, y], index) => sum + Math.hypot(x - path[index][0], y - path[index][1]), 0);

/** The place at that share of a path's length. */
function along(path, share) {
  let rest = share * lengthOf(path);
  for (let index = 1; ; index++) {
    const [[x, y], [nextX, nextY]] = path.slice(index - 1, index + 1);
    const [length, angle] = [Math.hypot(nextX - x, nextY - y), Math.atan2(nextY - y, nextX - x)];
    if (rest <= length || index === path.length - 1) return { x: x + rest * Math.cos(angle), y: y + rest * Math.sin(angle), angle };
    rest -= length;
  }
}

/** The part of a segment that is within a width and a height, if there is one. */
function clipped({ width, height }, start, end) {
  let [from, to] = [0, 1];
  [width, height].forEach((size, axis) => {
    const edges = [0, size].map((edge) => (edge - start[axis]) / (end[axis] - start[axis] || 1e-9));
    [from, to] = [Math.max(from, Math.min(...edges)), Math.min(to, Math.max(...edges))];
  });
  return from < to ? [from, to].map((share) => start.map((at, axis) => at + share * (end[axis] - at))) : null;
}

/** The first part of a path that is in sight. */
function inSight(view, path) {
  const parts = path.slice(1).map((end, index) => clipped(view, path[index], end));
  const rest = parts.slice(Math.max(parts.findIndex(Boolean), 0));
  const seen = rest.includes(null) ? rest.slice(0, rest.indexOf(null)) : rest;
  return seen.length ? [seen[0][0], ...seen.map(([, end]) => end)] : [];
}
