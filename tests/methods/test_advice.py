import pytest

import fmolp_cli as fmolp

MODEL = "Maximize\n z: x + y\nSubject To\n cap: x + y <= 4\n link: x - y = 0\nEnd\n"


@pytest.mark.parametrize(("pattern", "idle"), [("li*", True), ("link", False), ("*", False)])
def test_a_pattern_that_makes_no_row_flexible_gets_a_warning(load_text, tmp_path, pattern, idle):
    (tmp_path / "m.lp").write_text(MODEL)
    problem = load_text(f"model: {{file: m.lp, flexible: {{'{pattern}': {{tolerance: 1}}}}}}")
    assert any("makes no row flexible" in warning for warning in fmolp.solve(problem).warnings) == idle
