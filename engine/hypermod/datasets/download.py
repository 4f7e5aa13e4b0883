"""Finds a public data set's files on this machine, or downloads them."""

import hashlib
import os
from pathlib import Path
from typing import Any

from hypermod.data import limits
from hypermod.datasets import catalogue
from hypermod.datasets.catalogue import DatasetEntry
from hypermod.errors import InputError
from hypermod.support.progress import Progress, silent

TIMEOUT = (3, 15)  # seconds to connect, and between two pieces


def cache_folder() -> Path:
    import pooch

    return Path(os.environ.get("HYPERMOD_CACHE") or pooch.os_cache("hypermod"))


def is_at_hand(entry: DatasetEntry) -> bool:
    """Return whether all of a data set's files are on this machine."""
    return all(_own_copy(name) or (cache_folder() / name).is_file() for name in entry.files)


def fetch(entry: DatasetEntry, progress: Progress = silent) -> list[Path]:
    """Return the paths of a data set's files, looking in HYPERMOD_DATA and the cache before downloading them."""
    paths = []
    for name, checksum in entry.files.items():
        if own := _own_copy(name):
            if not _is_intact(own, checksum):
                raise InputError(
                    f"{own} is not the published file: its checksum differs. Replace it, or open it by its path."
                )
        elif not _is_intact(cache_folder() / name, checksum):
            _download(entry, name, progress)
        paths.append(own or cache_folder() / name)
    return paths


def _own_copy(name: str) -> Path | None:
    """Return the file of this name in the folder that HYPERMOD_DATA names, or in one of its subfolders."""
    if not (setting := os.environ.get("HYPERMOD_DATA")):
        return None
    folder = Path(setting).expanduser()
    return next((path for path in (folder / name, *sorted(folder.glob(f"*/{name}"))) if path.is_file()), None)


def _is_intact(path: Path, checksum: str) -> bool:
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest() == checksum
    except OSError:
        return False


def _download(entry: DatasetEntry, name: str, progress: Progress) -> None:
    import pooch

    pooch.get_logger().setLevel("ERROR")
    downloader = pooch.HTTPDownloader(progressbar=_Meter(name, progress), chunk_size=2**15, timeout=TIMEOUT)
    causes = []
    for source in catalogue.SOURCES:
        progress(f"Downloading {name}", None)
        try:
            # pooch writes to a temporary file, and moves it into place only if the checksum is right
            pooch.retrieve(source + name, entry.files[name], name, cache_folder(), downloader=downloader)
        except (OSError, ValueError) as error:
            causes.append(_cause_of(error))
        else:
            return
    wanted = " and ".join(catalogue.SOURCES[0] + file for file in entry.files)
    raise InputError(
        f"{name} could not be downloaded ({'; '.join(dict.fromkeys(causes))}). "
        f"Save {wanted} in {cache_folder()}, or in a folder named by HYPERMOD_DATA."
    )


def _cause_of(error: OSError | ValueError) -> str:
    """Say why a download failed. The message from requests is never used, since it can hold a proxy's password."""
    from requests import exceptions

    match error:
        case exceptions.HTTPError():
            return f"the server answered {error.response.status_code}"
        case exceptions.ProxyError() | exceptions.InvalidProxyURL():
            return "the proxy could not be reached, or refused: check HTTPS_PROXY"
        case exceptions.SSLError() if "CERTIFICATE_VERIFY_FAILED" in str(error):
            return "the server's certificate could not be verified: name your network's own in REQUESTS_CA_BUNDLE"
        case exceptions.SSLError():
            return "a secure connection could not be set up"
        case exceptions.ChunkedEncodingError():
            return "the connection was cut"
        case exceptions.Timeout() | exceptions.ConnectionError() if "timed out" in str(error):
            return "the server did not answer in time"
        case exceptions.ConnectionError():
            return "no connection"
        case exceptions.RequestException():
            return f"the request failed with {type(error).__name__}"
        case InputError():
            return str(error).rstrip(".")
        case ValueError():
            return "what arrived had the wrong checksum"
    return f"the folder cannot be written: {error.strerror}" if error.strerror else str(error)


class _Meter:
    """Passes pooch's download progress on, by offering the methods of a tqdm bar that pooch calls."""

    def __init__(self, name: str, progress: Progress) -> None:
        self._name = name
        self._progress = progress
        self._done = 0
        self.total = 0

    def update(self, count: int) -> None:
        self._done += count
        limits.check(self._done, limits.FILE_BYTES, "bytes", self._name)
        self._progress(f"Downloading {self._name}", min(self._done / self.total, 1) if self.total else None)

    def reset(self, *_: Any) -> None:
        self._done = 0

    close = reset
