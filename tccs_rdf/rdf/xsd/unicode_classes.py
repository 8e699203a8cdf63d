"""The characters that an escape of XPath stands for. Importing the library and its tables takes 0.2 s."""

import re
from functools import cache

from elementpath.regex import RegexError, translate_pattern


@cache
def members(escape: str) -> str:
    r"""The characters of \w, \i, \c or \p{...}, as a class of Python's.

    The library gets one escape at a time. Given a whole pattern, its version 5.1 leaves \s and \w as Python means them,
    and finds a line feed in [^\S\n].
    """
    try:
        return translate_pattern(f"[{escape}]")
    except RegexError as error:
        raise re.error(f"{escape} names no category or block of Unicode") from error
