"""Each objective's aspiration and tolerance: as stated, or else from the payoff table."""

from fmolp_cli.solving.goal_setting import GoalSetting as GoalSetting
