import tempfile

import pytest

from fmolp_cli.engines.scratch import clean_up


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    """The temporary folder, under a name that breaks careless commands."""
    clean_up()
    folder = tmp_path / "dossier d'été -x"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield folder
    clean_up()
