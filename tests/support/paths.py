from pathlib import Path

ROOT = Path(__file__).parents[2]
DEMO = ROOT / "data" / "demo"
FAULTY = ROOT / "data" / "faulty"
REFERENCE = ROOT.parent / "shared" / "reference"
ID = "https://w3id.org/tccs-rdf/id/"
FILL = ROOT / "data" / "demo-1.4.0.csv"
CASES = REFERENCE.parent / "cases"
