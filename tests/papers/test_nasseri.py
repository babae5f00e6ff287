import pytest

from fmolp_cli import solve, sweep
from tests.papers.reading import degrees, plan, printed, stages, values

EXAMPLE, CASE_STUDY = "papers/nasseri-flexible", "papers/nasseri-case-study"

TABLES = {  # z as one alpha goes from 0.1 to 1, the others at 1
    "alpha3": [118.5714, 116.4286, 114.2857, 112.1429, 110, 107.8571, 105.7143, 103.5714, 101.4286, 99.28571],
    "alpha2": [99.28571] * 10,
    "alpha1": [104.1304, 104.1304, 104.1304, 104.1304, 103.9286, 103, 102.0714, 101.1429, 100.2143, 99.28571],
}
TABLE_4 = [  # a row for each alpha3 from 0.1, a column for each alpha1 from 0.5
    [123.2143, 122.2857, 121.3571, 120.4286, 119.5, 118.5714],
    [121.0714, 120.1429, 119.2143, 118.2857, 117.3571, 116.4286],
    [118.9286, 118, 117.0714, 116.1429, 115.2143, 114.2857],
    [116.7857, 115.8571, 114.9286, 114, 113.0714, 112.1429],  # printed: 116.757
    [114.6429, 113.7143, 112.7857, 111.8571, 110.9286, 110],  # 113.0143
    [112.5, 111.5714, 110.6429, 109.7142, 108.7857, 107.8571],
    [110.3571, 109.4286, 108.5, 107.5714, 106.6429, 105.7143],
    [108.2143, 107.2857, 106.3571, 105.4286, 104.5, 103.5714],
    [106.0714, 105.1429, 104.2143, 103.2857, 102.3571, 101.4286],  # 102 and 101
    [103.9286, 103, 102.0714, 101.1429, 100.2143, 99.28571],  # 102
]


def z_along(result):
    return [point.solution.objectives["z"].value for point in result.points]


def test_example_1_by_algorithm_1(run):
    solution = run(solve, EXAMPLE, method="alpha-cut")
    assert stages(solution) == printed([114.642857, 2])
    assert degrees(solution) == printed([0.5, 1, 0.5])


def test_example_1_by_algorithm_2(run):
    solution = run(solve, EXAMPLE)
    assert values(solution) == printed([114.642857])
    assert degrees(solution) == printed([0.5, 1, 0.5])
    deviations = {"D": -14.642857, "d1_minus": 0, "d1_plus": 15.642857, "d2_minus": 1, "d2_plus": 0}
    assert {name: solution.figures[name] for name in deviations} == printed(deviations)


@pytest.mark.parametrize("method", ["alpha-cut", "mplgp"])
@pytest.mark.parametrize("parameter", TABLES)
def test_tables_1_to_3(run, parameter, method):
    result = run(sweep, EXAMPLE, f"{parameter}=0.1:1:0.1", method=method, set={"alpha": 1})
    assert z_along(result) == printed(TABLES[parameter], 4)


def test_table_3_steps_over_a_kink(run):
    result = run(sweep, EXAMPLE, "alpha1", method="alpha-cut", set={"alpha": 1})
    assert result.breakpoints == printed((11 / 23,))


def test_table_4_as_corrected(run):
    result = run(sweep, EXAMPLE, "alpha3=0.1:1:0.1", "alpha1=0.5:1:0.1")
    assert z_along(result) == printed([z for row in TABLE_4 for z in row], 4)


@pytest.mark.parametrize(
    ("scenario", "z", "alphas"),
    [("example_5_1", 114.928571, [0.7, 1, 0.4]), ("example_5_2", 115.214286, [0.9, 1, 0.3])],
)
def test_examples_with_a_least_total_degree(run, scenario, z, alphas):
    solution = run(solve, EXAMPLE, scenario=scenario)
    assert values(solution) == printed([z])
    assert degrees(solution) == printed(alphas)


@pytest.mark.parametrize("method", ["alpha-cut", "mplgp"])
def test_case_study(run, method):
    solution = run(solve, CASE_STUDY, method=method)
    assert plan(solution) == printed([76.77590, 17, 100, 31.15530], 5)
    assert values(solution) == printed([6250.746], 3)
    assert degrees(solution) == printed([0.4, 1, 0.4, 1])
