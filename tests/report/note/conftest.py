import pytest

from report.note.notes import CASES, note_of


@pytest.fixture(params=CASES)
def note(request):
    """Each of the varied notes in turn. It is written and read only once."""
    return note_of(request.param)
