import pytest

import fmolp_cli as fmolp

SUPPLIER = """
    data: {need: 30, capacity: 50}
    variables: {order: {}, use: {type: binary}}
    objectives: {cost: {minimize: 2 order + 10 use}}
    constraints:
      meet: order >= need
      room: order <= capacity * use
"""


def values(change, objective):
    return [solution.objectives[objective].value for solution in (change.down, change.up)]


def test_an_integer_model_moves_its_data_and_the_constants_of_its_inequalities(load_text, solver):
    data = fmolp.sensitivity(load_text(SUPPLIER), by="50%", solver=solver).data
    assert list(data) == ["need", "capacity", "meet.rhs"]
    assert values(data["need"], "cost") == values(data["meet.rhs"], "cost") == pytest.approx([40, 100])
    assert data["capacity"].down.status == "infeasible"


def test_data_move_from_where_a_setting_left_them(load_text):
    report = fmolp.sensitivity(load_text(SUPPLIER, set={"need.scale": 0.5}), only="need", solver="highs")
    assert values(report.data["need"], "cost") == pytest.approx([37, 43])


def test_derived_goals_are_held_and_the_nearest_plan_stands_in_where_they_are_out_of_reach(load_text):
    # The table gives `more` 10 down to 2, and `less` the reverse. Held, a cap of 5.5 leaves 3.5 / 8.
    text = """
        data: {cap: 10, floor: 2}
        variables: [x]
        objectives: {more: {maximize: x}, less: {minimize: x, alpha: 0.1}}
        constraints: {top: x <= cap, bottom: x >= floor}
    """
    assert fmolp.sensitivity(load_text(text), by=0.45, solver="highs").data[
        "cap"
    ].down.satisfaction == pytest.approx(3.5 / 8)
    stated = text.replace("maximize: x", "maximize: x, aspiration: 20, tolerance: 11").replace(
        ", alpha: 0.1", ""
    )
    down = fmolp.sensitivity(load_text(stated), by=0.2, solver="highs").to_dict()["data"]["cap"]["down"]
    assert (down["status"], down["nearest"]["objectives"]["more"]["value"]) == (
        "infeasible",
        pytest.approx(8),
    )


def test_a_whole_table_moves_but_not_one_of_flags_and_a_count_says_why_it_cannot(load_text):
    text = """
        sets: {items: 1..count}
        data: {count: 2, gain: {1: 3, 2: 5}, allowed: {1: 1, 2: 0}}
        variables: {x: {for: i in items, max: "allowed[i]"}}
        objectives: {z: {maximize: "sum(gain[i] * x[i] for i in items)"}}
    """
    report = fmolp.sensitivity(load_text(text), solver="highs")
    assert set(report.data) == {"count", "gain"}
    assert values(report.data["gain"], "z") == pytest.approx([2.7, 3.3])
    assert report.status == "optimal" and any("`count` by a percentage" in note for note in report.notes)


def test_past_thirty_numbers_those_that_the_prices_favour_are_taken(load_text):
    numbers = range(1, 33)
    text = f"""
        data: {{{", ".join(f"cap{i}: 1" for i in numbers)}}}
        variables: [{", ".join(f"x{i}" for i in numbers)}]
        objectives: {{z: {{maximize: {" + ".join(f"{(7 * i) % 33} x{i}" for i in numbers)}}}}}
        constraints: [{", ".join(f"x{i} <= cap{i}" for i in numbers)}]
    """
    report = fmolp.sensitivity(load_text(text), only="cap*", solver="highs")
    assert {f"cap{i}" for i in numbers} - set(report.data) == {"cap5", "cap19"}  # which earn 2 and 1
    assert "30 of 32" in report.notes[0]


@pytest.mark.parametrize("by", [0, 1, 5, "-5%", "100%", "nan", "much"])
def test_a_change_that_is_no_share_is_refused(load_text, by):
    with pytest.raises(fmolp.InvalidInput, match="such as 5%"):
        fmolp.sensitivity(load_text(SUPPLIER), by=by)


def test_two_jobs_give_the_same_data(load_text):
    one, two = (fmolp.sensitivity(load_text(SUPPLIER), solver="highs", jobs=jobs) for jobs in (1, 2))
    assert one.to_dict()["data"] == two.to_dict()["data"]
