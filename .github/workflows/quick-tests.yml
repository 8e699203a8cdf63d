# Runs the tests of `make test` on three systems. This file has not been run on GitHub.
name: Quick tests
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
        python: ["3.11", "3.x"]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: pip install --constraint constraints.txt --editable ".[test]"
      - run: tccs-rdf validate data/demo
      - run: python -m pytest -q -n auto -m "not long"
        env:
          # The tests read and write their own files without naming an encoding.
          PYTHONUTF8: "1"
