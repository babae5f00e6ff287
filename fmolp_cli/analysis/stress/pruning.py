"""Trees without the terms whose variable is 0 in a plan, so that only what the plan uses is drawn."""

import numpy as np

from fmolp_cli.base.arrays import Mask
from fmolp_cli.language import nodes
from fmolp_cli.language.tree import Tree


class Pruner:
    def __init__(self, used: Mask) -> None:
        self._used = used
        self._named: dict[Tree, Tree] = {}

    def pruned(self, tree: Tree) -> Tree:
        if not tree.varies:
            return tree
        match tree:
            case nodes.Named():
                if tree.tree not in self._named:
                    self._named[tree.tree] = self.pruned(tree.tree)
                return nodes.Named(tree.expression, self._named[tree.tree], tree.entries)
            case nodes.Addition():
                return nodes.Addition([(sign, self.pruned(term)) for sign, term in tree.terms])
            case nodes.Product():
                return nodes.Product([(divides, self.pruned(factor)) for divides, factor in tree.factors])
            case nodes.Sum():
                body, outer = tree.items
                kept = np.flatnonzero(self._counts(body))
                return nodes.Sum(nodes.Items(self.pruned(body.take(kept)), outer[kept]), tree.size)
            case nodes.Call():
                arguments = [
                    [part._replace(tree=self.pruned(part.tree)) for part in one] for one in tree.arguments
                ]
                return nodes.Call(tree.function, arguments, tree.size, tree.at)
        return tree

    def _counts(self, tree: Tree) -> Mask:
        """Find the passes that may be other than 0."""
        match tree:
            case nodes.Variables():
                return self._used[tree.numbers]
            case nodes.Addition():
                return np.asarray(np.any([self._counts(term) for _, term in tree.terms], axis=0))
            case nodes.Product():
                return np.asarray(np.all([self._counts(factor) for _, factor in tree.factors], axis=0))
            case nodes.Sum():
                return np.bincount(tree.items.outer[self._counts(tree.items.tree)], minlength=tree.size) > 0
        return np.ones(tree.size, dtype=bool)
