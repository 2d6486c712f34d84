import pytest
from hypothesis import HealthCheck, settings

from reportgen.core import shipped
from tests.kit import Case, run

settings.register_profile(
    "quick", derandomize=True, max_examples=60, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")

QUICK = ("worked/*", "finance/*", "curves/*", "rules/*", "tables/*", "test_formatting.py")
"""The test files that `--quick` runs, as patterns of their paths below this folder."""


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="test only the calculations and the readers")


def pytest_ignore_collect(collection_path, config):
    if config.getoption("--quick") and collection_path.is_file():
        return not any(collection_path.match(f"tests/{pattern}") for pattern in QUICK) or None
    return None


@pytest.fixture
def case(tmp_path):
    return Case(tmp_path / "engagement")


@pytest.fixture(scope="session", params=sorted(path.name for path in shipped.EXAMPLES.iterdir()))
def each_example(request, tmp_path_factory):
    """Every example in turn, built once. Tests only read it."""
    folder = tmp_path_factory.mktemp("example") / request.param
    assert run("init", folder, "--example", request.param).exit_code == 0
    result = run("build", folder)
    assert result.exit_code == 0, result.output
    return folder


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """The loan example, built once. Tests only read it."""
    folder = tmp_path_factory.mktemp("example") / "loan"
    assert run("init", folder, "--example", "loan").exit_code == 0
    result = run("build", folder)
    assert result.exit_code == 0, result.output
    return folder
