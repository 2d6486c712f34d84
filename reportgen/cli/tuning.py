"""Settings of the process, made before anything heavy is imported."""

import gc
import os


def tune() -> None:
    # Imports and figures make many objects and few cycles: collecting often is a fifth of a build.
    gc.set_threshold(5_000_000)
    # The matrices are small, and more threads only contend with other builds.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
