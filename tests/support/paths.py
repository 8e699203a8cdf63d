from pathlib import Path

ROOT = Path(__file__).parents[2]
DEMO = ROOT / "data" / "demo"
FAULTY = ROOT / "data" / "faulty"
REFERENCE = ROOT.parent / "shared" / "reference"
VALID_LAYOUTS = ROOT.parent / "shared" / "cases" / "0.2.0" / "valid"
ID = "https://w3id.org/tccs-rdf/id/"
FILL = ROOT / "data" / "demo-1.4.0.csv"
# Invented files that the published XSDs accept, and that use names which the published JSON models lack.
BY_PUBLISHED_XSD = Path(__file__).with_name("valid_by_published_xsd")
MOOSAU = ROOT / "data" / "moosau.railml"
MOOSAU_FILL = ROOT / "data" / "moosau.csv"
