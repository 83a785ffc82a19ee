from scripts import catalogue_page
from tests.support.jobs import command


def test_words_find_a_type_with_its_keys_and_rows():
    shown = command("details", "welded", "cover", "plates", "--standard", "S16-14").stdout
    assert "type: cover-plate-end" in shown
    assert "flange_thickness:" in shown
    assert "E1    the plate is narrower than the flange and t_f > 20 mm" in shown
    assert "Table 11" not in shown


def test_no_words_list_every_type():
    assert "hss-truss-joint" in command("details").stdout


def test_no_match_is_a_refusal():
    done = command("details", "teapot")
    assert (done.returncode, done.stdout) == (2, "")
    assert "teapot" in done.stderr


def test_the_manual_lists_the_catalogue_as_it_is():
    assert catalogue_page.PAGE.read_text("utf-8") == catalogue_page.page()
