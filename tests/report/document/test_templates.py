import pypdf
import pytest
from PIL import Image

from support import WALLS, pages_of


@pytest.fixture
def write(run, tmp_path):
    def with_template(text):
        (tmp_path / "office.toml").write_text(text, encoding="utf-8")
        return run(
            "check", WALLS / "cantilever.toml", "--pdf", "note.pdf", "--template", "office.toml"
        )

    return with_template


def test_the_short_note_has_the_checks_without_the_working(run, tmp_path):
    run("check", WALLS / "cantilever.toml", "--pdf", "note.pdf", "--template", "Short")
    pages = pages_of(tmp_path / "note.pdf")
    assert len(pages) <= 4 and "Resistance" in " ".join(pages)
    assert "Holding moment" not in " ".join(pages)


def test_a_template_states_only_what_differs(write, tmp_path):
    Image.new("RGB", (60, 20), "navy").save(tmp_path / "logo.png")
    done = write(
        'sections = ["Checks", "loads"]\n'
        'office = { name = "Biuro <Mostów>", logo = "logo.png" }\n'
        'colours.passes = "#ff00ff"\n'
        'wording.en.verdict.utilisation = "used to {percent} per cent"\n'
    )
    assert done.exit_code == 0
    pages, first = pages_of(tmp_path / "note.pdf"), pypdf.PdfReader(tmp_path / "note.pdf").pages[0]
    assert "used to 80 per cent" in pages[0] and all("Biuro <Mostów>" in page for page in pages)
    text = " ".join(pages)
    assert text.index("1 Checks") < text.index("Holding moment") < text.index("2 Loads")
    assert len(first.images) == 1 and b"1 0 1 rg" in first.get_contents().get_data()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('sections = ["cheks"]', "did you mean `checks`?"),
        ('colour.accent = "#000000"', "did you mean `colours`?"),
        ('colours.accent = "blue-ish"', "is not a colour"),
        ('office.logo = "none.png"', "none.png: there is no such file"),
        ('office.logo = "office.toml"', "give a PNG or JPEG"),
        ('wording.en.note.titel = "x"', "did you mean `note.title`?"),
        ('wording.en.note.page = "{page.__class__}"', "nothing fills"),
        ('wording.de.note.title = "x"', "unknown language"),
        ("extends = [", "is not TOML"),
    ],
)
def test_a_bad_template(write, tmp_path, text, message):
    done = write(text)
    assert done.exit_code == 2 and "office.toml" in done.stderr and message in done.stderr
    assert not (tmp_path / "note.pdf").exists()
