"""The data in an HTML report, and what a browser makes of it."""

import json
import re

import tccs_rdf

_DATA = re.compile(r'(?<=type="application/json">).*?(?=</script>)', re.DOTALL)

# Each name that a mark, a sign of doubt, the pointer of either, or another name reaches into.
COVERED_NAMES = """() => {
  const all = (selector) => [...document.querySelectorAll(`#drawing ${selector}`)];
  const dots = (line) => Array.from({ length: 21 }, (_, n) => line.getPointAtLength(line.getTotalLength() * n / 20).matrixTransform(line.getScreenCTM()));
  const names = all(".name").map((name) => [name, name.getBoundingClientRect()]);
  const covers = [
    ...names,
    ...all(".mark").concat(all("path.doubt")).map((node) => [node, node.getBoundingClientRect()]),
    ...all(".pointer").concat(all("line.doubt")).flatMap(dots).map(({ x, y }) => [null, new DOMRect(x, y, 0, 0)]),
  ];
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  return names.filter(([name, box]) => covers.some(([node, other]) => node !== name && meet(box, other))).map(([name]) => name.textContent);
}"""


def embedded(report):
    return json.loads(_DATA.search(report.read_text(encoding="utf-8"))[0])


def report_data(source, folder):
    tccs_rdf.validate(source).write(folder / "report.html")
    return embedded(folder / "report.html")
