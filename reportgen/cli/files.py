"""Writing the files that commands other than build make."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from reportgen.core.figures import Source
from reportgen.core.problems import Problems, refuse


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn a failure to write into a problem with `path`."""
    try:
        yield
    except OSError as error:
        mend = "Close it if it is open, or choose another place."
        raise refuse(Source(str(path)), f"This cannot be written: {error.strerror}. {mend}") from None


def create_files(folder: Path, files: Mapping[Path, bytes]) -> None:
    """Write new files below `folder`: all of them, or none if any exists."""
    with writing(folder):
        problems = Problems()
        for name in (name for name in files if (folder / name).exists()):
            message = "This exists already, so nothing was written. Move it away, or choose another folder."
            problems.add(Source(str(folder / name)), message)
        problems.raise_any()
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as file:
                file.write(content)
