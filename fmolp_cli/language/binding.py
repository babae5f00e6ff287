"""What the parts of the binder share. Numbers, members and conditions each occur inside the others."""

from abc import ABC, abstractmethod

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.language.contexts import IndexContext
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.symbols import Indexed
from fmolp_cli.language.syntax import Expression, Reference
from fmolp_cli.language.text import SourceText
from fmolp_cli.language.tree import Ratio, Tree


class Binding(ABC):
    """The resolving of one text's names and loops, for every pass at once."""

    def __init__(self, text: SourceText, scope: Scope) -> None:
        self.text, self.scope = text, scope

    @abstractmethod
    def tree(self, node: Expression, context: IndexContext) -> Tree: ...

    @abstractmethod
    def entries_of(self, symbol: Indexed, entries: Ints, node: Reference) -> Tree | Ratio: ...

    @abstractmethod
    def linear(self, value: Tree | Ratio, at: int) -> Tree:
        """Refuse a ratio."""

    @abstractmethod
    def value(self, tree: Tree, at: int) -> Floats:
        """Return the points of a tree that must hold no variable."""

    @abstractmethod
    def holds(self, condition: Expression, context: IndexContext) -> Mask: ...

    def ranked(self, node: Expression, context: IndexContext) -> Floats:
        return self.scope.ranking(self.value(self.tree(node, context), node.at))

    def refuse(self, wrong: Mask, context: IndexContext, at: int, fault: str, advice: str) -> None:
        if wrong.any():
            raise self.text.wrong(f"{fault}{context.describe(int(wrong.argmax()))}: {advice}", at)

    def warn(self, warning: str, at: int) -> None:
        if warning not in self.scope.effects.warnings:
            self.scope.warn(warning, self.text.position_of(at))
