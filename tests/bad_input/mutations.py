"""Ways to damage a valid sample. Each takes the sample and seeded dice, and returns a new one."""

import copy
import io
import re
import zipfile

from tests.spreadsheets import edited

NUL, SURROGATE, HUGE = "a\x00b", "a\ud800b", 10**30
NUMBERS = (
    *("0", "-0", "-1", "1", "0.001", "0.000001", "1e-60", "0." + "0" * 59 + "1", "99", "100", "366", "9999"),
    *("2147483648", "999999999999999", "-999999999999999", "9223372036854775808", "9" * 5000),
    *("1e99", "1e999999999", "NaN", "sNaN", "-Infinity", "1/0", "1_0", "1,23", "(5)", "5-", "£1.5m", "5%", "²", "٣"),
)
DATES = (
    *("0000-00-00", "0001-01-01", "1900-01-01", "1999-12-31", "2024-02-29", "2027-02-29", "2200-12-31", "9999-12-31"),
    *("0001-01", "9999-12", "1900/01", "2200/01", "9999/00", "13/13/2027", "1/2/27", "29 Feb 00", "2027-W01-1"),
    *("2027-03-28 01:30", "2027-10-31 01:30", "1900-01-01T00:00+14:00", "2200-12-31T23:59-14:00", "2027-05-10T24:00"),
)
TEXTS = (
    *("", " ", NUL, SURROGATE, "\r\n", "a\nb", '"', "'", ",", ";", "\t", "\\", "/", "..", "%", "%00", "{0}", "[", "]"),
    *("_x0000_", "\\u0000", "\\ud800"),
    *("<b>&", "=1+1", "#REF!", "\ufeff", "\u202e", "\uffff", "İß", "😀", "a" * 201, "a " * 30_000, "(" * 3000),
)
WORDS = (*NUMBERS, *DATES, *TEXTS)
JSON_VALUES = (None, True, False, 0, -1, 0.5, 2**31, 2**63, HUGE, -HUGE, 1e308, [], [[]], [None], {}, {NUL: SURROGATE})

_TOKEN = re.compile(r"[0-9]+(?:[-/.:][0-9]+)*|[^\W\d]+")
_XML_VALUE = re.compile(r'(?<==")[^"]*(?=")|(?<=>)[^<]+(?=<)')
_ENCODINGS = ("utf-8",) * 12 + ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")


def _far_but_well_formed(text, dice):
    if year := re.search("(19|20)[0-9]{2}(?=[-/])|(?<=[-/ ])(19|20)[0-9]{2}", text):
        near = int(year[0]) + dice.choice([-30, -5, -1, 1, 5, 30])
        return text.replace(year[0], str(dice.choice([1900, 2200, near, near, near])), 1)
    figures = dice.choice(["0", "0", "1", "2", "-1", "0.5", "0.001", "99", "10000", "999999999999999"])
    return re.sub("-?[0-9]+([.][0-9]+)?", figures, text, count=1)


def word_like(value, dice):
    """Mostly of the same kind, since those get past the first check."""
    text = str(value)
    if re.search("[0-9]", text) and dice.random() < 0.45:
        return _far_but_well_formed(text, dice)
    kind = DATES if re.search("[0-9]{4}[-/]|[-/ ][0-9]{4}", text) else NUMBERS if re.search("[0-9]", text) else TEXTS
    return dice.choice(kind if dice.random() < 0.7 else WORDS)


def _replace_one(pattern, text, dice):
    if not (places := list(pattern.finditer(text))):
        return text + dice.choice(WORDS)
    found = dice.choice(places)
    word = dice.choice(places)[0] if dice.random() < 0.2 else word_like(found[0], dice)
    return text[: found.start()] + word + text[found.end() :]


def _rearranged(items, dice):
    """A run of them is dropped, repeated or moved, or they are cut short."""
    start = dice.randint(0, len(items))
    end = min(len(items), start + dice.choice([1, 1, 2, 8, 64]))
    before, run, after = items[:start], items[start:end], items[end:]
    return dice.choice([before + after, before + run * dice.choice([2, 50]) + after, run + before + after, before])


def damaged_text(text, dice):
    for _ in range(dice.choice([1, 1, 2, 4])):
        match dice.randrange(6):
            case 0:
                text = _rearranged(text, dice)
            case 1:
                text = "".join(_rearranged(text.splitlines(keepends=True), dice))
            case 2:
                place = dice.randint(0, len(text))
                text = text[:place] + dice.choice(TEXTS) + text[place:]
            case _:
                text = _replace_one(_TOKEN, text, dice)
    return text


def damaged_bytes(content, dice):
    if dice.random() < 0.3:
        return _rearranged(content, dice)
    changed = bytearray(content)
    for _ in range(dice.choice([1, 2, 8])):
        changed[dice.randrange(len(changed))] = dice.choice([0, 255, dice.randrange(256)])
    return bytes(changed)


def _encoded(text, encoding="utf-8"):
    return text.encode(encoding, "replace" if encoding == "cp1252" else "surrogatepass")


def _damaged_workbook(content, dice):
    """One part is changed and the archive is made whole again, so that its checksums let the damage through."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    read = [name for name in archive.namelist() if not re.search("theme|docProps|Content_Types", name)]
    name = dice.choice(read + [name for name in read if re.search("sheet|Strings", name)] * 3)
    xml = archive.read(name).decode()
    match dice.randrange(5):
        case 0:
            xml = "".join(_rearranged(re.split("(?=<)", xml), dice))
        case 1:
            elements = list(re.finditer(r"<(\w+)[^>]*?(/>|>.*?</\1>)", xml[100:]))
            found = dice.choice(elements)[0] if elements else ""
            xml = xml.replace(found, found * dice.choice([0, 2]), 1)
        case _:
            xml = _replace_one(_XML_VALUE, xml, dice)
    return edited(content, {name: _encoded(xml)})


def damaged_file(content, dice):
    if dice.random() < 0.2:
        return damaged_bytes(content, dice)
    if content.startswith(b"PK"):
        return _damaged_workbook(content, dice)
    return _encoded(damaged_text(content.decode(errors="replace"), dice), dice.choice(_ENCODINGS))


def places_in(value, path=()):
    """The path to everything inside some JSON."""
    inner = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, each in inner:
        yield (*path, key)
        yield from places_in(each, (*path, key))


def value_at(content, path):
    for key in path:
        content = content[key]
    return content


def with_value(content, path, value):
    changed = copy.deepcopy(content)
    value_at(changed, path[:-1])[path[-1]] = value
    return changed


def damaged_json(content, dice):
    changed = copy.deepcopy(content)
    for _ in range(dice.choice([1, 1, 1, 2, 3])):
        if not (paths := list(places_in(changed))):
            break
        # By shape first, or a long series would take nearly all of the damage.
        shapes = {}
        for path in paths:
            shapes.setdefault(re.sub("[0-9]+", "", ascii(path)), []).append(path)
        path = dice.choice(dice.choice(list(shapes.values())))
        holder, key = value_at(changed, path[:-1]), path[-1]
        match dice.randrange(10):
            case 0:
                del holder[key]
            case 1 if isinstance(holder, dict):
                holder[_replace_one(_TOKEN, key, dice)] = holder.pop(key) if dice.random() < 0.5 else holder[key]
            case 1:
                holder.extend(copy.deepcopy(holder[key]) for _ in range(dice.choice([1, 250])))
            case 2:
                holder[key] = copy.deepcopy(dice.choice(JSON_VALUES))
            case _:
                holder[key] = word_like(holder[key], dice)
    return changed
