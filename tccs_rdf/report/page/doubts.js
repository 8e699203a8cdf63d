// What the plan cannot draw as the data has it: signs on the plan, and a list under it.
const MOST_DOUBTS = 200;

function drawDoubts(picture) {
  const { view, room, layers } = picture;
  const signs = new Map();
  for (const { spot, text } of [...report.plan.doubts, ...view.doubts]) {
    const place = spot && view.place(spot);
    if (!place || !view.sees(place)) continue;
    const key = [place.x, place.y].map((at) => Math.round(at / 10)).join();
    if (!signs.has(key)) signs.set(key, { place, texts: [] });
    signs.get(key).texts.push(text);
  }
  // Beside the spot, so that the track and the symbol there stay in view.
  for (const { place, texts } of signs.values()) {
    const sign = room.takeBeside(place, 13, 13);
    if (!sign) continue;
    layers.doubt.append(make("svg:line", { class: "doubt", x1: place.x, y1: place.y, x2: sign.x, y2: sign.y }));
    picture.symbol("doubt", { ...sign, angle: 0 }, LAYERS.doubt.path, "doubt", texts.slice(0, 10).join("\n"), 0.9);
  }
}

function listDoubts(view, onSpot) {
  const doubts = [...view.bridges, ...view.doubts, ...report.plan.doubts];
  const entry = ({ text, spot }) => {
    const button = make("button", spot ? {} : { disabled: "" }, text);
    button.onclick = () => onSpot(spot);
    return make("li", {}, button);
  };
  const rest = doubts.length > MOST_DOUBTS ? [make("li", {}, `And ${doubts.length - MOST_DOUBTS} more.`)] : [];
  const counts = [[view.bridges.length, "bridge"], [doubts.length - view.bridges.length, "doubt"]];
  $("doubts").hidden = !doubts.length;
  $("doubts").replaceChildren(
    make("summary", {}, `This plan has ${counts.filter(([count]) => count).map((pair) => counted(...pair)).join(" and ")}`),
    make("ul", {}, ...doubts.slice(0, MOST_DOUBTS).map(entry), ...rest));
}
