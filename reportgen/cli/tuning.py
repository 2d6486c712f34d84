"""Settings of the process, made before anything heavy is imported."""

import gc
import os


def tune_process() -> None:
    """Set the garbage collector and the linear algebra library for speed."""
    # Imports and figures make many objects and few cycles: collecting often is a fifth of a build.
    gc.set_threshold(5_000_000)
    # The matrices are small, and more threads only contend with other builds.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
