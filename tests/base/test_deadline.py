from fmolp_cli.base.deadline import Deadline


def test_cancelling_reaches_inner_deadlines_only():
    outer = Deadline.after(None)
    first, second = outer.sooner(), outer.sooner(3600)
    first.cancel()
    assert (first.passed, second.passed, outer.passed) == (True, False, False)
    outer.cancel()
    assert second.passed
