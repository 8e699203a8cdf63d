"""A zip stands for the folder of its files."""

import gzip
import shutil
import zipfile
from dataclasses import replace

import pytest

import tccs_rdf
from tccs_rdf.areas import documents
from tests.support.network import by_area
from tests.support.paths import DEMO, FAULTY

FILES = {path.name: path.read_bytes() for path in FAULTY.iterdir()}


def zipped(path, files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


@pytest.mark.long
@pytest.mark.parametrize("large", [0, 2**20])
def test_a_zip_has_the_findings_of_its_folder_whole_and_by_area(tmp_path, monkeypatch, large):
    monkeypatch.setattr(documents, "_LARGE", large)
    archive = zipped(tmp_path / "st.zip", FILES)
    expected = tuple(
        replace(
            f, **{name: getattr(f, name).replace(str(FAULTY), str(archive)) for name in ("file", "message")}
        )
        for f in tccs_rdf.validate(FAULTY).findings
    )
    assert tccs_rdf.validate(archive).findings == by_area(archive) == expected != ()


def test_a_zip_as_windows_and_macos_write_it_is_read(tmp_path, cli):
    files = {f"Süd\\{name.upper()}.gz": gzip.compress(content) for name, content in FILES.items()}
    files |= {
        "Süd\\": b"",
        "__MACOSX/Süd/._tp.xml": b"\0\5",
        ".hidden/a.xml": b"x",
        "plan.pdf": b"%",
        "old.zip": b"PK",
    }
    done = cli("lift", zipped(tmp_path / "ST.ZIP", files))
    assert done.stdout == cli("lift", FAULTY).stdout
    assert "ignored these files because of their endings: old.zip, plan.pdf\n" in done.stderr


def test_a_backup_in_the_folder_is_not_read(station):
    zipped(station.save() / "backup.zip", FILES)
    assert tccs_rdf.diff(DEMO, station.folder) == ()


def test_the_zip_is_not_overwritten(tmp_path, cli):
    archive = zipped(tmp_path / "st.zip", FILES)
    assert "is also an input" in cli("lift", archive, "-o", archive).stderr


def with_password(data):
    flags = data.index(b"PK\1\2") + 8
    return data[:flags] + b"\1" + data[flags + 1 :]


@pytest.mark.parametrize(
    ("files", "method", "damage", "words"),
    [
        (FILES, zipfile.ZIP_DEFLATED, lambda data: data[:-100], "damaged or cut short"),
        (
            FILES,
            zipfile.ZIP_DEFLATED,
            lambda data: data[:200] + bytes(50) + data[250:],
            "damaged or cut short",
        ),
        (
            FILES,
            zipfile.ZIP_STORED,
            lambda data: data.replace(b'"330000"', b'"330001"'),
            "damaged or cut short",
        ),
        (FILES, zipfile.ZIP_DEFLATED, with_password, "password"),
        (FILES, zipfile.ZIP_BZIP2, bytes, "unpack the zip first"),
        ({"a/tp.xml": b"1", "a\\tp.xml": b"2"}, zipfile.ZIP_STORED, bytes, "holds a/tp.xml twice"),
        ({}, zipfile.ZIP_STORED, bytes, "holds no data"),
    ],
)
def test_a_zip_that_cannot_be_read_whole_is_refused(tmp_path, files, method, damage, words):
    archive = zipped(tmp_path / "st.zip", files, method)
    archive.write_bytes(damage(archive.read_bytes()))
    with pytest.raises(tccs_rdf.TccsError, match=words):
        tccs_rdf.lift(archive)


@pytest.mark.long
def test_the_size_limit_counts_all_members_after_expansion(tmp_path):
    member = gzip.compress(b" " * 2**24) * 12
    with pytest.raises(tccs_rdf.TccsError, match=r"st\.zip: larger than the limit of 512 MiB"):
        tccs_rdf.lift(zipped(tmp_path / "st.zip", {f"{n}.xml.gz": member for n in range(3)}))


@pytest.mark.long
def test_the_lock_files_of_office_are_ignored_in_a_folder_a_zip_and_a_wildcard(station, tmp_path):
    folder = station.save()
    (folder / "~$infra.xml").write_bytes(b"\x05Meier \x05\x00M\x00")
    zipped = shutil.make_archive(tmp_path / "station", "zip", folder)
    for inputs in ([folder], [zipped], sorted(folder.glob("*.xml"))):
        assert tccs_rdf.validate(*inputs).findings == ()
