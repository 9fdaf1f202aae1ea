"""A temporary folder for the files that a subject reads and writes."""

import os
import resource
import shlex
import shutil
import tempfile
from contextlib import suppress

from refsat.harness.errors import Unusable

ROOM = 2**16  # Bytes. With less than this left on the disk, a file may have been cut short.


class Scratch:
    def __init__(self) -> None:
        try:
            self.real = self.path = tempfile.mkdtemp(prefix="refsat-")
        except OSError as error:
            raise _no_room(error.strerror) from None
        # A command of the form `sh -c` gets the names unquoted, so they must need no quotes.
        if shlex.quote(self.real) != self.real:
            with suppress(OSError):
                os.symlink(self.real, link := os.path.join("/tmp", os.path.basename(self.real)))
                self.path = link

    def clear(self, path: str) -> None:
        """Whatever the subject left there goes, even if it made a folder of it."""
        try:
            os.remove(path)
        except FileNotFoundError:
            pass
        except OSError:
            shutil.rmtree(path, ignore_errors=True)

    def write(self, path: str, data: bytes) -> None:
        """A new file each time, since some file systems flush one that is written over."""
        self.clear(path)
        try:
            if not os.access(self.real, os.W_OK | os.X_OK):  # The subject has removed or locked it.
                os.makedirs(self.real, exist_ok=True)
                os.chmod(self.real, 0o700)
            with open(path, "wb") as file:
                file.write(data)
        except OSError as error:
            raise _no_room(error.strerror) from None

    def read(self, path: str, most: int) -> bytes | None:
        """None unless the subject left a plain file there."""
        with suppress(OSError):
            if os.path.isfile(path):
                if os.path.getsize(path) == resource.getrlimit(resource.RLIMIT_FSIZE)[0]:
                    raise _no_room("a file has reached the size that ulimit allows")
                with open(path, "rb") as file:
                    return file.read(min(most, os.path.getsize(path)))
        return None

    def assert_room(self) -> None:
        """After a run. A full disk is the suite's own trouble, and must not be blamed on it."""
        with suppress(OSError):
            disk = os.statvfs(self.real)
            if disk.f_blocks and disk.f_bavail * disk.f_frsize < ROOM:
                self.write(os.path.join(self.real, "room"), bytes(ROOM))

    def close(self) -> None:
        shutil.rmtree(self.real, ignore_errors=True)
        if self.path != self.real:
            self.clear(self.path)


def _no_room(why: str | None) -> Unusable:
    return Unusable(
        f"cannot write in the temporary folder {tempfile.tempdir}: {why}. This is no fault of the"
        " solver. Make room, or name another folder in TMPDIR.",
        exit_status=2,
    )
