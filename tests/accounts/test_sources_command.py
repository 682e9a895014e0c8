import pytest

from seasam import SeasamError
from seasam.cli.sources import sources
from seasam.sources.register import id_of
from seasam.stages.catalog import Catalog


def test_adding_a_file_copies_lists_and_pins_it_and_changes_nothing_else(fresh, tmp_path):
    catalog = fresh.folder / "raw/sources.yaml"
    before = catalog.read_text()
    file = tmp_path / "O'Brien: tickets #2.csv"
    file.write_text("a,b\n")
    sources(fresh.folder, add=[file], publisher="no: one")
    listed = Catalog.load(fresh.folder / "raw")
    assert listed.verified("o_brien_tickets_2").read_text() == "a,b\n"
    entry = listed.sources["o_brien_tickets_2"]
    assert (entry.publisher, entry.grade, entry.year) == ("no: one", "licensed", 2014)
    sources(fresh.folder, remove=["o_brien_tickets_2"])
    assert catalog.read_text() == before
    assert (fresh.folder / "raw" / file.name).exists()


def test_a_default_source_is_replaced_only_when_it_is_named(fresh, tmp_path):
    file = tmp_path / "Margins.xlsx"
    file.write_text("")
    with pytest.raises(SeasamError, match="Give `--as margins`"):
        sources(fresh.folder, add=[file])
    sources(fresh.folder, add=[file], source="margins")
    entry = Catalog.load(fresh.folder / "raw").sources["margins"]
    assert (entry.file, entry.publisher) == ("Margins.xlsx", "not stated")


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("quota.csv", {}, "is there already, and differs"),
        ("a.csv", {"grade": "good"}, "at grade"),
        ("a.csv", {"source": "a b"}, "cannot be an id"),
        ("a.csv", {"remove": ["quotas"]}, "Did you mean 'quota'"),
    ],
)
def test_a_refusal_leaves_raw_as_it_was(fresh, tmp_path, name, options, message):
    def content():
        return {path: path.read_bytes() for path in (fresh.folder / "raw").rglob("*") if path.is_file()}

    before = content()
    (tmp_path / name).write_text("x")
    with pytest.raises(SeasamError, match=message):
        sources(fresh.folder, add=[tmp_path / name], **options)
    assert content() == before


def test_an_id_is_always_text_in_yaml(tmp_path):
    assert [id_of(tmp_path / name) for name in ("2022.csv.gz", "No.csv", "Fish Tickets.xlsx")] == [
        "file_2022",
        "file_no",
        "fish_tickets",
    ]
