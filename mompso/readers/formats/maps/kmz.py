"""KMZ: a KML file in a zip archive."""

import io
import lzma
import zipfile
import zlib

from mompso.errors import InputError
from mompso.limits import MOST_UNPACKED_BYTES
from mompso.readers.encoding import decode
from mompso.readers.formats.content import Content
from mompso.readers.formats.maps.kml import placemarks
from mompso.readers.source import Source

_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError, ValueError)


def recognises(source: Source) -> bool:
    """Whether the file is a zip archive with KML in it."""
    if not source.first_bytes.startswith(b"PK\x03\x04"):
        return False
    try:
        return bool(_kml_in(zipfile.ZipFile(io.BytesIO(source.data))))
    except _DAMAGE:
        return False


def content_of(source: Source) -> Content:
    """The placemarks of its one KML file."""
    archive = zipfile.ZipFile(io.BytesIO(source.data))
    first, *others = _kml_in(archive)
    if others:
        raise InputError("The archive holds several KML files; unpack it, and give the one with the stops.")
    try:
        with archive.open(first) as stream:
            data = stream.read(MOST_UNPACKED_BYTES + 1)
    except _DAMAGE as error:
        raise InputError("The KMZ file is damaged; export it again.") from error
    if len(data) > MOST_UNPACKED_BYTES:
        raise InputError(
            f"The archive unpacks to over the limit of {MOST_UNPACKED_BYTES // 10**6} MB; unpack it first."
        )
    text, source.guessed_encoding = decode(data, source.encoding)
    return placemarks(text)


def _kml_in(archive: zipfile.ZipFile) -> list[str]:
    return [
        name
        for name in archive.namelist()
        if name.lower().endswith(".kml") and not name.startswith("__MACOSX")
    ]
