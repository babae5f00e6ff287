"""The files of one expansion, which are opened only if a set or a table must be read anew."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from fmolp_cli.base.arrays import Floats
from fmolp_cli.problem.building.table_files import TableFiles
from fmolp_cli.problem.problem import FilesRead


class FileAccess:
    def __init__(self, folder: Path, spreads: bool, words: Mapping[str, Floats]) -> None:
        self._arguments = folder, spreads, words
        self.tables = TableFiles(*self._arguments)

    def close(self, before: FilesRead, looped_over: Iterable[str]) -> FilesRead:
        """Let go of the files' contents, and add what reading them had to say to what was said `before`."""
        tables, self.tables = self.tables, TableFiles(*self._arguments)
        tables.looped_over.update(looped_over)
        return FilesRead(
            tuple(dict.fromkeys([*before.paths, *tables.files])),
            (*before.warnings, *tables.warnings),
            tuple(dict.fromkeys([*before.notes, *tables.notes])),
        )
