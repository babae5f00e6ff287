import tempfile

import pytest

from fmolp_cli.engines import scratch


def _start_afresh():
    scratch.clean_up()  # PuLP's idle processes too, which have their folders elsewhere
    scratch._exiting.clear()


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    """The temporary folder, under a name that breaks careless commands."""
    _start_afresh()
    folder = tmp_path / "dossier d'été -x"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield folder
    _start_afresh()
