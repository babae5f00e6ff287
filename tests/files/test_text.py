import gzip
import io
import random
import sys
import unicodedata

import pytest

from fmolp_cli.base.errors import Position
from fmolp_cli.files.text import read_text

TEXT = "plant,cost\nRío Sur,12\nGröße,3 €\n"
ASKED = Position("problem.yaml", 4, 9)


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "cp1252")),
        *(
            f"{mark}{TEXT}".encode(f"utf-{bits}-{end}")
            for mark in ("", "\ufeff")
            for bits in (16, 32)
            for end in ("le", "be")
        ),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT + "\x1a",
        TEXT.replace("Sur", "S\u200bur"),
        unicodedata.normalize("NFD", TEXT),
        gzip.compress(TEXT.encode("utf-16")),
        TEXT.encode().replace("í".encode(), b"\xed"),
    ],
)
def test_saved_forms_give_the_same_text(saved, content):
    assert read_text(saved(content)) == TEXT


@pytest.mark.parametrize(
    ("text", "code_page"),
    [
        ("Ação, „groß“, 25°C, 3 m³, £5, päällä, l’été, ¿Qué?, Þórð, ½ – ¾, Nº 1", "cp1252"),
        ("m³/h, 1ª, Œuvre, Škoda, Tromsø, «été», ÉTÉ, µm, créée", "cp1252"),
        ("Łódź, Wrocław, Gdańsk", "cp1250"),
        ("Москва, Санкт-Петербург, Київ, ООО «Ромашка», 5 кВт, № 3, СтройМаш, 20 °С", "cp1251"),
        ("Уфа", "cp1251"),
    ],
)
def test_code_pages_are_told_apart(saved, text, code_page):
    assert read_text(saved(text.encode(code_page))) == text


@pytest.mark.parametrize(
    ("text", "code_page"),
    [
        ("東京,大阪工場", "cp932"),
        ("北京,上海工厂", "gbk"),
        ("缚慧膊捞", "gbk"),
        ("서울,부산 공장", "cp949"),
        ("Αθήνα,Πάτρα", "cp1253"),
    ],
)
def test_other_code_pages_must_be_named(saved, faults, monkeypatch, text, code_page):
    path = saved(f"plant\n{text}".encode(code_page))
    (fault,) = faults(read_text, path)
    assert fault.position == Position(path, 2)
    assert "FMOLP_ENCODING" in fault.message
    monkeypatch.setenv("FMOLP_ENCODING", code_page)
    assert read_text(path) == f"plant\n{text}"
    monkeypatch.setenv("FMOLP_ENCODING", "klingon")
    assert "klingon" in faults(read_text, path)[0].message


def test_a_code_fence_is_dropped_and_lines_keep_their_numbers(saved):
    assert read_text(saved(f"```csv\n{TEXT}```\n")) == f"\n{TEXT}"


def test_a_dash_is_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TEXT.encode("utf-16"))))
    assert read_text("-") == TEXT


@pytest.mark.parametrize(
    ("content", "finding"),
    [
        (random.Random(1).randbytes(3000), "binary"),
        (bytes(100), "binary"),
        (b"PK\x03\x04abc", "workbook"),
        (gzip.compress(TEXT.encode())[:-9], "damaged gzip"),
    ],
)
def test_what_is_not_text_is_refused(saved, faults, content, finding):
    (fault,) = faults(read_text, saved(content), ASKED)
    assert finding in fault.message
    assert fault.position == ASKED


def test_broken_utf16_names_its_line(saved, faults):
    assert faults(read_text, saved(TEXT.encode("utf-16")[:-1]))[0].position.line == 3


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("cots.csv", "did you mean `costs.csv`?"),
        (".", "is a folder"),
        ("data/costs.csv", "nor a folder"),
        ("data\\costs.csv", "write `/`"),
        ("costs.csv/more", "cannot read"),
        ("x" * 5000, "cannot read"),
        ("a\0b", "NUL"),
        ("https://example.invalid/costs.csv", "is a URL"),
    ],
    ids=lambda value: value[:20].replace("\0", ""),
)
def test_a_wrong_path_gets_advice(tmp_path, saved, faults, name, advice):
    saved(TEXT, "costs.csv")
    (fault,) = faults(read_text, str(tmp_path / name), ASKED)
    assert advice in fault.message
    assert fault.position == ASKED


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_size_is_limited_after_decompression(saved, faults, monkeypatch, pack):
    monkeypatch.setenv("FMOLP_MAX_FILE_BYTES", "1000")
    assert len(read_text(saved(pack(b"a" * 1000)))) == 1000
    assert "FMOLP_MAX_FILE_BYTES" in faults(read_text, saved(pack(b"a" * 1001)))[0].message
