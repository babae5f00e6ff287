from math import inf

import pulp
import pytest
from pulp.apis.coin_api import pulp_cbc_path

from fmolp_cli.base.errors import Position
from fmolp_cli.files.pulp_model import is_lp_problem, read_lp_problem

AT = Position("model.file")


@pytest.fixture
def mix():
    problem = pulp.LpProblem("mix", pulp.LpMaximize)
    x, y = problem.add_variable("río", 0, 3), problem.add_variable("y", None, 1e30, "Integer")
    on = problem.add_variable("on", cat="Binary")
    problem += 3 * x + 2 * y + 10, "profit"
    problem += 2 * x + y + 1 <= 9, "wood"
    problem += x >= y - 1
    problem += x == 3 * on
    problem += pulp.lpSum([]) <= 2, "empty"
    return problem


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("solved", [False, True])
def test_names_and_numbers_are_the_users(mix, solved):
    if solved:
        mix.solve(pulp.COIN_CMD(path=pulp_cbc_path, msg=False))
    model = read_lp_problem(mix, AT)
    ((name, maximize, costs, constant),) = model.objectives
    assert (name, maximize, costs.tolist(), constant) == ("objective", True, [0, 3, 2], 10)
    assert (model.column_names, model.row_names) == (["on", "río", "y"], ["wood", "_C1", "_C2", "empty"])
    assert (model.lower.tolist(), model.upper.tolist()) == ([0, 0, -inf], [1, 3, inf])
    assert model.integer.tolist() == [True, False, True]
    assert (model.row_lower.tolist(), model.row_upper.tolist()) == ([-inf, -1, 0, -inf], [8, inf, 0, 2])
    assert list(zip(*model.matrix, strict=True)) == [
        (0, 1, 2),
        (0, 2, 1),
        (1, 1, 1),
        (1, 2, -1),
        (2, 0, -3),
        (2, 1, 1),
    ]
    assert is_lp_problem(mix) and not is_lp_problem(mix.objective)


@pytest.mark.parametrize(
    ("spoil", "says"),
    [
        (lambda problem: problem.addConstraint(problem.add_variable("y") <= 1), "named `y`"),
        (lambda problem: problem.sos1.update(one={problem.variables()[0]: 1}), "SOS"),
        (lambda problem: problem.constraints()[0].changeRHS(float("nan")), "`wood` is NaN"),
        (lambda problem: problem.objective.addterm(problem.variables()[0], inf), "`objective`"),
    ],
)
def test_what_has_no_linear_meaning_is_refused(mix, faults, spoil, says):
    spoil(mix)
    (fault,) = faults(read_lp_problem, mix, AT)
    assert (says in fault.message, fault.position) == (True, AT)


def test_an_empty_problem_is_refused(faults):
    assert "no variables" in faults(read_lp_problem, pulp.LpProblem("none"), AT)[0].message
