"""Windows gives redirected output the code page 1252, which lacks most of what seasam prints."""

import contextlib
import io
import os
from unittest import mock

import pytest

from commands import written
from seasam.cli import COMMANDS, main
from support import ROOT, seasam

TABLE = ",Łódź,海,Final demand\nŁódź,10,20,70\n海,30,10,160\nWages,60,170,\n"
SAM = ",Łódź,海\nŁódź,1,2\n海,3,1\n"
EXAMPLES = {
    "init": ["{here}/海"],
    "upgrade": ["--dry-run"],
    "sources": [],
    "places": ["Kodiak"],
    "tickets": ["{here}/tickets.csv"],
    "balance": ["{here}/sam.csv"],
    "multipliers": ["{here}/table.csv"],
    "base": ["{here}/table.csv", "--basic", "海", "--measure", "Wages"],
    "feam": [f"{ROOT}/docs/examples/feam.yaml"],
    "impact": ["--shock", "AWCA:H-Pollock=-10%"],
    "trace": ["result:baseline,3,rent"],
    "diff": [".", "."],
}


def printed(*arguments):
    streams = [io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True) for _ in range(2)]
    with (
        contextlib.redirect_stdout(streams[0]),
        contextlib.redirect_stderr(streams[1]),
        mock.patch.dict(os.environ),
        pytest.raises(SystemExit) as stop,
    ):
        main(list(arguments))
    assert not stop.value.code
    return "".join(stream.buffer.getvalue().decode() for stream in streams)


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_prints_to_a_windows_file(name, default_run, tmp_path, monkeypatch):
    monkeypatch.chdir(default_run)
    written(tmp_path, "table.csv", TABLE)
    written(tmp_path, "sam.csv", SAM)
    written(tmp_path, "tickets.csv", "year,port,gear,species,pounds,dollars\n2014,Kodiak,trawl,Pollock,1000,120\n")
    assert name in printed(name, "--help")
    if name in EXAMPLES:
        assert printed(name, *(each.format(here=tmp_path) for each in EXAMPLES[name]))


def test_labels_and_errors_arrive_whole(tmp_path):
    windows = os.environ | {"PYTHONIOENCODING": "cp1252"}
    finished = seasam("multipliers", written(tmp_path, "t.csv", TABLE), "--demand", "Łódz=1", env=windows)
    assert "Did you mean 'Łódź'" in finished.stderr
