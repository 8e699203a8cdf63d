"""Where the ontologies, shapes and queries are: inside an installed wheel, or beside a checkout's package."""

from pathlib import Path

PACKAGE = Path(__file__).parent
ROOT = PACKAGE / "shipped" if (PACKAGE / "shipped").is_dir() else PACKAGE.parent

SHAPES = ROOT / "shapes"
QUERIES = ROOT / "queries"
