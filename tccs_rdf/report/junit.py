"""JUnit XML for a user's CI: a test case for each finding, and a passing one for each rule that found nothing."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from xml.etree.ElementTree import Element, SubElement, tostring

from tccs_rdf.errors import place
from tccs_rdf.findings import FailOn, Finding, fails, identity_of
from tccs_rdf.rdf.write import NOT_IN_XML
from tccs_rdf.report.content import ReportContent
from tccs_rdf.validation.review import why_accepted
from tccs_rdf.validation.unchecked_words import sentence_of


def junit_report(content: ReportContent, fail_on: FailOn) -> Iterator[str]:
    """Yields the report. It reads the findings twice, and holds one at a time."""
    findings, review = content.findings, content.review
    skipped = [
        *(_skipped_case(s.rule, s.shape or "a shape with no IRI", s.reason) for s in content.skipped),
        *(
            _skipped_case(rule, entry.reason, sentence_of(entry))
            for entry in content.unchecked
            for rule in entry.rules
        ),
    ]
    tally = Counter((finding.rule, fails([finding], fail_on)) for finding in findings)
    clean = sorted(
        set(content.rules) - {rule for rule, _ in tally} - {case.get("classname") for case in skipped}
    )
    failures = sum(count for (_, is_failure), count in tally.items() if is_failure)
    counts = f'tests="{tally.total() + len(clean) + len(skipped)}" failures="{failures}"'
    left_out = f' skipped="{len(skipped) + review.accepted}"' if skipped or review.accepted else ""
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites {counts}>\n'
    yield f'  <testsuite name="tccs-rdf" errors="0" {counts}{left_out}>\n'
    cases = chain(
        (_case(finding, fail_on) for finding in findings),
        skipped,
        (Element("testcase", classname=rule, name=f"no findings of {rule}") for rule in clean),
    )
    for case in _named_apart(cases):
        # Not ElementTree's indent: each call of that leaves a cycle, and the command line collects those rarely.
        for detail in case:
            case.text, detail.tail = "\n      ", "\n    "
        yield NOT_IN_XML.sub("\ufffd", f"    {tostring(case, encoding='unicode')}\n")
    if notes := review.note_texts():
        output = Element("system-out")
        output.text = "\n".join(notes)
        yield NOT_IN_XML.sub("\ufffd", f"    {tostring(output, encoding='unicode')}\n")
    yield "  </testsuite>\n</testsuites>\n"


def _named_apart(cases: Iterable[Element]) -> Iterator[Element]:
    """Numbers the cases that share a name, since GitLab shows only the first case of a name."""
    for _, together in groupby(cases, lambda case: case.get("file")):
        taken: Counter[str] = Counter()
        for case in together:
            name = plain = NOT_IN_XML.sub("\ufffd", case.get("name", ""))
            while name in taken:
                taken[plain] += 1
                name = f"{plain} ({taken[plain]})"
            taken[name] = 1
            case.set("name", name)
            yield case


def _skipped_case(rule: str, name: str, message: str) -> Element:
    case = Element("testcase", classname=rule, name=f"not checked: {name}")
    SubElement(case, "skipped", message=message)
    return case


def _case(finding: Finding, fail_on: FailOn) -> Element:
    """The test case of a finding. One below the level of `fail_on` passes, and an accepted one is skipped.

    GitLab and Jenkins identify a case by its name, so the name contains no line number.
    """
    where = place(finding.file, finding.line)
    name = finding.object or finding.focus, finding.file, f"#{identity_of(finding)[:8]}"
    case = Element("testcase", classname=finding.rule, name=" ".join(filter(None, name)))
    case.attrib.update(
        {key: str(value) for key, value in (("file", finding.file), ("line", finding.line)) if value}
    )
    if finding.accepted:
        detail = SubElement(case, "skipped", message=why_accepted(finding.accepted))
    elif fails([finding], fail_on):
        detail = SubElement(case, "failure", type=finding.severity, message=finding.message)
    else:
        detail = SubElement(case, "system-out")
    detail.text = f"{where} {finding.severity}: {finding.message}".lstrip()
    return case
