"""A stand-in for a store that speaks the Graph Store Protocol alone."""

from urllib.parse import parse_qs, urlsplit

import tccs_rdf
from tests.support import servers
from tests.support.paths import DEMO

PATH = "/repositories/x/rdf-graphs/service"
OLD = b"<urn:a> <urn:b> <urn:c> .\n"


class GraphOnly:
    """It keeps the graph urn:g. `first` may answer in its place, and `keep` gives what is stored of an upload."""

    def __init__(self, first=lambda _: None, keep=lambda body: body):
        self.first, self.keep, self.graph, self.requests = first, keep, OLD, []
        self.others = {}

    def __call__(self, request):
        self.requests.append(request)
        if response := self.first(request):
            return response
        query = parse_qs(urlsplit(request.path).query)
        name = query.get("graph", query.get("context"))[0].strip("<>")
        if request.command in ("PUT", "DELETE"):
            body = self.keep(request.body) if request.command == "PUT" else b""
            if name == "urn:g":
                self.graph = body
            else:
                self.others[name] = body
        held = self.graph if name == "urn:g" else self.others.get(name, b"")
        return 200, {"Content-Type": "text/turtle"}, held if request.command == "GET" else b""

    def publish(self, source=DEMO, path=PATH, context=None, gate=lambda _: None, **options):
        with servers.serving(self, context, gate) as url:
            return tccs_rdf.publish(source, store=url + path, graph="urn:g", **options)

    def sent(self, header):
        return [request.headers[header] for request in self.requests]
