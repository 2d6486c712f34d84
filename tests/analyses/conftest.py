import shutil
from pathlib import Path

import pytest

from reportgen import analyses
from reportgen.core import shipped
from reportgen.report import house
from tests.analyses.retainers import RetainersAnalysis

RETAINERS = RetainersAnalysis()


@pytest.fixture
def retainers(monkeypatch, tmp_path):
    """Adds the made-up analysis as a real one is added: a line in the registry, and its sections among the others."""
    templates = shutil.copytree(shipped.TEMPLATES, tmp_path / "templates")
    shutil.copytree(Path(__file__).parent / "retainers/sections", templates / "sections", dirs_exist_ok=True)
    monkeypatch.setattr(shipped, "TEMPLATES", templates)
    monkeypatch.setattr(analyses, "ANALYSES", (*analyses.ANALYSES[:-1], RETAINERS, analyses.ANALYSES[-1]))
    house.overridable_templates.cache_clear()
    yield RETAINERS
    house.overridable_templates.cache_clear()
