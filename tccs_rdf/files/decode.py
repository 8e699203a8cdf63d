"""Bytes to text: the one place that knows about encodings and line ends."""

import codecs
import re

from tccs_rdf.errors import TccsError, log

# The bytes of a file with no text. An editor may save an empty file with its byte-order mark.
BLANK = b" \t\r\n\0\xef\xbb\xbf\xff\xfe"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']""")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
# Western words have few accented letters in a row. Greek, Cyrillic and Asian text has many.
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}")
_NOT_IN_1252 = re.compile(rb"[\x81\x8d\x8f\x90\x9d]")
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")


def decode(data: bytes, file: str) -> str:
    encoding = marked_encoding(data, file)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        text = _as_western(data, encoding, error, file)
    if "\x00" in text or _BINARY.search(text, 0, 1024):
        raise TccsError("a binary file, not text", file, 1)
    if not text or text.isspace():
        raise TccsError("the file is empty", file, 1)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").removesuffix("\x1a")


def encoded_like(text: str, original: bytes, file: str) -> bytes:
    """Encodes an edited text with the encoding and the line ends of the file that it was decoded from."""
    encoding = marked_encoding(original, file) or "utf-8"
    try:
        before = original.decode(encoding)
    except UnicodeDecodeError:
        before = original.decode(encoding := "cp1252")
    line_end = re.search("\r\n?|\n", before)
    return text.replace("\n", line_end[0] if line_end else "\n").encode(encoding, "xmlcharrefreplace")


def marked_encoding(data: bytes, file: str) -> str | None:
    """What a byte-order mark, the pattern of zero bytes or an XML declaration says."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 4 and data[:4].count(0) == 2 and (data[0] == 0) != (data[1] == 0):
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    declared = _DECLARED.match(data)
    if declared is None:
        return None
    name = declared[1].decode()
    try:
        # A declaration that could be read byte by byte is not in UTF-16, whatever it says.
        if "<?xml".encode(name) != b"<?xml":
            return None
    except (LookupError, UnicodeError):
        raise TccsError(f"the declared encoding '{name}' is unknown", file, 1) from None
    encoding = codecs.lookup(name).name
    # Windows programs write code page 1252 and call it Latin-1. The rest of Latin-1 is control codes.
    return "cp1252" if encoding == "iso8859-1" else encoding


def _as_western(data: bytes, encoding: str | None, error: UnicodeDecodeError, file: str) -> str:
    if b"\x00" in data and encoding in (None, "utf-8"):
        raise TccsError("a binary file, not text", file, 1)
    if encoding in (None, "utf-8") and error.end < len(data) and looks_western(data):
        warn_of_western(error, file)
        return data.decode("cp1252")
    raise undecodable(error, encoding or "utf-8", file)


def looks_western(data: bytes) -> bool:
    """Whether text that is not UTF-8 and names no encoding can be Windows-1252, as such text mostly is."""
    return not any(sign.search(data) for sign in (_UTF8_SEQUENCE, _OTHER_SCRIPT, _NOT_IN_1252))


def warn_of_western(error: UnicodeDecodeError, file: str, first_line: int = 1) -> None:
    line = first_line + error.object.count(b"\n", 0, error.start)
    sample = error.object[max(error.start - 12, 0) : error.start + 12].decode("cp1252")
    log.warning("%s:%d: not UTF-8, so read as Windows-1252; check that %r is right", file, line, sample)


def undecodable(error: UnicodeDecodeError, encoding: str, file: str, first_line: int = 1) -> TccsError:
    line = first_line + error.object[: error.start].decode(error.encoding, "ignore").count("\n")
    cause = f"byte 0x{error.object[error.start]:02X} is not valid {encoding}; save the file as UTF-8"
    return TccsError(cause, file, line)
