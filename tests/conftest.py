import os

import pytest
from hypothesis import HealthCheck, settings

os.environ["AVRULES_DEBUG"] = "1"  # a fault in avrules must fail a test, not pass as exit status 2

# `--hypothesis-profile=long` searches for minutes, with new examples each time. EXAMPLES sets how many.
settings.register_profile(
    "quick", derandomize=True, database=None, deadline=None, max_examples=25, suppress_health_check=list(HealthCheck)
)
settings.register_profile(
    "long",
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("EXAMPLES", 1000)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory):
    """A command that a test starts keeps nothing in the developer's cache folder."""
    os.environ["XDG_CACHE_HOME"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(autouse=True)
def patient_solver(monkeypatch):
    """No result of a test may depend on how busy the machine is."""
    monkeypatch.setattr("avrules.language.relations.SECONDS", 300)


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes a file in an empty working folder, and gives its name."""
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return name

    return write


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _failed_if_skipped_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _failed_if_skipped_in_ci((yield))


def _failed_if_skipped_in_ci(report):
    """CI installs all that the tests need, a browser too. So a test that is skipped there is one that did not run."""
    if os.environ.get("CI") and report.skipped:
        report.outcome, report.longrepr = "failed", f"No test may be skipped in CI. {report.longrepr[-1]}"
    return report
