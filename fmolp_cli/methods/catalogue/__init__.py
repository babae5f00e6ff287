"""Lists the methods. Each has a file with its options, its stages and what they prove."""

from importlib import import_module

from fmolp_cli.methods.method import Method

_MODULES = (
    "lp",
    "alpha_cut",
    "mplgp",
    "compromise",
    "max_min",
    "two_phase",
    "pareto",
    "additive",
    "weighted_max_min",
    "torabi_hassini",
    "leximin",
    "goal_weighted",
    "goal_lexicographic",
    "goal_chebyshev",
    "selim_ozkarahan",
    "reference_point",
    "lexicographic",
)
METHODS: dict[str, Method] = {
    method.name: method for method in (import_module(f"{__name__}.{module}").METHOD for module in _MODULES)
}
BY_NAME = METHODS | {author: method for method in METHODS.values() for author in method.authors}
