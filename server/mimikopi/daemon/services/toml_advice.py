"""What is wrong with a line of TOML, in the words of the mistakes that people make."""

from __future__ import annotations

import re

# A comment, or text in quotes; all else is a line's code.
_TOKEN = re.compile(r"""#.*|'[^']*'|"(?:[^"\\]|\\.)*"|"[^"]*\"""")
# A line of learned sounds has megabytes, on which these patterns would hold the GIL for seconds.
_LONGEST_TYPED_LINE = 8192
_BACKSLASH = "in double quotes a backslash begins a code; write the path with / or in single quotes"
_MISTAKES = {
    "[\u2018-\u201f\u00ab\u00bb]": "its quotes are curly; type straight ones in a plain editor",
    "[\u00a0\u202f\u3000]": "it has a no-break or wide space; type a plain one",
    r"=\s*-?\d+,\d+\s*$": "write the number with a point, as in 0.6",
    r"(?i)=\s*(?:true|false|on|off|yes|no)\s*$": "write true or false, in small letters",
    r"=\s*-?\.\d+\s*$": "put a 0 before the point",
    r"=\s*[\d.]+\s*[^\W\d]+\s*$": "write the number without its unit",
    r"=\s*[^\W\d]|=\s*[\d./~]+[^\d\s.]|=\s*\d+\.\d+\.": "put the text in quotes",
    r"^\s*[\w-]+\s*(?::|\s[^=]*$)": "write KEY = VALUE",
}


def advice_on(text: str, error: Exception) -> str:
    found = re.search(r"at line (\d+)", str(error))
    lines = text.rstrip().split("\n")
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1]
    if len(line) > _LONGEST_TYPED_LINE:
        return str(error)
    if _has_lone_backslash(line):
        return f"line {number}: {_BACKSLASH}"
    code = _TOKEN.sub(lambda token: "" if token[0].startswith("#") else '""', line)
    if not re.match("Can ?not", str(error)):  # as when a key or a table comes twice
        for pattern, advice in _MISTAKES.items():
            if re.search(pattern, code):
                return f"line {number}: {advice}"
    return str(error)


def misread_path(text: str) -> str | None:
    """Advice if valid TOML has a path such as "takes\\new.mid", which it reads as two lines."""
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) <= _LONGEST_TYPED_LINE and _has_lone_backslash(line):
            return f"line {number}: {_BACKSLASH}"
    return None


def _has_lone_backslash(line: str) -> bool:
    """One that is not there for a backslash, a quote or a character by its number."""
    meant = r'\\(?:\\|"(?=.)|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})'
    quoted = (token for token in _TOKEN.findall(line) if token.startswith('"'))
    return any("\\" in re.sub(meant, "", token) for token in quoted)
