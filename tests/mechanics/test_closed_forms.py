import pytest

from closed_forms import FORMS, TOLERANCE


@pytest.mark.parametrize("form", FORMS, ids=lambda form: form.__name__)
def test_closed_form(form):
    for what, expected, ours in form():
        assert ours == pytest.approx(expected, rel=TOLERANCE.get(form.__name__, 1e-6)), what
