"""Plant one-line faults in the calculations, and count how many the tests catch.

    python scripts/mutate.py --seed 1 --sample 20
    python scripts/mutate.py --sample 500 --only reportgen/finance/swaps.py

A mutant changes one operator, min or max, number, or and/or/not, in Python or in a spreadsheet formula. It is caught
when a test fails or hangs. The work is done on a temporary copy of the project. It needs `os.fork`, and the
optional dependencies `test` and `mutation`.

The score errs low: the slow tests of documents and commands are left out, and each mutant meets only as many of the
tests that reach its line as fit in --budget. Mutants that change no behaviour count as survivors.
"""

import argparse
import ast
import gc
import hashlib
import importlib
import json
import os
import pickle
import pkgutil
import random
import re
import shutil
import signal
import sys
import tempfile
import time
import traceback
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

import coverage
import pytest

PROJECT = Path(__file__).resolve().parents[1]
COPIED = ("reportgen", "templates", "engagements", "tests", "pyproject.toml")
TEST_FOLDERS = ("worked", "finance", "curves", "analyses/*", "rules", "findings")
NOT_CALCULATIONS = ("guidelines", "pdf_lines")
"""Modules of rules/ that read the text of the OECD's Guidelines."""
LIBRARIES = ("matplotlib.figure", "pandas", "pydantic.main", "QuantLib", "scipy.optimize", "scipy.stats")
"""Imported once, before any fork."""

OPERATORS = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv, ast.Pow: ast.Mult, ast.And: ast.Or, ast.Or: ast.And, ast.USub: ast.UAdd,
}  # fmt: skip
COMPARISONS = {
    ast.Lt: (ast.LtE, ast.Gt), ast.LtE: (ast.Lt, ast.GtE), ast.Gt: (ast.GtE, ast.Lt), ast.GtE: (ast.Gt, ast.LtE),
    ast.Eq: (ast.NotEq,), ast.NotEq: (ast.Eq,),
}  # fmt: skip
"""An inequality has two mutants: its boundary moved, and its direction reversed."""
EXTREMES = {"min": "max", "max": "min", "minimum": "maximum", "maximum": "minimum"}
FORMULA_SWAPS = {"+": "-", "-": "+", "*": "/", "/": "*", "^": "*", "MIN": "MAX", "MAX": "MIN"}
FORMULA_TOKEN = re.compile(r"[-+*/^]|\bM(?:IN|AX)\b|(?<![\w.])\d+(?:\.\d+)?\b")
FORMULA_SIGN = re.compile(r" [-+*/^] |\b[A-Z]{2,}\(|^-[a-z_]+$")
PROSE_SIGN = re.compile(r"\w,? [a-z]+ \w|[a-z] [a-z]|[A-Z][a-z]|\b[A-Z]{2,}\b(?![(.])")


@dataclass(frozen=True)
class Mutant:
    """One change to one module."""

    package: str
    path: str
    index: int
    """Its place among the module's `edits`."""
    line: int
    statement_line: int
    at_import: bool
    """Whether it may take effect when the module is imported, as one outside every function's body does."""
    change: str


@dataclass(frozen=True)
class Reach:
    """What one test runs, and at what cost."""

    seconds: float
    """Of processor time."""
    lines: dict[str, list[int]]
    """By the module's path."""


def calculation_packages() -> dict[str, list[Path]]:
    """Return the modules to mutate, by the name of their package."""
    root = Path("reportgen")
    packages = {name: sorted((root / name).rglob("*.py")) for name in ("finance", "curves", "credit", "pricing")}
    packages["rules"] = [path for path in sorted(root.glob("rules/*.py")) if path.stem not in NOT_CALCULATIONS]
    for folder in sorted((root / "analyses").iterdir()):
        if modules := sorted([*folder.glob("compute.py"), *folder.glob("compute/**/*.py")]):
            packages[folder.name] = modules
    return packages


def formula_texts(tree: ast.Module) -> set[ast.AST]:
    """Return the string literals that are spreadsheet formulas, or the literal parts of such f-strings.

    They are told by their look, since many reach `derived`, `Figure` or `Rated.by` through a variable or a helper.
    """
    texts: set[ast.AST] = set()
    settled: set[ast.AST] = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr):
            settled.add(node.value)  # a docstring
        elif isinstance(node, ast.JoinedStr | ast.Constant) and node not in settled:
            parts = node.values if isinstance(node, ast.JoinedStr) else [node]
            literals = [part for part in parts if isinstance(part, ast.Constant) and isinstance(part.value, str)]
            text = "".join(part.value if part in literals else "x" for part in parts)
            settled.update(parts)
            if FORMULA_SIGN.search(text) and not PROSE_SIGN.search(text):
                texts.update(literals)
    return texts


def replacements(node: ast.AST, is_formula: bool) -> Iterator[tuple[str, Any]]:
    """Yield each way to mutate a node, as the name of a field and its new value. A number goes up by one."""
    match node:
        case ast.UnaryOp(op=ast.Not()):
            yield "operand", ast.UnaryOp(ast.Not(), node.operand)
        case ast.BinOp() | ast.AugAssign() | ast.BoolOp() | ast.UnaryOp() if type(node.op) in OPERATORS:
            yield "op", OPERATORS[type(node.op)]()
        case ast.Compare():
            for place, operator in enumerate(node.ops):
                for swapped in COMPARISONS.get(type(operator), ()):
                    yield "ops", [*node.ops[:place], swapped(), *node.ops[place + 1 :]]
        case ast.Call(func=ast.Name(id="min" | "max" as name)):
            yield "func", ast.Name(EXTREMES[name], ast.Load())
        case ast.Call(func=ast.Attribute(value=owner, attr=name)) if name in EXTREMES:
            yield "func", ast.Attribute(owner, EXTREMES[name], ast.Load())
        case ast.Constant(value=number) if type(number) in (int, float):
            yield "value", number + 1
        case ast.Constant(value=text) if is_formula:
            for token in FORMULA_TOKEN.finditer(text):
                swapped = FORMULA_SWAPS.get(token[0]) or str(json.loads(token[0]) + 1)
                yield "value", text[: token.start()] + swapped + text[token.end() :]


def edits(tree: ast.Module) -> list[tuple[ast.AST, str, Any]]:
    """Return every possible edit of a module, as node, field and new value, in a fixed order."""
    formulas = formula_texts(tree)
    return [(node, *edit) for node in ast.walk(tree) for edit in replacements(node, node in formulas)]


def mutants_of(package: str, path: Path) -> Iterator[Mutant]:
    """Yield every mutant of a module."""
    tree = ast.parse(path.read_bytes())
    statement_lines: dict[ast.AST, int] = {}
    in_functions: set[ast.AST] = set()
    for node in ast.walk(tree):  # outer statements come first, so the innermost wins
        if isinstance(node, ast.stmt):
            statement_lines |= dict.fromkeys(ast.walk(node), node.lineno)
        if isinstance(node, ast.FunctionDef):
            in_functions.update(part for statement in node.body for part in ast.walk(statement))
    for index, (node, field, value) in enumerate(edits(tree)):
        original, before = getattr(node, field), ast.unparse(node)
        setattr(node, field, value)
        after = ast.unparse(node)
        setattr(node, field, original)
        yield Mutant(
            package=package,
            path=path.as_posix(),
            index=index,
            line=node.lineno,
            statement_line=statement_lines[node],
            at_import=node not in in_functions,
            change=f"{before}  ->  {after}",
        )


def mutated_tree(mutant: Mutant) -> ast.Module:
    """Return the syntax tree of the mutant's module, with the change made."""
    tree = ast.parse(Path(mutant.path).read_bytes())
    setattr(*edits(tree)[mutant.index])
    return ast.fix_missing_locations(tree)


def code_objects(code: CodeType) -> Iterator[CodeType]:
    """Yield a code object, and all that are nested in it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from code_objects(constant)


def plant_in_memory(mutant: Mutant) -> None:
    """Give the mutated code to the functions of a module that is already imported."""
    filename = importlib.import_module(mutant.path.removesuffix(".py").replace("/", ".")).__file__
    original = compile(Path(mutant.path).read_bytes(), filename, "exec")
    mutated = compile(mutated_tree(mutant), filename, "exec")
    swaps = dict(zip(code_objects(original), code_objects(mutated), strict=True))
    for function in gc.get_objects():
        if type(function) is FunctionType and function.__code__.co_filename == filename:
            function.__code__ = swaps[function.__code__]
    gc.freeze()  # a collection would copy every page that is shared with the parent


def in_fork(work: Callable[[], Any]) -> Any:
    """Return the result of `work`, done in a child process; or None if a signal ends the child."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            with os.fdopen(writing, "wb") as pipe:
                pickle.dump(work(), pipe)
            os._exit(0)
        except BaseException:
            traceback.print_exc()
            os._exit(1)
    os.close(writing)
    with os.fdopen(reading, "rb") as pipe:
        answer = pipe.read()
    _, status = os.waitpid(child, 0)
    if os.WIFSIGNALED(status):
        return None
    if not answer:
        raise SystemExit("A child process failed.")
    return pickle.loads(answer)


class Suite:
    """A pytest plugin that collects the tests once, and hands them to `work` to run as it likes."""

    def __init__(self, work: Callable[["Suite"], Any]) -> None:
        """Keep the work to do once the tests are collected."""
        self.work = work
        self.tests: dict[str, pytest.Item] = {}
        self.failed = False
        self.result: Any = None

    def run(self, paths: list[str]) -> Any:
        """Return the result of the work on the tests under `paths`, or None if they cannot be collected."""
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        options = ["--tb=no", "--assert=plain", "--capture=sys", "-p", "no:cacheprovider"]
        pytest.main([*options, f"--basetemp={tempfile.mkdtemp(dir='.')}", *paths], plugins=[self])
        return self.result

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        """Do the work, in place of pytest's own loop."""
        if not session.testsfailed:
            self.tests = {test.nodeid: test for test in session.items}
            self.result = self.work(self)
        return True

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        """Note a failure in a test or its fixtures."""
        self.failed |= report.failed

    def passes(self, name: str) -> bool:
        """Run one test. One that hangs ends the process, after 20 seconds of processor time."""
        self.failed = False
        signal.setitimer(signal.ITIMER_PROF, 20)
        self.tests[name].ihook.pytest_runtest_protocol(item=self.tests[name], nextitem=None)
        signal.setitimer(signal.ITIMER_PROF, 0)
        return not self.failed


def import_product() -> None:
    """Import every module of the product now, so that no test and no fork pays for a late import."""
    for module in pkgutil.walk_packages(["reportgen"], "reportgen."):
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)


def measure_reach(known: dict[str, Reach], suite: Suite) -> dict[str, Reach]:
    """Return the reach of every test that passes, running under coverage those that are not `known`."""
    modules = [str(path.resolve()) for paths in calculation_packages().values() for path in paths]
    tracer = coverage.Coverage(data_file=None, include=modules, config_file=False)
    reach = {name: known[name] for name in suite.tests if name in known}
    import_product()
    tracer.start()
    for name in [name for name in suite.tests if name not in known]:
        tracer.switch_context(name)
        started = time.process_time()
        if suite.passes(name):
            reach[name] = Reach(time.process_time() - started, {})
        else:
            print(f"Left out, since it fails without a mutant: {name}", file=sys.stderr)
    tracer.stop()
    data = tracer.get_data()
    for module in data.measured_files():
        path = Path(module).relative_to(Path.cwd()).as_posix()
        for line, names in data.contexts_by_lineno(module).items():
            for name in reach.keys() & names:
                reach[name].lines.setdefault(path, []).append(line)
    return reach


def cached_reach(test_paths: list[str], cache: Path | None) -> dict[str, Reach]:
    """Return the reach of every test. The cache holds for as long as no module of the product changes."""
    digest = hashlib.sha256(b"".join(map(Path.read_bytes, sorted(Path("reportgen").rglob("*.py"))))).hexdigest()
    stored = json.loads(cache.read_bytes()).get(digest, {}) if cache and cache.exists() else {}
    known = {name: Reach(**fields) for name, fields in stored.items()}
    reach = in_fork(partial(Suite(partial(measure_reach, known)).run, test_paths))
    if not reach:
        raise SystemExit("The tests could not be collected, or one of them hangs. Run pytest to see why.")
    if cache:
        cache.write_text(json.dumps({digest: {name: vars(reach[name]) for name in reach}}), encoding="utf-8")
    return reach


def marked_if_unreached(mutant: Mutant, reach: dict[str, Reach]) -> Mutant:
    """Return the mutant, marked as acting at import if no test runs its line: its function may be called only then."""
    lines = {line for test in reach.values() for line in test.lines.get(mutant.path, ())}
    return mutant if lines & {mutant.line, mutant.statement_line} else replace(mutant, at_import=True)


def tests_for(mutant: Mutant, reach: dict[str, Reach], budget: float) -> list[str]:
    """Return the tests that reach a mutant and fit in `budget` seconds, likeliest to catch it first.

    A test is likelier the cheaper it is, and the rarer the lines of the mutant's module that it runs. For a mutant
    that acts at import, every test that runs any of its module counts.
    """
    lines = {name: test.lines[mutant.path] for name, test in reach.items() if mutant.path in test.lines}
    visits = Counter(line for test_lines in lines.values() for line in test_lines)
    target = mutant.line if mutant.line in visits else mutant.statement_line
    candidates = [name for name in lines if mutant.at_import or target in lines[name]]
    candidates.sort(key=lambda name: reach[name].seconds / sum(1 / visits[line] for line in lines[name]))
    chosen = []
    for name in candidates:
        if budget > 0:
            chosen.append(name)
            budget -= reach[name].seconds
    return chosen


def first_failure(tests: list[str], suite: Suite) -> str:
    """Return the name of the first test that fails, or an empty string if all pass."""
    return next((name for name in tests if not suite.passes(name)), "")


def is_caught(mutant: Mutant, tests: list[str], suite: Suite | None) -> bool:
    """Return whether a test fails or hangs on the mutant. Without a `suite`, the module is imported afresh."""

    def in_memory() -> str:
        plant_in_memory(mutant)
        return first_failure(tests, suite)

    if not tests:
        failure = ""
    elif suite:
        failure = in_fork(in_memory)
    else:
        module, files = Path(mutant.path), sorted({name.partition("::")[0] for name in tests})
        original = module.read_bytes()
        module.write_text(ast.unparse(mutated_tree(mutant)), encoding="utf-8")
        failure = in_fork(partial(Suite(partial(first_failure, tests)).run, files))
        module.write_bytes(original)
    if failure == "":
        ran = f"{len(tests)} tests passed" if tests else "no test reaches it"
        print(f"Survived {mutant.path}:{mutant.line} ({ran})  {mutant.change}", file=sys.stderr, flush=True)
    return failure != ""


def caught_mutants(plans: dict[Mutant, list[str]], test_paths: list[str]) -> list[Mutant]:
    """Return the mutants that their planned tests catch."""

    def caught_in_memory(suite: Suite) -> list[Mutant]:
        import_product()
        return [mutant for mutant, tests in plans.items() if not mutant.at_import and is_caught(mutant, tests, suite)]

    caught = in_fork(partial(Suite(caught_in_memory).run, test_paths))
    return caught + [mutant for mutant, tests in plans.items() if mutant.at_import and is_caught(mutant, tests, None)]


def sample_mutants(seed: int, size: int, only: list[str]) -> list[Mutant]:
    """Return up to `size` mutants of each package, from the modules whose paths contain any of `only`."""
    sample = []
    for package, paths in calculation_packages().items():
        chosen_paths = [path for path in paths if any(part in path.as_posix() for part in only)]
        mutants = [mutant for path in chosen_paths for mutant in mutants_of(package, path)]
        sample += random.Random(f"{seed} {package}").sample(mutants, min(size, len(mutants)))
    return sorted(sample, key=lambda mutant: (mutant.path, mutant.line, mutant.index))


def main() -> None:
    """Print the survivors as they are found, on standard error, and then the score of each package."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sample", type=int, default=20, help="mutants from each package (default 20)")
    parser.add_argument("--only", nargs="+", default=[""], metavar="TEXT", help="modules whose paths contain this")
    parser.add_argument("--budget", type=float, default=30, help="seconds of tests for each mutant (default 30)")
    parser.add_argument("--cache", type=lambda text: Path(text).resolve(), help="keep the coverage in this file")
    options = parser.parse_args()

    started = time.monotonic()
    os.environ |= {"OPENBLAS_NUM_THREADS": "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    for library in LIBRARIES:
        importlib.import_module(library)
    with tempfile.TemporaryDirectory() as folder:
        for name in COPIED:
            (shutil.copytree if (PROJECT / name).is_dir() else shutil.copy)(PROJECT / name, Path(folder, name))
        os.chdir(folder)
        sys.path.insert(0, str(Path.cwd()))
        test_paths = [str(path) for name in TEST_FOLDERS for path in sorted(Path("tests").glob(f"{name}/test_*.py"))]
        reach = cached_reach(test_paths, options.cache)
        sample = sample_mutants(options.seed, options.sample, options.only)
        mutants = [marked_if_unreached(mutant, reach) for mutant in sample]
        caught = caught_mutants({mutant: tests_for(mutant, reach, options.budget) for mutant in mutants}, test_paths)
        os.chdir(PROJECT)

    scores = Counter(mutant.package for mutant in caught)
    for package, total in Counter(mutant.package for mutant in mutants).items():
        print(f"{package:20}{scores[package]:5} / {total}")
    print(f"{'all':20}{len(caught):5} / {len(mutants)}  ({len(caught) / len(mutants):.1%})")
    print(f"Seed {options.seed}, {len(reach)} tests, {time.monotonic() - started:.0f} seconds.")


if __name__ == "__main__":
    main()
