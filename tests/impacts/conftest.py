import pytest

from seasam import load_impact_model


@pytest.fixture(scope="session")
def model(default_run):
    return load_impact_model(default_run)


@pytest.fixture
def cod_file(tmp_path):
    """Three alternatives for Kodiak's cod, in tonnes over five years."""
    (tmp_path / "cod.csv").write_text(
        "alternative,region,species,unit,2027,2028,2029,2030,2031\n"
        "No action,,,,,,,,\n"
        "Steady cut,Kodiak,Pacific cod,tonnes,-10000,-10000,-10000,-10000,-10000\n"
        "Phased cut,Kodiak,Pacific cod,tonnes,-4000,-8000,-12000,-16000,-20000\n"
        "Cut & rebuild,Kodiak,Pacific cod,tonnes,-30000,-20000,0,2000,6000\n"
    )
    return tmp_path / "cod.csv"
