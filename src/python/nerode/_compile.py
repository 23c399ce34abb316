"""Turns a pattern and `re`'s flags into what the engine compiles, and keeps the cache.

Nerode's parser decides what a pattern means. `re` is asked only about a pattern that the parser
refuses, or of which `re` may think less: then its errors and warnings are given, word for word.
"""

import locale
import operator
import re
from typing import Any

from . import _core
from ._core import Pattern
from ._errors import error, outer_frame, warn

Text = str | bytes

MAX_CACHED = 512
cache: dict[tuple[type, Any, int, str], Pattern[Any]] = {}

# As plain integers, which are many times quicker than the members of RegexFlag.
_TEMPLATE, _IGNORECASE, _LOCALE, _MULTILINE, _DOTALL, _UNICODE, _VERBOSE, _DEBUG, _ASCII = (
    1 << bit for bit in range(9)
)
_FLAG_NAMES = ("TEMPLATE", "IGNORECASE", "LOCALE", "MULTILINE", "DOTALL", "UNICODE", "VERBOSE",
               "DEBUG", "ASCII")
_FLAG_OF_LETTER = {"i": _IGNORECASE, "m": _MULTILINE, "s": _DOTALL, "u": _UNICODE,
                   "x": _VERBOSE, "a": _ASCII}
_SYNTAXES_WITH_SPACING = ("python", "perl", "oniguruma", "re2", "extended")

# `re` warns of the former, and refuses the latter.
_SUSPECT_IN_CLASS = ("[[", "--", "&&", "~~", "||")
_SUSPECT_IN_BYTES = ("\\u", "\\U", "\\N")
_ESCAPE = re.compile(r"\\.", re.DOTALL)

# `re` takes about a second to read so many characters.
_LONGEST_TO_REWORD = 1_000_000


def lookup(pattern: Any, flags: int, syntax: str = "python") -> Pattern[Any]:
    """Returns the Pattern for anything that the functions of the module take as one."""
    if type(pattern) is Pattern and not flags:
        return pattern
    try:
        return cache[type(pattern), pattern, flags, syntax]
    except KeyError:
        pass
    key = (type(pattern), pattern, flags, syntax)
    compiled = build(pattern, flags, syntax)
    # The one has output, and the other depends on more than its key.
    if not compiled.flags & (_DEBUG | _LOCALE):
        for oldest in list(cache)[:MAX_CACHED // 4] if len(cache) >= MAX_CACHED else ():
            cache.pop(oldest, None)
        cache[key] = compiled
    return compiled


def build(pattern: Any, flags: int, syntax: str) -> Pattern[Any]:
    """Compiles, with no use of the cache."""
    if isinstance(pattern, (Pattern, re.Pattern)):
        if flags:
            raise ValueError("cannot process flags argument with a compiled pattern")
        return build(pattern.pattern, pattern.flags, getattr(pattern, "syntax", "python"))
    source, all_flags = prepare(pattern, flags, syntax)
    try:
        compiled = _core.new_pattern(pattern, source, all_flags, syntax)
    except error as refusal:
        raise explain(refusal, pattern, source, flags, syntax) from None
    if syntax == "python" and not all(map(_is_plain_name, compiled.groupindex)):
        _ask_re(pattern, flags)
    if all_flags & _DEBUG:
        print(compiled.explain())
    return compiled


def prepare(pattern: Any, flags: int, syntax: str) -> tuple[Text, int]:
    """Returns the text for the engine, and the flags that hold for all of it."""
    if not isinstance(pattern, (str, bytes)):
        raise TypeError("first argument must be string or compiled pattern")
    flags = all_flags = operator.index(flags)
    source = pattern
    if flags & _VERBOSE:
        if syntax not in _SYNTAXES_WITH_SPACING:
            raise ValueError(f"cannot use VERBOSE flag with the syntax {syntax}")
        source = "(?x)" + pattern if isinstance(pattern, str) else b"(?x)" + pattern
    if syntax == "python":
        if isinstance(source, bytes) and b"L" in source and b"(?" in source:
            source = _with_ascii_for_locale(pattern, source, flags)
        all_flags |= _check_spelling(pattern, source, flags)
    if all_flags & (_LOCALE | _TEMPLATE | _UNICODE):
        _check_flags(pattern, all_flags)
    if isinstance(pattern, str) and not all_flags & _ASCII and syntax != "re2":
        all_flags |= _UNICODE
    return source, all_flags


def explain(refusal: error, pattern: Text, source: Text, flags: int, syntax: str) -> error:
    """Returns the engine's error with its place in `pattern`, unless `re` raises its own."""
    if syntax == "python" and len(pattern) <= _LONGEST_TO_REWORD:
        _ask_re(pattern, flags)
    offset = refusal._span[0]
    if isinstance(source, str):
        offset = len(source.encode(errors="surrogatepass")[:offset].decode(errors="surrogatepass"))
    cause = refusal.msg.partition("\n")[0].rpartition(" at offset ")[0] or refusal.msg
    placed = error(cause, pattern, max(0, offset - len(source) + len(pattern)))
    placed.kind = refusal.kind
    return placed


def show(pattern: Pattern[Any]) -> str:
    """Returns the repr, which is `re`'s, as the module is meant to be imported by that name."""
    flags = pattern.flags
    if isinstance(pattern.pattern, str) and pattern.syntax != "re2":
        flags &= ~_UNICODE
    names = [f"re.{name}" for bit, name in enumerate(_FLAG_NAMES) if flags >> bit & 1]
    if unknown := flags >> len(_FLAG_NAMES) << len(_FLAG_NAMES):
        names.append(hex(unknown))
    arguments = [repr(pattern.pattern)[:200]]
    if names:
        arguments.append("|".join(names))
    if pattern.syntax != "python":
        arguments.append(f"syntax={pattern.syntax!r}")
    return f"re.compile({', '.join(arguments)})"


def _is_plain_name(name: str) -> bool:
    return name.isascii() and name.isidentifier()


def _with_ascii_for_locale(pattern: Text, source: bytes, flags: int) -> bytes:
    """Puts the flag `a` wherever the parser stops at the flag `L`, which it lacks."""
    while True:
        try:
            _core.new_pattern(pattern, source, 0, "python")
            return source
        except error as refusal:
            end = refusal._span[1]
        if source[end - 1:end] != b"L":
            return source
        _ask_re(pattern, flags)
        _require_ascii_locale(pattern)
        source = source[:end - 1] + b"a" + source[end:]


def _check_spelling(pattern: Text, source: Text, flags: int) -> int:
    """Lets `re` see a pattern that is suspect. Returns the flags that it sets for itself."""
    text = pattern if isinstance(pattern, str) else pattern.decode("latin-1")
    groups = _core.flag_groups(source) if "(?" in text else []
    plain = _ESCAPE.sub("_", text) if "[" in text else ""
    classes = plain[plain.find("["):plain.rfind("]") + 1]
    if (any(map(classes.__contains__, _SUSPECT_IN_CLASS))
            or (text is not pattern and any(map(text.__contains__, _SUSPECT_IN_BYTES)))
            or any(letter in group for group in groups for letter in "-au")):
        known = _ask_re(pattern, flags)
        if known is not None:
            return known
    letters = {letter for group in groups if group.endswith(")") for letter in group}
    return sum(_FLAG_OF_LETTER.get(letter, 0) for letter in letters)


def _check_flags(pattern: Text, flags: int) -> None:
    if flags & _TEMPLATE:
        warn("The re.TEMPLATE/re.T flag is deprecated, and has no effect.", DeprecationWarning)
    if isinstance(pattern, str):
        if flags & _LOCALE:
            raise ValueError("cannot use LOCALE flag with a str pattern")
        if flags & _UNICODE and flags & _ASCII:
            raise ValueError("ASCII and UNICODE flags are incompatible")
    elif flags & _UNICODE:
        raise ValueError("cannot use UNICODE flag with a bytes pattern")
    elif flags & _LOCALE:
        if flags & _ASCII:
            raise ValueError("ASCII and LOCALE flags are incompatible")
        _require_ascii_locale(pattern)


def _require_ascii_locale(pattern: Text) -> None:
    """In these locales no byte beyond ASCII is a letter, so LOCALE is the same as ASCII."""
    name = locale.setlocale(locale.LC_CTYPE)
    if name not in ("C", "POSIX") and locale.getencoding().upper() != "UTF-8":
        refusal = error(f"the LOCALE flag is not supported in the locale {name}", pattern)
        refusal.kind = "unsupported"
        raise refusal


def _ask_re(pattern: Text, flags: int) -> int | None:
    """Raises and warns as `re` does, and returns its flags, or None past its own limits."""
    # `re` warns in the name of its caller, so the call is made to come from the user's line.
    frame, _ = outer_frame()
    call = compile("compile(pattern, flags).flags", frame.f_code.co_filename, "eval")
    names = {"compile": re.compile, "pattern": pattern, "flags": int(flags) & ~(_DEBUG | _TEMPLATE)}
    try:
        return int(eval(call.replace(co_firstlineno=frame.f_lineno or 1), frame.f_globals, names))
    except RecursionError:
        pass
    except re.error as fault:
        if "fixed-width" not in fault.msg:
            raise error(fault.msg, fault.pattern, fault.pos) from None
    return None
