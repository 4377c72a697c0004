"""What the seepage tests share."""

from pathlib import Path

import pytest

from rampdesign_seepage import read_grading

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def cases():
    return Path(__file__).parent / "cases"


@pytest.fixture(scope="session")
def data():
    return ROOT / "examples" / "data"


@pytest.fixture(scope="session")
def bn_curve(cases):
    """The curve of BN-76's own example, whose porosity is 0.38."""
    return read_grading(cases / "bn-76-example.csv")[0].curve


@pytest.fixture(scope="session")
def public():
    """Other people's measurements, which are not part of the project."""
    folder = ROOT.parent / "shared" / "data" / "public"
    if not folder.is_dir():
        pytest.skip("the public data is not beside this checkout")
    return folder


@pytest.fixture
def saved(tmp_path):
    """Saves a text, with `|` for each line end, and gives its path."""

    def save(text, name="soil.csv", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(text.replace("|", "\n").encode(encoding))
        return path

    return save
