"""The same XML in other files and on other lines."""

from lxml import etree


def reformatted(folder, into, one_line=False):
    """With the files in the opposite order, and each element's attributes too."""
    into.mkdir()
    for number, file in enumerate(sorted(folder.glob("*.xml"), reverse=True)):
        tree = etree.parse(file, etree.XMLParser(remove_blank_text=True, remove_comments=True))
        for element in tree.iter(etree.Element):
            attributes = element.items()
            element.attrib.clear()
            element.attrib.update(attributes[::-1])
        if not one_line:
            etree.indent(tree, "\n\t")
        (into / f"part{number}.xml").write_bytes(
            etree.tostring(tree, encoding="utf-8").replace(b"\n", b"\r\n")
        )
    return into
