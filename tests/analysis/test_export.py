from pathlib import Path

import highspy
import pytest

import fmolp_cli as fmolp

PROBLEMS = Path(__file__).parents[2] / "problems"
EXAMPLES = sorted(PROBLEMS.rglob("*.yaml"))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_another_reader_finds_each_stages_value(path, tmp_path):
    problem = fmolp.load(path)
    for number, stage in enumerate(fmolp.solve(problem).stages, 1):
        (tmp_path / "stage.lp").write_text(fmolp.export(problem, stage=number), encoding="utf-8")
        highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("mip_rel_gap", 0)
        highs.readModel(str(tmp_path / "stage.lp"))
        highs.run()
        assert highs.getObjectiveValue() == pytest.approx(stage.value, rel=1e-5, abs=1e-5)


def test_an_unknown_stage_lists_the_stages():
    with pytest.raises(fmolp.InvalidInput, match=r"1 \(`max-min`\), 2 \(`total-degree`\) or 3"):
        fmolp.export(fmolp.load(PROBLEMS / "product-mix.yaml"), stage="last")
