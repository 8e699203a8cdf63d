"""Small shapes and data, written in place."""

import tccs_rdf

PREFIXES = """@prefix : <urn:x:> . @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix dash: <http://datashapes.org/dash#> .
@prefix geo: <http://www.opengis.net/ont/geosparql#> .
"""
_OF_QUERIES = "PREFIX : <urn:x:> PREFIX geof: <http://www.opengis.net/def/function/geosparql/> PREFIX uom: <http://www.opengis.net/def/uom/OGC/1.0/>"


def select(where, variables="$this"):
    return f'sh:select """{_OF_QUERIES} SELECT {variables} {{ {where} }}"""'


def files(write, data, shapes):
    return write("data.ttl", PREFIXES + data), write("shapes.ttl", PREFIXES + shapes)


def validated(write, data, shapes, **options):
    data_file, shapes_file = files(write, data, shapes)
    return tccs_rdf.validate(data_file, shapes=shapes_file, **options)


def failing(report):
    return sorted(finding.focus.removeprefix("urn:x:") for finding in report.findings)
