"""A stand-in for RDF4J's REST API, with the behaviour of version 3.7.7 that can cost data."""

import re
from urllib.parse import parse_qs, urlsplit

REPOSITORY = "/repositories/x"
INFERRED = b"<urn:inferred> <urn:b> <urn:c> .\n"


class Rdf4j:
    """`graphs` holds the explicit triples as N-Triples. `keep` gives what is stored of an upload."""

    def __init__(self, graphs, keep=lambda body: body):
        self.graphs, self.keep, self.requests = dict(graphs), keep, []

    def __call__(self, request):
        self.requests.append(request)
        url = urlsplit(request.path)
        form = request.body.decode() if request.command == "POST" else ""
        query = {name: values[0] for name, values in parse_qs(f"{url.query}&{form}").items()}
        is_service = url.path == f"{REPOSITORY}/rdf-graphs/service"
        name = query["graph"] if is_service else query.get("context", "").strip("<>")
        inferred = b"" if not is_service and query.get("infer") == "false" else INFERRED
        if request.command == "GET":
            explicit = self.graphs.get(name, b"") if name else b"".join(self.graphs.values())
            return 200, {"Content-Type": "text/turtle"}, explicit and explicit + inferred
        if request.command == "POST":
            source, *target = re.findall("<(.*?)>", query["update"])
            if target:
                self.graphs[target[0]] = self.graphs[source] + inferred
            else:
                self.graphs.pop(source, None)
        elif name:
            self.graphs[name] = self.keep(request.body)
        else:
            self.graphs = {"": request.body} if request.body else {}
        return 204, {}, b""
