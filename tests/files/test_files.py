import bz2
import gzip
import lzma
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialogue.errors import InputError, StorageError
from dialogue.files.output import replacing
from dialogue.files.tables import read_table, write_table
from dialogue.files.text import read_lines, read_text

TEXT = "name,note\nらーめん八雲堂,駐車場あり\n"


@pytest.fixture
def file(tmp_path):
    def write(content):
        (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "file"

    return write


def table(path):
    return [(row.line, row.cells) for row in read_table(path, lambda cells: "name" in cells)]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp932", "euc_jp", "iso2022_jp"]
)
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_encodings(file, encoding, ending):
    assert read_text(file(TEXT.replace("\n", ending).encode(encoding))) == TEXT


def test_shift_jis_that_starts_late_or_is_half_width(file):
    assert read_text(file(("a\n" * 400_000 + "髙島屋①").encode("cp932"))).endswith("髙島屋①")
    assert read_text(file("ｺﾝﾋﾞﾆ,ﾗｰﾒﾝ".encode("cp932"))) == "ｺﾝﾋﾞﾆ,ﾗｰﾒﾝ"


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_compressed(file, compress):
    assert list(read_lines(file(compress(TEXT.encode("cp932"))))) == TEXT.splitlines()
    with pytest.raises(InputError, match="cut off"):
        read_text(file(compress(TEXT.encode())[:-9]))


def test_a_zip_of_one_file(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("一覧.csv", TEXT)
    assert read_text(tmp_path / "a.zip") == TEXT


def test_limits(file, tmp_path):
    with pytest.raises(InputError, match="200 times its size"):
        read_text(file(gzip.compress(b"a\n" * 15_000_000)))
    with pytest.raises(InputError, match="line 2: longer than"):
        list(read_lines(file("a\n" + "b" * 1_000_001)))
    with pytest.raises(InputError, match="larger than the limit"):
        read_text(file(TEXT), limit=10)
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", bytes(30_000_000))
    with pytest.raises(InputError, match="unpacks to more"):
        table(tmp_path / "a.xlsx")


def test_damaged_text_is_not_read_as_another_encoding(file, tmp_path):
    with pytest.raises(InputError, match="line 3"):
        read_text(file(TEXT.encode() + "髙,a\n".encode("cp932")))
    with pytest.raises(InputError, match="No such file"):
        read_text(tmp_path / "missing")


def test_rows_keep_their_line_numbers(file):
    content = 'sep=;\n一覧\n\nname;note;note\n"a\nb"; x \n;;\nname;note;note\n="007";y;z\n'
    assert table(file(content)) == [
        (5, {"name": "a\nb", "note": "x", "note (2)": ""}),
        (9, {"name": "007", "note": "y", "note (2)": "z"}),
    ]


@settings(max_examples=40, deadline=None, derandomize=True, database=None)
@given(st.lists(st.text("=+-@'\",;\t\n\x01 1aあ_x0", min_size=1).map(str.strip).filter(bool), min_size=1, max_size=6))
def test_written_text_comes_back_and_is_never_a_formula(tmp_path_factory, texts):
    folder = tmp_path_factory.mktemp("tables")
    for name in "a.csv", "a.tsv.gz", "a.xlsx":
        write_table(folder / name, ["name", "n"], [[text, -1.5] for text in texts])
        assert [cells for _, cells in table(folder / name)] == [{"name": text, "n": "-1.5"} for text in texts]
    assert all(row[0].data_type == "s" for row in openpyxl.load_workbook(folder / "a.xlsx").active)


def test_formulas_are_guarded_in_csv(tmp_path):
    write_table(tmp_path / "a.csv", ["=name"], [["+1"], [" @a"], ["＝1"], ["-1"]])
    assert read_text(tmp_path / "a.csv").splitlines() == ["'=name", "'+1", "' @a", "'＝1", "-1"]


def test_a_failed_write_leaves_the_old_file(file, tmp_path):
    path = file("old")
    with pytest.raises(StorageError, match="No space"), replacing(path) as draft:
        draft.write_bytes(b"half")
        raise OSError(28, "No space left on device")
    assert path.read_bytes() == b"old" and list(tmp_path.iterdir()) == [path]
