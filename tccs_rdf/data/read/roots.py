"""Which struct the root of a document is."""

from dataclasses import dataclass, replace

from tccs_rdf.data.releases.step import Step
from tccs_rdf.data.releases.users_packages import is_core
from tccs_rdf.errors import TccsError, suggest
from tccs_rdf.files.raw import Raw
from tccs_rdf.model.definition import RELEASE_MARK
from tccs_rdf.model.schema import Model, Struct


@dataclass(frozen=True)
class RootFinder:
    model: Model
    # A root may have the name that it had in an earlier release.
    steps: tuple[Step, ...]

    def of_xml(self, root: Raw, file: str) -> Struct:
        if root.kind == "null":
            raise TccsError("the file holds no data: its root has xsi:nil", file, root.line)
        namespace, prefix = root.namespace, self.model.prefix_for(root.namespace)
        candidates = self._called(root.name, prefix)
        if namespace and prefix is None:
            # A user's package may have a namespace of any kind.
            candidates = [struct for struct in candidates if not self.model.packages[struct.package].built_in]
        if candidates:
            return self._best_fit(candidates, root, file)
        if prefix and prefix not in self.model.packages:
            raise TccsError(
                f"the package '{prefix}' is not built in; pass its XSD or meta-model with --model",
                file,
                root.line,
            )
        if namespace and prefix is None:
            raise TccsError(
                f"not CCS/TMS data: the root <{root.name}> is in the namespace {namespace}", file, root.line
            )
        known = [
            struct.element_name for struct in self.model.structs.values() if prefix in (None, struct.package)
        ]
        cause = f"not CCS/TMS data: the model has no root element <{root.name}>{suggest(root.name, known)}"
        raise TccsError(cause, file, root.line)

    def is_users_root(self, root: Raw) -> bool:
        return any(not self.model.packages[s.package].built_in for s in self._called(root.name, None))

    def of_json(self, root: Raw, file: str) -> list[tuple[Struct, Raw]]:
        """The root objects with their structs: a container, several under their packages' names, or one object."""
        if root.kind != "object":
            raise TccsError("not CCS/TMS data: the root must be a JSON object", file, root.line)
        root = replace(root, children=_members(root))
        if (root.get("prefix") or root.get("domain")) and root.get("structs"):
            raise TccsError("a meta-model package, not data; pass it with --model", file, root.line)
        if not root.children:
            raise TccsError("the file holds no data", file, root.line)
        containers = [
            struct
            for struct in self.model.structs.values()
            if self.model.is_container(struct) and self._fit(struct, root)
        ]
        if containers and not all(self.model.package_called(child.name) for child in root.children):
            return [(self._best_fit(containers, root, file), root)]
        if all(child.kind == "object" for child in root.children):
            named = [(self._member_candidates(child), child) for child in root.children]
            if all(candidates for candidates, _ in named):
                return [(self._best_fit(candidates, child, file), child) for candidates, child in named]
        if whole := [
            struct for struct in self.model.structs.values() if self._fit(struct, root) == len(root.children)
        ]:
            return [(self._best_fit(whole, root, file), root)]
        stranger = next(
            (child for child in root.children if not self.model.package_called(child.name)), root.children[0]
        )
        known = [
            name
            for struct in self.model.structs.values()
            if self.model.is_container(struct)
            for name in struct.by_name
        ]
        hint = suggest(stranger.name, [*known, *self.model.packages])
        cause = (
            f"not CCS/TMS data of a loaded package: nothing in the model is called '{stranger.name}'{hint}"
        )
        raise TccsError(cause, file, stranger.line)

    def _member_candidates(self, member: Raw) -> list[Struct]:
        prefix, _, name = member.name.rpartition(".")
        package = self.model.package_called(member.name)
        containers = [self.model.structs[package.container]] if package and package.container else []
        return containers + [
            struct for struct in self._called(name, prefix or None) if struct not in containers
        ]

    def _called(self, name: str, prefix: str | None) -> list[Struct]:
        current = [struct for struct in self.model.structs.values() if struct.name.lower() == name.lower()]
        former = [
            self.model.structs[new]
            for step in self.steps
            for old, new in step.structs.items()
            if old.partition(".")[2].lower() == name.lower() and new in self.model.structs
        ]
        return [
            struct
            for struct in {s.qualified: s for s in current + former}.values()
            if prefix in (None, struct.package)
        ]

    def _fit(self, struct: Struct, raw: Raw) -> int:
        """How many of the fields the struct has, in any release."""
        former = {name for step in self.steps for name in step.former_names(struct)}
        return sum(child.name in struct.by_name or child.name in former for child in raw.children)

    def _best_fit(self, candidates: list[Struct], raw: Raw, file: str) -> Struct:
        best = max(self._fit(struct, raw) for struct in candidates)
        fitting = [struct for struct in candidates if self._fit(struct, raw) == best]
        own = [struct for struct in fitting if not self.model.packages[struct.package].built_in]
        if own and not any(is_core(struct.package) for struct in fitting if struct not in own):
            # Release 0.1.0 had only the core built in, and files of a user's own package must not become ambiguous.
            fitting = own
        if len(fitting) > 1 and raw.children:
            names = ", ".join(struct.qualified for struct in fitting[:4])
            fix = (
                "give it its namespace"
                if raw.kind == "element"
                else f'write it as {{"{fitting[0].qualified}": {{...}}}}'
            )
            raise TccsError(f"the root object could be any of {names}; {fix}", file, raw.line)
        return fitting[0]


def _members(root: Raw) -> list[Raw]:
    """The members of a JSON root that are data.

    Our JSON Schema lets a root be a container, or hold objects under names such as `tp.Route`. A class that is
    generated from it has the members of both forms, and may write those that it does not use as null.
    """
    members = [child for child in root.children if child.name != "$schema"]
    qualified = [child for child in members if "." in child.name]
    if any(child.kind != "null" for child in qualified):
        return [child for child in members if child.kind != "null"]
    unused = {RELEASE_MARK, *(child.name for child in qualified)} if qualified else set()
    return [child for child in members if child.kind != "null" or child.name not in unused]
