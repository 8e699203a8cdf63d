// The track plan with its controls. Each change of view draws it anew, in pixels.
// The scale from which the last names are drawn.
const NEAR = 1.2;

class Plan {
  constructor(onMark, onGroup) {
    Object.assign(this, { onMark, svg: $("drawing"), hidden: new Set(), findings: [] });
    $("view").hidden = !report.plan.views.map;
    $("view").onchange = () => this.open($("view").value);
    const onClick = (id, change) => { $(id).onclick = () => { change(); this.draw(); }; };
    onClick("zoom-in", () => this.view.zoom(1.6));
    onClick("zoom-out", () => this.view.zoom(1 / 1.6));
    onClick("fit", () => this.view.fit());
    this.svg.onclick = ({ target, clientX, clientY }) => {
      // The track and its symbols lie on top of a DPS.
      const section = document.elementsFromPoint(clientX, clientY).find((node) => node.dataset.group);
      if (section && !this.isDragged && !target.closest(".mark")) onGroup(section.dataset.group);
    };
    for (const [name, layer] of Object.entries(LAYERS)) this.addToggle(name, layer);
    this.followPointer();
    this.open("schematic");
    new ResizeObserver(() => this.resize()).observe(this.svg);
  }

  addToggle(name, { title, path, width, aside = 0 }) {
    const box = make("input", { type: "checkbox", checked: "", autocomplete: "off", name });
    box.onchange = () => { this.hidden[box.checked ? "delete" : "add"](name); this.draw(); };
    const sample = path
      ? make("svg:path", { class: name, d: path, transform: `translate(0 ${-0.7 * aside})` })
      : make("svg:polyline", { class: `${name} shade0`, points: "-7,0 7,0", "stroke-width": Math.min(width, 16) });
    $("layers").append(make("label", {}, box, path || width ? make("svg:svg", { viewBox: "-10 -10 20 20" }, sample) : "", title));
  }

  followPointer() {
    this.svg.addEventListener("wheel", (event) => {
      event.preventDefault();
      const box = this.svg.getBoundingClientRect();
      this.view.zoom(Math.exp(-event.deltaY / 400), event.clientX - box.left, event.clientY - box.top);
      this.drawSoon();
    }, { passive: false });
    this.svg.onpointerdown = (event) => { this.last = event; this.isDragged = false; };
    this.svg.onpointermove = (event) => {
      if (!event.buttons || event.pointerId !== this.last?.pointerId) return;
      const [x, y] = [event.clientX - this.last.clientX, event.clientY - this.last.clientY];
      // A hand that shakes must not redraw the mark that it is clicking.
      if (!this.isDragged && Math.hypot(x, y) < 4) return;
      this.svg.setPointerCapture(event.pointerId);
      Object.assign(this, { last: event, isDragged: true });
      this.view.move(x, y);
      this.drawSoon();
    };
  }

  open(name) {
    this.view = new View(name, this.svg);
    listDoubts(this.view, (spot) => { this.view.show(spot, true); this.draw(); });
    this.resize();
  }

  resize() {
    const { width, height, isFitted } = this.view;
    this.view.measure();
    if (isFitted) this.view.fit();
    else this.view.move((this.view.width - width) / 2, (this.view.height - height) / 2);
    if (this.drawn !== this.view || width !== this.view.width || height !== this.view.height) this.draw();
  }

  mark(findings, noun = "finding") {
    this.noun = noun;
    this.findings = findings.filter((finding) => finding.spot);
    this.unplaced = findings.length - this.findings.length;
    this.draw();
  }

  show(finding, comeCloser) {
    this.chosen = finding;
    this.resize();
    if (finding.spot) this.view.show(finding.spot, comeCloser);
    this.draw();
  }

  drawSoon() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const picture = new Picture(this.view, this.hidden);
    placeNames(picture, FIRST_NAMES, WISHED);
    if (!this.hidden.has("doubt")) drawDoubts(picture);
    if (!this.hidden.has("mark")) drawMarks(picture, this.findings, this.chosen, this.onMark);
    const missing = drawNames(picture, [...FIRST_NAMES, ...SECOND_NAMES]);
    if (this.view.scale >= NEAR) drawNames(picture, LAST_NAMES);
    this.svg.replaceChildren(...Object.entries(picture.layers).filter(([name]) => !this.hidden.has(name)).map(([, layer]) => layer));
    this.drawn = this.view;
    $("left-out").textContent = [
      picture.isCrowded && "Zoom in to see what is on the track.",
      missing && `Zoom in for ${counted(missing, "more name")}.`,
      this.unplaced && `No place on the plan: ${counted(this.unplaced, this.noun)}.`,
    ].filter(Boolean).join(" ");
  }
}
