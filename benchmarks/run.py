"""Measure speed and memory, each as a ratio to a yardstick timed in the same run.

python benchmarks/run.py [--real ENGAGEMENT] [--rounds N] [PART ...]

ENGAGEMENT has a table `bonds` of euro bonds quoted on 1 October 2025. It is built, and the 500 loans are priced against
its bonds. Without it, they are priced against as many made-up ones.
"""

import argparse
import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from made_up import write_ledger, write_long_table, write_portfolio

import reportgen

FLOOR = [sys.executable, "-c", "import pandas, matplotlib.figure, docxtpl"]
REPORTGEN = [sys.executable, "-m", "reportgen"]


def command(arguments, allowed=(0,)):
    """Run a command, and return its peak memory in MB, or 0 where the system does not tell."""
    process, peak = subprocess.Popen(arguments, stdout=subprocess.DEVNULL), 0
    if hasattr(os, "wait4"):
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    if process.wait() not in allowed:
        raise SystemExit(f"{arguments} failed")
    return peak


def measure(jobs, rounds):
    """Return each job's median seconds and MB. They take turns, so that a busy machine slows them alike."""
    runs = [[] for _ in jobs]
    for _ in range(rounds):
        for job, job_runs in zip(jobs, runs, strict=True):
            start, peak = time.perf_counter(), job()
            job_runs.append((time.perf_counter() - start, peak or 0))
    return [tuple(map(statistics.median, zip(*job_runs, strict=True))) for job_runs in runs]


class Bench:
    """The benchmarks, with a method for each of `PARTS`. A job is a function that may return its peak memory."""

    def __init__(self, scratch, real, rounds):
        self.scratch, self.real, self.rounds = scratch, real, rounds

    def compare(self, yardstick, against, jobs, count=1):
        """Print each job's time for one of its `count` items, as a multiple of that of the job `against`."""
        (base, _), *others = measure([against, *jobs.values()], self.rounds)
        for name, (seconds, peak) in zip(jobs, others, strict=True):
            memory = f", {peak:.0f} MB" if peak else ""
            print(f"{name}: {seconds / count:.2f} s, {seconds / count / base:.2f} x {yardstick} ({base:.2f} s){memory}")

    def against_floor(self, jobs, count=1):
        """Print each job's time as a multiple of the time to start Python and import the libraries."""
        self.compare("the floor", lambda: command(FLOOR), jobs, count)

    def example(self, name):
        """Return a new folder with a copy of a shipped example."""
        folder = Path(tempfile.mkdtemp(dir=self.scratch)) / name
        command([*REPORTGEN, "init", folder, "--example", name])
        return folder

    def build(self, *arguments):
        """Return a job that builds into a new folder each time."""
        return lambda: command([*REPORTGEN, "build", *arguments, "--out", tempfile.mkdtemp(dir=self.scratch)])

    def builds(self):
        """Time the help, a build with nothing changed, and builds of single engagements."""
        loan = self.example("loan")
        command([*REPORTGEN, "build", loan])
        jobs = {
            "--help": lambda: command([*REPORTGEN, "--help"]),
            "A build with nothing changed": lambda: command([*REPORTGEN, "build", loan]),
            "The loan example": self.build(loan),
            "The guarantee example": self.build(self.example("guarantee")),
        }
        self.against_floor(jobs | ({self.real.name: self.build(self.real)} if self.real else {}))

    def portfolio(self):
        """Time the pricing of 500 loans."""
        folder = write_portfolio(self.scratch / "portfolio", 500, self.real or 2255)
        self.against_floor({"500 loans, as JSON": self.build(folder, "--format", "json")})

    def many(self):
        """Time 100 engagements in one command. No two have the same client, amount, term or rate."""
        loan, folders = self.example("loan"), [self.scratch / f"many/{n}" for n in range(100)]
        text = (loan / "engagement.yaml").read_text(encoding="utf-8")
        for n, folder in enumerate(folders):
            changes = {"client: ": f"client: No. {n} ", "rate: 6.18%": f"rate: {5.7 + n / 100:.2f}%"}
            changes["maturity: 2031-03-18"] = f"maturity: 2031-{n // 25 + 1:02}-{n % 25 + 1:02}"
            edited = text
            for old, new in changes.items():
                assert old in edited
                edited = edited.replace(old, new, 1)
            (shutil.copytree(loan, folder) / "engagement.yaml").write_text(edited, encoding="utf-8")
        self.against_floor({"Each of 100 engagements, on two cores": self.build(*folders, "--jobs", "2")}, 100)

    def scaling(self):
        """Measure how time and memory grow with ten times the loans, and ten times the bonds."""
        sizes = [(50, 500), (500, 500), (50, 5000)]
        folders = [write_portfolio(self.scratch / f"scale-{loans}-{bonds}", loans, bonds) for loans, bonds in sizes]
        (seconds, peak), *larger = measure([self.build(folder, "--format", "json") for folder in folders], self.rounds)
        for name, (larger_seconds, larger_peak) in zip(("loans", "bonds"), larger, strict=True):
            memory = f", {larger_peak / peak:.1f} x the memory" if peak else ""
            print(f"Ten times the {name}: {larger_seconds / seconds:.1f} x the time of 50 loans and 500 bonds{memory}")

    def ledger(self):
        """Time a build with a ledger of 100,000 lines."""
        folder = self.example("treasury")
        write_ledger(folder / "data/ledger.csv", 100_000)
        jobs = {"The treasury example, with a ledger of 100,000 lines": self.build(folder)}
        self.compare("the loan example", self.build(self.example("loan")), jobs)

    def diff(self):
        """Time the comparison of two builds of the example, with a rating and a price changed between them."""
        folder = self.example("loan")
        command([*REPORTGEN, "build", folder])
        for name, old, new in (
            ("engagement.yaml", b"rating: BB ", b"rating: BB+ "),
            ("data/bonds.csv", b"94.860", b"94.100"),
        ):
            (folder / name).write_bytes((folder / name).read_bytes().replace(old, new))
        command([*REPORTGEN, "build", folder])
        self.compare("a build", self.build(folder), {"diff": lambda: command([*REPORTGEN, "diff", folder], (1,))})

    def word(self):
        """Time a Word table of 5,000 rows against python-docx. Both write and save a whole file."""
        import docx

        from reportgen.engine.documents.render import compose_documents
        from reportgen.engine.reading import read_inputs
        from reportgen.engine.run import run
        from reportgen.report import document as d
        from reportgen.report.word import write_word

        documents = compose_documents(run(read_inputs(self.example("loan"))))
        rows = [
            [f"XX{n:010}", f"Issuer {n}", "BBB", *(f"{n / divisor:.2f}" for divisor in (7, 11, 13, 17, 19))]
            for n in range(5000)
        ]

        def write_with_reportgen():
            """Write the table with our writer."""
            cells = [[d.Cell([d.Text(text)]) for text in row] for row in rows]
            table = d.Table(id="t", title="Bonds", columns=[d.Column("Column")] * 8, rows=cells)
            written = write_word(d.Document(documents.report.cover, [table], False), documents.style)
            (self.scratch / "ours.docx").write_bytes(written)

        def write_with_python_docx():
            """Write the table row by row with python-docx."""
            document = docx.Document()
            table = document.add_table(0, 8)
            for row in rows:
                for cell, text in zip(table.add_row().cells, row, strict=True):
                    cell.text = text
            document.save(self.scratch / "theirs.docx")

        self.compare(
            "python-docx's add_row", write_with_python_docx, {"A Word table of 5,000 rows": write_with_reportgen}
        )

    def tables(self):
        """Time the reading of long CSV files against pandas."""
        import pandas as pd

        from reportgen.core.figures import Source
        from reportgen.tables.files.folder import Folder
        from reportgen.tables.kinds import COMPARABLES
        from reportgen.tables.reader import read_table
        from reportgen.tables.spec import FileSpec, TableSpec
        from reportgen.tables.vocabulary import shipped_vocabulary

        def reading_job(name):
            """Return a job that reads a file as comparables."""
            spec = TableSpec((FileSpec(name),), lambda *_: Source(name))
            return lambda: read_table(Folder(self.scratch), spec, COMPARABLES, shipped_vocabulary()) and None

        for separator, style in ((",", "plain"), (";", "semicolons, decimal commas, day first")):

            def read_with_pandas(separator=separator):
                """Read the shorter file as text."""
                pd.read_csv(self.scratch / "short.csv", dtype=str, keep_default_na=False, sep=separator)

            for name, count in (("short.csv", 100_000), ("long.csv", 1_000_000)):
                write_long_table(self.scratch / name, count, separator == ";")
            (base, _), (short, _), (long, _) = measure(
                [read_with_pandas, reading_job("short.csv"), reading_job("long.csv")], self.rounds
            )
            print(f"100,000 rows ({style}): {short / base:.1f} x pandas.read_csv; 1,000,000: {long / short:.1f} x that")


# A command's peak memory counts that of this process, so the parts that import pandas here come last.
PARTS = ["builds", "portfolio", "many", "scaling", "ledger", "diff", "word", "tables"]

if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("parts", nargs="*", help=", ".join(PARTS))
    parser.add_argument("--real", type=Path)
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    compileall.compile_dir(Path(reportgen.__file__).parent, quiet=1)  # as pip does when it installs
    with tempfile.TemporaryDirectory() as scratch:
        for part in options.parts or PARTS:
            getattr(Bench(Path(scratch), options.real, options.rounds), part)()
