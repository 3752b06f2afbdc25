import pytest

from calcsheet.errors import FileError
from calcsheet.jobs.source.decoding import MAX_BYTES, decode, read_bytes

CLEAN = "q: 5 kN/m²\nT: 20 °C\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "utf-32-le",
        "utf-32-be",
        "cp1252",
    ],
)
def test_every_way_of_saving_gives_the_clean_text(encoding, ending):
    source = decode(CLEAN.replace("\n", ending).encode(encoding), "job")
    assert (source.text, source.warnings) == (CLEAN, ())


@pytest.mark.parametrize(
    ("word", "encoding", "read"),
    [("Büro", "cp1252", "Büro"), ("Wrocław", "cp1250", "Wroc³aw"), ("kN/m²", "cp850", "kN/mý")],
)
def test_a_guessed_letter_is_shown_to_the_user(word, encoding, read):
    (warning,) = decode(f"id: A\ntitle: {word}\n".encode(encoding), "job").warnings
    assert warning.line == 2
    assert read in warning.message


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("a: 1\ntitle: Перекрытие".encode("cp1251"), "job:2: .* neither UTF-8 nor Windows-1252"),
        ("a: m²\n".encode() + "b: m²".encode("cp1252"), "job:2: .* another encoding"),
        (CLEAN.encode("utf-16")[:-1], "job:2: this line is damaged"),
        (b"PK\x03\x04", "not a plain text file"),
        (bytes(64), "not plain text"),
    ],
)
def test_what_cannot_be_read_for_certain_is_refused(data, message):
    with pytest.raises(FileError, match=message):
        decode(data, "job")


def test_absent_and_oversized_files(tmp_path):
    (tmp_path / "slab.yaml").write_bytes(b"#" * (MAX_BYTES + 1))
    for name, message in (
        ("slab.yaml", "over 5 MB"),
        ("slab.yml", "mean 'slab.yaml'"),
        ("", "folder"),
    ):
        with pytest.raises(FileError, match=message):
            read_bytes(tmp_path / name, "slab.yaml")
