"""Names that unpack safely on any system."""

import re
import unicodedata

LONGEST_BYTES = 100
_RESERVED = frozenset('<>:"/\\|?*')


def member_name(folder: str, number: int, name: str) -> str:
    """The number makes it unique whatever its letter case, and stops it from being `..` or a device such as NUL."""
    allowed = (each if each.isprintable() and each not in _RESERVED else " " for each in name)
    clean = " ".join(unicodedata.normalize("NFC", "".join(allowed)).split()).rstrip(". ")
    ending = found[0] if (found := re.search(r"\.[A-Za-z0-9]{1,8}\Z", clean)) else ""
    stem = clean.removesuffix(ending).encode()[: LONGEST_BYTES - len(ending)].decode(errors="ignore")
    return f"{folder}/{number:03} {stem.rstrip('. ') or 'file'}{ending}"
