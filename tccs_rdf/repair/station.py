"""The objects of a station's XML and JSON files, with the edits that the repairs make to those files."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from tccs_rdf.data.objects import Obj, owners_in
from tccs_rdf.data.read.documents import Documents
from tccs_rdf.files.raw import Raw
from tccs_rdf.repair.edits import Edits


class EditedStation:
    def __init__(self, releases: Collection[Documents]) -> None:
        roots = [root for documents in releases for root in documents.roots]
        self.objects = [obj for root in roots for obj in root.walk()]
        self.owners = owners_in(roots)
        # The objects that have content which could not be read.
        self.unread = {
            r.obj for documents in releases for r in documents.remarks if r.severity == "violation"
        }
        # How often each repair was made, and why others were not.
        self.made: Counter[str] = Counter()
        self.refused: list[str] = []
        self.dropped: set[Obj] = set()
        self._origins = {place: found for documents in releases for place, found in documents.origins.items()}
        self._texts = {name: file.text for documents in releases for name, file in documents.files.items()}
        self._edits: dict[str, Edits] = {}
        self._by_struct: dict[str, list[Obj]] = defaultdict(list)
        for obj in self.objects:
            self._by_struct[obj.struct.qualified].append(obj)

    @property
    def editable_files(self) -> set[str]:
        """The files of CCS/TMS XML or JSON."""
        return {obj.file for obj, _ in self._origins}

    def of_struct(self, *qualified: str) -> list[Obj]:
        return [obj for name in qualified for obj in self._by_struct[name]]

    def can_edit(self, obj: Obj, name: str) -> bool:
        """Whether the file states all that the attribute holds. An upgrade or a default may have made some of it."""
        held = len(obj.values.get(name, ())) + len(obj.children.get(name, ()))
        origins = self._origins.get((obj, name), ())
        is_listed = all(field.kind in ("array", "element") for _, field in origins)
        return len(origins) == held > 0 and (is_listed if obj.struct.by_name[name].many else held == 1)

    def set(self, obj: Obj, name: str, text: str) -> None:
        self._edits_of(obj).replace(self._origins[obj, name][0][0], text)

    def reorder(self, obj: Obj, name: str, order: Sequence[int]) -> None:
        self._edits_of(obj).reorder([item for item, _ in self._origins[obj, name]], order)

    def drop(self, obj: Obj, name: str, indexes: Sequence[int]) -> None:
        if children := obj.children.get(name):
            self.dropped.update(children[index] for index in indexes)
        # XML may give one list in several pieces.
        by_field: dict[int, tuple[Raw, list[Raw]]] = {}
        for item, field in map(self._origins[obj, name].__getitem__, indexes):
            by_field.setdefault(id(field), (field, []))[1].append(item)
        for field, items in by_field.values():
            self._edits_of(obj).drop(field, items)

    def edited_texts(self) -> dict[str, str]:
        return {file: edits.result() for file, edits in self._edits.items()}

    def _edits_of(self, obj: Obj) -> Edits:
        return self._edits.setdefault(obj.file, Edits(self._texts[obj.file]))
