"""Where a graph is not what lifting its objects would give: what is left over, and what is missing."""

from collections.abc import Iterable, Sequence

from tccs_rdf.data.objects import Value
from tccs_rdf.model.vocabulary import Property
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF, TCCS
from tccs_rdf.rdf.terms import Term, Triple, integer, is_blank, literal, text_of
from tccs_rdf.rdf.xsd.spelling import one_spelling


class Account:
    def __init__(self, graph: Index, allows_empty_lists: bool) -> None:
        self._allows_empty_lists = allows_empty_lists
        self._graph = graph
        self._used: set[Triple] = set()
        self.missing: set[Triple] = set()
        # What is wrong in the form of a value, said as a triple.
        self.flaws: set[Triple] = set()
        # The cells of lists and the rows of matrices, each with the node that has it and the step from there.
        self.helpers: dict[Term, tuple[Term, str]] = {}

    @property
    def left_over(self) -> set[Triple]:
        return {triple for triple in self._graph.triples if triple not in self._used} | self.flaws

    def expect(self, node: Term, predicate: Term, values: Iterable[Term]) -> None:
        """Records triples that lift would write, as used if the graph has them in any spelling, or else as missing."""
        absent = []
        for value in values:
            if (node, predicate, value) in self._graph:
                self._used.add((node, predicate, value))
            else:
                absent.append(value)
        present = {one_spelling(o): o for o in self._graph.objects(node, predicate)} if absent else {}
        for value in absent:
            found = present.get(one_spelling(value))
            (self._used if found else self.missing).add((node, predicate, found or value))

    def attribute(self, node: Term, mapped: Property, members: Sequence[Term]) -> None:
        heads = self._graph.objects(node, mapped.exact)
        if not heads and not members:
            return
        self.expect(node, mapped.exact, heads)
        flaws = [self._list(node, mapped, head) for head in heads]
        if mapped.is_list and len(heads) > 1:
            flaws.append("more than one list")
        self.flaws.update((node, mapped.exact, literal(f"({flaw})")) for flaw in flaws if flaw)
        self.expect(node, mapped.term, heads if mapped.term_is_list or not mapped.is_list else members)
        if mapped.attribute.key and mapped.exact != DCTERMS.identifier:
            self.expect(node, DCTERMS.identifier, (literal(text_of(key)) for key in members))
        if mapped.attribute.kind != "composition":
            # No value can say which blank node it is, so that is compared by its structure.
            strangers = (m for m in members if is_blank(m) and not self._graph.objects(m, DCTERMS.identifier))
            self.flaws.update((node, mapped.exact, member) for member in strangers)

    def _list(self, node: Term, mapped: Property, head: Term) -> str | None:
        """What is wrong with a value as a list, or with its being one."""
        graph = self._graph
        cells = list(graph.cells(head))
        for index, cell in enumerate(cells):
            self.helpers.setdefault(cell, (node, f"{mapped.segment}/@{index}"))
            self._used.update((cell, p, o) for p in (RDF.first, RDF.rest) for o in graph.objects(cell, p)[:1])
        if head == RDF.nil:
            return None if self._allows_empty_lists and mapped.is_list else "an empty list"
        if not cells:
            return "values, where a list belongs" if mapped.is_list else None
        end = graph.value(cells[-1], RDF.rest)
        if end != RDF.nil:
            if end:
                self._used.discard((cells[-1], RDF.rest, end))
            return "a list that does not end in rdf:nil"
        return None if mapped.is_list else "a list, where values belong"

    def matrix(self, node: Term, mapped: Property, columns: Sequence[Term], cells: Sequence[Value]) -> None:
        graph = self._graph
        # Other converters number no columns, which loses nothing as long as there is no matrix.
        for index, column in enumerate(columns) if cells or graph.with_predicate(TCCS.column) else ():
            self.expect(column, TCCS.column, [integer(index)])
        states = {
            one_spelling(row): state
            for state in graph.objects(node, TCCS.permittedState)
            for row in graph.objects(state, TCCS.row)
        }
        for row in range(len(cells) // len(columns) if columns else 0):
            state = states.get(integer(row))
            if state is None:
                self.flaws.add((node, TCCS.permittedState, literal(f"(none for row {row})")))
                continue
            bits = cells[row * len(columns) : (row + 1) * len(columns)]
            self.helpers.setdefault(state, (node, f"{mapped.segment}/row/{row}"))
            self.expect(node, TCCS.permittedState, [state])
            self.expect(state, RDF.type, [TCCS.PermittedState])
            self.expect(state, TCCS.row, [integer(row)])
            drivable = (column for column, bit in zip(columns, bits, strict=True) if bit.text == "1")
            self.expect(state, TCCS.drivableSection, drivable)
