"""A stand-in for RDF4J's REST API, with the behaviour of version 3.7.7 that can cost data."""

import re
from urllib.parse import parse_qs, urlsplit

REPOSITORY = "/repositories/x"
INFERRED = b"<urn:inferred> <urn:b> <urn:c> .\n"


class Rdf4j:
    """`graphs` holds the explicit triples as N-Triples. `keep` gives what is stored of an upload.

    With `has_rdfs`, as the templates memory-rdfs and native-rdfs, a write loses each triple that the graph had before.
    """

    def __init__(self, graphs, keep=lambda body: body, has_rdfs=False, service="/rdf-graphs/service"):
        self.graphs, self.keep, self.requests = dict(graphs), keep, []
        self.has_rdfs, self.service = has_rdfs, service

    def __call__(self, request):
        self.requests.append(request)
        url = urlsplit(request.path)
        form = request.body.decode() if request.command == "POST" else ""
        query = {name: values[0] for name, values in parse_qs(f"{url.query}&{form}").items()}
        is_service = url.path.endswith(self.service)
        name = query["graph"] if is_service else query.get("context", "").strip("<>")
        infers = self.service == "/rdf-graphs/service" and query.get("infer") != "false"
        inferred = INFERRED if infers else b""
        if request.command == "GET":
            explicit = self.graphs.get(name, b"") if name else b"".join(self.graphs.values())
            if url.path.endswith("/size"):
                return 200, {}, b"%d" % explicit.count(b"\n")
            return 200, {"Content-Type": "text/turtle"}, explicit and explicit + inferred
        if request.command == "POST":
            source, *target = re.findall("<(.*?)>", query["update"])
            if target:
                # It clears the target even if the source does not exist.
                self.replace(target[0], self.graphs[source] + inferred if source in self.graphs else b"")
            else:
                self.graphs.pop(source, None)
        elif name:
            self.replace(name, self.keep(request.body))
        else:
            self.graphs = {"": request.body} if request.body else {}
        return 204, {}, b""

    def replace(self, name, body):
        before = set(self.graphs.pop(name, b"").splitlines(keepends=True))
        lines = [line for line in body.splitlines(keepends=True) if not (self.has_rdfs and line in before)]
        if lines:
            self.graphs[name] = b"".join(lines)
