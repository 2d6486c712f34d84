"""Signatures by SSH keys, made and checked by OpenSSH's own ssh-keygen."""

import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from reportgen.core.figures import Source
from reportgen.core.problems import refuse
from reportgen.review.signoffs import SignOff
from reportgen.tables.files.folder import Folder

SIGNERS = "allowed_signers"
_NAMESPACE = "reportgen"
"""A signature made for anything else does not pass as a sign-off."""


def signers_file(folder: Folder, firm: str | None) -> Path | None:
    """Return the path of the firm's list of signers, or None. It is not an input: adding a signer voids nothing."""
    return folder.path(firm, SIGNERS) if firm and folder.is_file(firm, SIGNERS) else None


def _run_keygen(arguments: Sequence[str | Path], stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    """Run `ssh-keygen -Y` with these arguments, and capture its output."""
    if (program := shutil.which("ssh-keygen")) is None:
        raise refuse(Source("ssh-keygen"), "Keys need this program, which was not found. Install the OpenSSH client.")
    return subprocess.run([program, "-Y", *map(str, arguments)], input=stdin, capture_output=True, check=False)


def make_signature(record: SignOff, key: Path) -> str:
    """Return the SSH signature of a sign-off, made with the private key in the file `key`."""
    # The message goes in a file, which leaves the terminal free to ask for a passphrase.
    with tempfile.TemporaryDirectory() as scratch:
        message = Path(scratch) / "sign-off"
        message.write_bytes(record.message)
        result = _run_keygen(["sign", "-n", _NAMESPACE, "-f", key.absolute(), message])
        if result.returncode:
            reason = " ".join(result.stderr.decode(errors="replace").split()[-20:])
            raise refuse(Source(str(key)), f"ssh-keygen could not sign with this key: {reason}. Give your private key.")
        return message.with_suffix(".sig").read_text(encoding="ascii")


def key_fault(record: SignOff, signers: Path | None) -> str | None:
    """Return why a sign-off does not satisfy the firm's list of signers, or None if it does.

    Where there is a list, everyone needs a key.
    """
    if record.signature is None:
        return f"it has no key, and the firm has a list of signers ({SIGNERS})" if signers else None
    if signers is None:
        return f"its key cannot be checked, as the firm folder has no {SIGNERS}"
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "signature"
        path.write_bytes(record.signature.encode())
        arguments: list[str | Path] = ["verify", "-n", _NAMESPACE, "-f", signers, "-I", record.name, "-s", path]
        result = _run_keygen(arguments, stdin=record.message)
    return f"its signature is not that of a key listed for {record.name} in {SIGNERS}" if result.returncode else None
