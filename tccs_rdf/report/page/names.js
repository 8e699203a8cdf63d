// Names, each beside its object. One that would cover anything is left out, and zooming in makes room for it.
// The marks keep clear of the first where they can. The last are many, and come when the plan is enlarged.
const FIRST_NAMES = ["switch", "crossing"];
const SECOND_NAMES = ["road", "platform", "track", "buffer", "derailer", "marker"];
const LAST_NAMES = ["tvp", "detector", "balise"];
const NAME_FONT = "11px system-ui, sans-serif";
// Of the line of text, and of its letters.
const [NAME_HEIGHT, INK_HEIGHT] = [15, 9];
const LONGEST_NAME = 20;
const WAYS = [[0, 1], [0, -1], [-0.6, 1], [0.6, 1], [-0.6, -1], [0.6, -1], [-1, 1], [1, 1], [-1, -1], [1, -1], [1, 0], [-1, 0]];
const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: NAME_FONT });

/** Long keys often differ only at their ends. */
function shortened(label) {
  const letters = [...label];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, 8).join("")}…${letters.slice(-7).join("")}` : label;
}

/** The middles that a name may have, the best first. On a line, each has its distance from the line. */
function* namePlaces({ kind, place, path, slip }, width, size) {
  const beside = (at, [x, y], gap) => ({ x: at.x + x * (width / 2 + gap), y: at.y + y * (INK_HEIGHT / 2 + gap) });
  if (place) {
    // The name of a slip stands outside its switches.
    const gaps = [4 + 6 * size, 3 + 3 * size, 5 + 10 * size, 7 + 14 * size, ...(slip ? [22, 29, 36, 43] : [])];
    for (const gap of gaps) yield* WAYS.map((way) => beside(place, way, gap));
    return;
  }
  for (const gap of kind === "platform" ? [4 + 13 * size, 4] : [5 + 6 * size, 5 + 10 * size, 4]) {
    for (const share of [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8]) {
      const at = along(path, share);
      const across = [-Math.sin(at.angle), Math.cos(at.angle)];
      // Beside a level line, the name must not reach far beyond its ends.
      if (kind === "track" && Math.abs(across[0]) < 0.1 && Math.min(share, 1 - share) * lengthOf(path) < width / 2 - 12) continue;
      const distance = (Math.abs(across[0]) * width + Math.abs(across[1]) * INK_HEIGHT) / 2 + gap;
      for (const side of across[1] < 0 ? [-1, 1] : [1, -1]) yield { x: at.x + side * distance * across[0], y: at.y + side * distance * across[1], distance };
    }
  }
}

/** Whether a name there could be taken for that of something else. */
function misleads({ room, named }, item, at, width) {
  if (item.kind === "track") return room.hasOtherLine(boxAround(at, width, 2 * Math.min(at.distance, 20)), item.number);
  const distance = ({ place }) => Math.hypot(place.x - at.x, place.y - at.y);
  if (!item.place) return false;
  const nearest = (kinds) => named.reduce((least, other) => (kinds.includes(other.kind) ? Math.min(least, distance(other)) : least), Infinity);
  // The name of a slip may stand at any of its switches.
  if (item.slip) return nearest(["marker", "detector", "buffer", "derailer"]) < nearest(FIRST_NAMES) + width / 4;
  return nearest(FIRST_NAMES.includes(item.kind) ? FIRST_NAMES : [item.kind]) < distance(item) - 1;
}

/** Finds room for the names of those kinds, and takes it as `use`. A name with no room has no `at`. */
function placeNames(picture, kinds, use) {
  const { view, room, named, hidden, isCrowded } = picture;
  const wanted = hidden.has("label") || isCrowded ? [] : kinds.filter((kind) => !hidden.has(kind));
  return wanted.flatMap((kind) => named.filter((item) => item.kind === kind)).flatMap((item) => {
    const path = item.path && inSight(view, item.path);
    if (path ? path.length < 2 : !view.sees(item.place)) return [];
    const text = shortened(item.label);
    const width = ruler.measureText(text).width + 4;
    const fits = (at) => room.isFree(boxAround(at, width, INK_HEIGHT), DRAWN)
      && room.isFree(boxAround(at, width, NAME_HEIGHT), POINTER | WRITING | use) && !misleads(picture, item, at, width);
    item.at = item.at && fits(item.at) ? item.at : [...namePlaces({ ...item, path }, width, view.size)].find(fits);
    if (item.at) room.take(boxAround(item.at, width, NAME_HEIGHT), use);
    return { ...item, text };
  });
}

/** Returns how many are left out. */
function drawNames(picture, kinds) {
  const names = placeNames(picture, kinds, WRITING);
  for (const { at, kind, text } of names.filter(({ at }) => at)) {
    picture.layers.label.append(make("svg:text", { x: at.x, y: at.y, class: `name of-${kind}`, style: `font: ${NAME_FONT}` }, text));
  }
  return names.filter(({ at }) => !at).length;
}
