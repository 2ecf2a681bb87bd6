import codecs
import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.published.text import MAX_FILE_BYTES, Unreadable, decode, read_file
from tests.properties import repeatable
from tests.spreadsheets import read_rows

TEXT = "Price,£5 – café\n"


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (b"", "cp1252"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF8 * 2, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (codecs.BOM_UTF32_BE, "utf-32-be"),
    ],
)
def test_encodings(mark, encoding):
    assert decode(mark + TEXT.encode(encoding)) == TEXT


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (codecs.BOM_UTF8 + b"\r\n", "is empty"),
        (b"PK\x03\x04rest", "workbook or an archive"),
        (b"\xd0\xcf\x11\xe0rest", "workbook or an archive"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "not text"),
        (codecs.BOM_UTF8 + b"\xa35", "not text"),
        ("a\nSuldalsvatn – Blåsjø,".encode() + b"\xa35", "Line 2 has letters in a mixed or unknown encoding"),
        ("Кабель,5".encode("cp1251"), "Line 1 has letters in a mixed or unknown encoding"),
        (b'a,1\nb,"2\nc,3\n', "Line 2 opens a quotation that is never closed"),
        (b'"a', "Line 1 opens a quotation that is never closed"),
        pytest.param(b"a," + b"1" * 200_000, "Line 1 is not valid CSV", id="endless cell"),
    ],
)
def test_what_is_not_a_table_is_refused(content, cause):
    with pytest.raises(Unreadable, match=cause):
        read_rows(content)


def test_an_oversized_file_is_refused_rather_than_cut_short(tmp_path):
    (tmp_path / "large.csv").write_bytes(b"1" * (MAX_FILE_BYTES + 5))
    with pytest.raises(Unreadable, match="larger than 10 MB"):
        decode(read_file(tmp_path / "large.csv"))


@pytest.mark.parametrize("name", ["absent.csv", ".", "nul\0"])
def test_a_path_that_cannot_be_opened_is_named(tmp_path, name):
    with pytest.raises(Unreadable) as caught:
        read_file(tmp_path / name)
    assert str(caught.value).startswith(f"Cannot open {tmp_path / name}: ")


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        (b"a,1\r\nb,2", {1: ["a", "1"], 2: ["b", "2"]}),
        (b"a,1\rb,2\r\x1a", {1: ["a", "1"], 2: ["b", "2"]}),
        ("Blåøyd “café”,££££".encode("cp1252"), {1: ["Blåøyd “café”", "££££"]}),
        (b"a;1,5\nb;2,5\n", {1: ["a", "1,5"], 2: ["b", "2,5"]}),
        (b"\na,1\n,\n\nb,2\n", {2: ["a", "1"], 5: ["b", "2"]}),
        (b",a,,1,\n,b,,2,\n", {1: ["a", "1"], 2: ["b", "2"]}),
        (b"a,,x\nb,2,y\n", {1: ["a", "", "x"], 2: ["b", "2", "y"]}),
        (b' "a \xc2\xa0b" , "1" \n', {1: ["a b", "1"]}),
    ],
)
def test_rows_are_tidied_and_keep_their_line_numbers(content, rows):
    assert {row.line: row.cells for row in read_rows(content)} == rows


@repeatable
@given(
    st.lists(st.lists(st.text('ab1.£"', min_size=1, max_size=5), min_size=2, max_size=2), min_size=1),
    st.sampled_from(",;\t|"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_a_table_survives_any_way_of_saving_it(table, separator, line_end, encoding):
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=separator, lineterminator=line_end).writerows(table)
    assert [row.cells for row in read_rows(text.getvalue().encode(encoding))] == table
