// Which pixels of the plan are taken, so that names and marks cover nothing.
const CELL = 2;
// `WISHED` is room that a name would like, which a sign takes only if it must.
const [LINE, SYMBOL, POINTER, WRITING, WISHED] = [1, 2, 4, 8, 16];
const DRAWN = LINE | SYMBOL | POINTER | WRITING;
const SIGN_OFFSETS = [19, 28, 38, 48].flatMap((far) =>
  [[0, 1], [-0.8, 0.8], [0.8, 0.8], [-1.1, 0.4], [1.1, 0.4], [-0.4, 1], [0.4, 1]].flatMap(([x, y]) => [[x * far, -y * far], [x * far, y * far]]));

const boxAround = ({ x, y }, width, height = width) => ({ left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 });

class Room {
  constructor({ width, height }) {
    Object.assign(this, { width, height, columns: Math.ceil(width / CELL) + 1 });
    this.cells = new Uint8Array(this.columns * (Math.ceil(height / CELL) + 1));
    // For a cell with a line, the number of its element.
    this.owners = new Int32Array(this.cells.length);
  }

  /** Whether `test` holds for one of the box's cells. */
  some({ left, top, right, bottom }, test) {
    const [first, last] = [Math.max(left, 0), Math.min(right, this.width)].map((x) => Math.floor(x / CELL));
    for (let row = Math.floor(Math.max(top, 0) / CELL); row <= Math.min(bottom, this.height) / CELL; row++) {
      for (let column = first; column <= last; column++) if (test(row * this.columns + column)) return true;
    }
    return false;
  }

  take(box, kind) { this.some(box, (cell) => { this.cells[cell] |= kind; }); }

  takeLine(path, owner) {
    for (const box of this.dots(path)) this.some(box, (cell) => { this.cells[cell] |= LINE; this.owners[cell] = owner; });
  }

  hasOtherLine(box, owner) { return this.some(box, (cell) => this.cells[cell] & LINE && this.owners[cell] !== owner); }

  /** Takes room for a sign near a place, and for its pointer. Returns the sign's middle, if there is room. */
  takeBeside(place, width, height) {
    const heads = SIGN_OFFSETS.map(([x, y]) => ({ x: place.x + x, y: place.y + y }));
    const pointer = ({ x, y }) => this.dots([[place.x, place.y], [x, y]]);
    const clearOf = (kinds) => heads.find((head) => this.isFree(boxAround(head, width + 1, height + 1), kinds)
      && pointer(head).every((dot) => this.isFree(dot, kinds & WISHED)));
    // A sign on another track seems to belong to that one, so it rather takes the room of a name.
    const head = clearOf(DRAWN | WISHED) ?? clearOf(DRAWN) ?? clearOf(POINTER | WRITING | WISHED) ?? clearOf(WRITING);
    if (!head) return null;
    this.take(boxAround(head, width + 1, height + 1), WRITING);
    for (const dot of pointer(head)) this.take(dot, POINTER);
    return head;
  }

  /** Small boxes that cover a path, as far as it is in sight. */
  dots(path) {
    return path.slice(1).map((end, index) => clipped(this, path[index], end)).filter(Boolean).flatMap(([[x, y], [endX, endY]]) => {
      const steps = Math.ceil(Math.hypot(endX - x, endY - y) / CELL) || 1;
      return Array.from({ length: steps + 1 }, (_, step) => boxAround({ x: x + (endX - x) * step / steps, y: y + (endY - y) * step / steps }, 2));
    });
  }

  isFree(box, of) {
    const inSight = box.left >= 0 && box.top >= 0 && box.right <= this.width && box.bottom <= this.height;
    return inSight && !this.some(box, (cell) => this.cells[cell] & of);
  }
}
