"""Signatures by SSH keys, made and checked by OpenSSH's own ssh-keygen."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from reportgen.core.figures import Source
from reportgen.core.problems import refuse
from reportgen.review.signoffs import SignOff
from reportgen.tables.files.folder import Folder

SIGNERS = "allowed_signers"
_PURPOSE = "reportgen"
"""A signature made for anything else does not pass as a sign-off."""


def signers_file(folder: Folder, firm: str | None) -> Path | None:
    """The firm's list. It is not an input: adding a signer voids nothing."""
    return folder.path(firm, SIGNERS) if firm and folder.is_file(firm, SIGNERS) else None


def _keygen(*arguments: str | Path, given: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    if (program := shutil.which("ssh-keygen")) is None:
        raise refuse(Source("ssh-keygen"), "Keys need this program, which was not found. Install the OpenSSH client.")
    return subprocess.run([program, "-Y", *map(str, arguments)], input=given, capture_output=True, check=False)


def signature(record: SignOff, key: Path) -> str:
    # The message goes in a file, which leaves the terminal free to ask for a passphrase.
    with tempfile.TemporaryDirectory() as name:
        message = Path(name) / "sign-off"
        message.write_bytes(record.message)
        result = _keygen("sign", "-n", _PURPOSE, "-f", key.absolute(), message)
        if result.returncode:
            reason = " ".join(result.stderr.decode(errors="replace").split()[-20:])
            raise refuse(Source(str(key)), f"ssh-keygen could not sign with this key: {reason}. Give your private key.")
        return message.with_suffix(".sig").read_text(encoding="ascii")


def key_fault(record: SignOff, signers: Path | None) -> str | None:
    """Why a record does not satisfy the firm's list, if it does not. Where there is a list, everyone needs a key."""
    if record.signature is None:
        return f"it has no key, and the firm has a list of signers ({SIGNERS})" if signers else None
    if signers is None:
        return f"its key cannot be checked, as the firm folder has no {SIGNERS}"
    with tempfile.TemporaryDirectory() as name:
        path = Path(name) / "signature"
        path.write_bytes(record.signature.encode())
        result = _keygen("verify", "-n", _PURPOSE, "-f", signers, "-I", record.name, "-s", path, given=record.message)
    return f"its signature is not that of a key listed for {record.name} in {SIGNERS}" if result.returncode else None
