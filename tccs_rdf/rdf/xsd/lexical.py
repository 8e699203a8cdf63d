"""How the values of each datatype are written."""

import re
from functools import cache

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import Term, datatype_of, text_of
from tccs_rdf.rdf.xsd.numbers import INTEGERS

_DECIMAL = r"[+-]?(?:\d++\.?\d*|\.\d+)"
_YEAR, _MONTH, _DAY = r"(?P<year>-?(?:0\d{3}|[1-9]\d{3,99}))", r"(?P<month>\d\d)", r"(?P<day>\d\d)"
_TIME = (
    r"(?P<hour>[01]\d|2[0-3]|24(?=:00:00(?!\.\d*[1-9]))):(?P<minute>[0-5]\d):(?P<second>[0-5]\d(?:\.\d+)?)"
)
_ZONE = r"(?P<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))"
_MONTHS = r"(?:(?P<years>\d{1,99})Y)?(?:(?P<months>\d{1,99})M)?"
_SECONDS = (
    r"(?:(?P<days>\d{1,99})D)?"
    r"(?:T(?=\d)(?:(?P<hours>\d{1,99})H)?(?:(?P<minutes>\d{1,99})M)?(?:(?P<seconds>\d{1,99}(?:\.\d+)?)S)?)?"
)
# The characters of names in XML 1.0, less the colon.
_START = (
    r"A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f\u2c00-\u2fef"
    r"\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_NAME = rf"{_START}.0-9\xb7\u0300-\u036f\u203f\u2040-"
_NC_NAME = f"[{_START}][{_NAME}]*"
_BASE64 = r"(?:[A-Za-z0-9+/]\s*)"

MOMENTS = {
    XSD.dateTime: f"{_YEAR}-{_MONTH}-{_DAY}T{_TIME}{_ZONE}?",
    XSD.dateTimeStamp: f"{_YEAR}-{_MONTH}-{_DAY}T{_TIME}{_ZONE}",
    XSD.date: f"{_YEAR}-{_MONTH}-{_DAY}{_ZONE}?",
    XSD.time: f"{_TIME}{_ZONE}?",
    XSD.gYear: f"{_YEAR}{_ZONE}?",
    XSD.gYearMonth: f"{_YEAR}-{_MONTH}{_ZONE}?",
    XSD.gMonth: f"--{_MONTH}{_ZONE}?",
    XSD.gMonthDay: f"--{_MONTH}-{_DAY}{_ZONE}?",
    XSD.gDay: f"---{_DAY}{_ZONE}?",
}
DURATIONS = {
    XSD.duration: f"-?P(?=.){_MONTHS}{_SECONDS}",
    XSD.dayTimeDuration: f"-?P(?=.){_SECONDS}",
    XSD.yearMonthDuration: f"-?P(?=.){_MONTHS}",
}
# Those that are derived from xsd:string. XML Schema tidies white space before it looks, so any text is a token.
STRINGS = {
    **dict.fromkeys((XSD.normalizedString, XSD.token), "(?s).*"),
    **dict.fromkeys((XSD.NCName, XSD.ID, XSD.IDREF, XSD.ENTITY), _NC_NAME),
    XSD.Name: f"[:{_START}][:{_NAME}]*",
    XSD.NMTOKEN: f"[:{_NAME}]+",
    XSD.language: "[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*",
}
FORMS = {
    **dict.fromkeys(INTEGERS, r"[+-]?\d{1,4000}"),
    **dict.fromkeys((XSD.double, XSD.float), rf"{_DECIMAL}(?:[eE][+-]?\d+)?|[+-]?INF|NaN"),
    **MOMENTS,
    **DURATIONS,
    **STRINGS,
    XSD.decimal: _DECIMAL,
    XSD.boolean: "true|false|1|0",
    XSD.hexBinary: "(?:[0-9A-Fa-f]{2})*",
    XSD.base64Binary: rf"(?:{_BASE64}{{4}})*(?:{_BASE64}[AQgw]\s*=\s*=|{_BASE64}{{2}}[AEIMQUYcgkosw048]\s*=)?",
    XSD.QName: f"(?:{_NC_NAME}:)?{_NC_NAME}",
    # As in XML Schema 1.0, which the EU's validator follows: a URI reference, once characters such as the space are
    # escaped. So a % begins an escape, a colon in the first step ends a scheme, and a path has no brackets.
    XSD.anyURI: r"(?s)(?!.*%(?![0-9A-Fa-f]{2}))(?:[A-Za-z][A-Za-z0-9+.-]*:(?=[^#])|(?![^/?#]*:))"
    r"(?://[^/?#]*+)?[^][?#]*(?:\?[^#]*)?(?:#[^#]*)?",
}


def lexical_match(term: Term) -> re.Match[str] | None:
    datatype = datatype_of(term)
    return _form(datatype).fullmatch(text_of(term).strip(" \t\r\n")) if datatype in FORMS else None


@cache
def _form(datatype: Term) -> re.Pattern[str]:
    return re.compile(FORMS[datatype], re.ASCII)
