"""Small problems whose answers are worked out by hand, and one real result of every kind."""

import json
import tempfile
from functools import cache
from pathlib import Path

import fmolp_cli
from fmolp_cli.report import render

# With every degree at λ: x = y = 8λ and x + y = rhs + 4(1 - λ). So λ = (rhs + 4) / 20, which is 0.6
# today and rises by 0.05 a unit until x meets its cap of 6: at λ = 0.75, rhs = 11.
SHARES = """\
name: Shares
variables: [x, y, z]
objectives:
  first: {maximize: x - z, aspiration: 8, tolerance: 8}
  second: {maximize: y, aspiration: 8, tolerance: 8}
constraints:
  room: {expr: x + y + z <= 8, tolerance: 4}
  cap: x <= 6
scenarios:
  roomy: {set: {room.rhs: 10}}
  cramped: {set: {room.rhs: 4}}
  impossible: {set: {room.rhs: -6}}
"""

CONFLICT = """\
variables:
  x:
  y: {max: 2}
objectives:
  cost: {minimize: x + y}
constraints:
  demand: x + y >= 10
  capacity: x <= 5
"""

UNBOUNDED = "variables: [x, y]\nobjectives: {gain: {maximize: x + y}}\nconstraints: {cap: y <= 1}\n"

# Each market takes its demand from the North, whose cost is 1, and nothing from the South.
TRANSPORT = """\
sets: {plants: [North, South], weeks: 1..30}
data: {price: {North: 1, South: 2}}
variables:
  ship: {over: [plants, weeks]}
objectives:
  cost: {minimize: "sum(price[p] * ship[p, w] for p in plants for w in weeks)"}
constraints:
  demand: {for: w in weeks, expr: "sum(ship[p, w] for p in plants) >= w"}
"""

# Goal i is to get i of a supply that falls short: max-min shares it out at one degree.
MANY_GOALS = """\
name: Many goals
sets: {towns: 1..300}
variables:
  sent: {over: [towns]}
objectives:
  cost: {minimize: "sum(sent[t] for t in towns)", aspiration: 20000, tolerance: 30000}
  reach: {maximize: "sum(sent[t] for t in towns if t > 20)", aspiration: 30000, tolerance: 30000}
constraints:
  need of the town: {for: t in towns, expr: "sent[t] >= t", tolerance: 100}
scenarios:
  thrift: {set: {cost.aspiration: 10000}}
"""

LONG_NAMES = (
    MANY_GOALS.replace("300}", "30}")
    .replace("need of the town", "what the regional distribution centre needs for the town beyond the river")
    .replace("cost", "total landed cost in euros with duty paid")
)

HOSTILE = ["<b>x</b>", "=1+1", "a|b", "50%_x", "$x$", "[red]", "<r>y</r>", "\\input{z}", "_a_ & *b*", "@a--b"]
CONTROLLED = "bell\x07\x1b[31m"
ESCAPED = r"bell\x07\x1b[31m"


def hostile_problem():
    """Every name is a variable, a goal and a scenario; one is the title too."""
    names = [*HOSTILE, CONTROLLED]
    goals = {name: {"maximize": f"`{name}`", "aspiration": 2, "tolerance": 2} for name in names[:3]}
    rows = {name: f"`{name}` <= 1" for name in names[3:]}
    rows["total"] = {"expr": " + ".join(f"`{name}`" for name in names) + " <= 3", "tolerance": 1}
    scenarios = {name: {"set": {"total.rhs": 4}} for name in names[:3]}
    return json.dumps(
        {"name": "</title><script>x</script>", "variables": names, "objectives": goals}
        | {"constraints": rows, "scenarios": scenarios}
    )


def problem(text, **changes):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.yaml")
        path.write_text(text, encoding="utf-8")
        return fmolp_cli.load(path, **changes)


def solved(text, **changes):
    return fmolp_cli.solve(problem(text, **changes))


RESULTS = {
    "solution": lambda: solved(SHARES),
    "infeasible": lambda: solved(CONFLICT),
    "unbounded": lambda: solved(UNBOUNDED),
    "stopped": lambda: fmolp_cli.solve(problem(SHARES), time_limit=1e-9),
    "indexed": lambda: solved(TRANSPORT),
    "dominated": lambda: fmolp_cli.evaluate(problem(SHARES), {"x": 6, "y": 1, "z": 1}),
    "broken": lambda: fmolp_cli.evaluate(problem(SHARES), {"x": 7.5, "y": 0, "z": 0}),
    "efficient": lambda: fmolp_cli.evaluate(problem(SHARES), {"x": 4.8, "y": 4.8, "z": 0}),
    "sensitivity": lambda: fmolp_cli.sensitivity(problem(SHARES)),
    "sweep": lambda: fmolp_cli.sweep(problem(SHARES), "room.rhs=-6:12:3"),
    "plans": lambda: fmolp_cli.sweep(problem(SHARES), "room.rhs=-6,4,8", plans=True),
    "invalid point": lambda: fmolp_cli.sweep(
        problem(SHARES.replace("tolerance: 8", "worst: 0")), "first.aspiration=-2,4,8"
    ),
    "grid": lambda: fmolp_cli.sweep(problem(SHARES), "cap.rhs=2,6", "room.rhs=-6,4,8"),
    "slices": lambda: fmolp_cli.sweep(problem(SHARES), "alpha=0,0.5", "cap.rhs=2,6", "room.rhs=4,8"),
    "scenarios": lambda: fmolp_cli.scenarios(problem(SHARES)),
    "comparison": lambda: fmolp_cli.compare(problem(SHARES)),
    "front": lambda: fmolp_cli.front(problem(SHARES), plans=True),
    "no sensitivity": lambda: fmolp_cli.sensitivity(problem(CONFLICT)),
    "no sweep": lambda: fmolp_cli.sweep(problem(SHARES), "room.rhs=-8,-6", plans=True),
    "no comparison": lambda: fmolp_cli.compare(problem(SHARES, set=["room.rhs=-6"])),
    "no front": lambda: fmolp_cli.front(problem(SHARES, set=["room.rhs=-6"])),
    "hostile": lambda: solved(hostile_problem()),
    "hostile scenarios": lambda: fmolp_cli.scenarios(problem(hostile_problem())),
    "hostile front": lambda: fmolp_cli.front(problem(hostile_problem()), points=6),
    "many goals": lambda: solved(MANY_GOALS),
    "many scenarios": lambda: fmolp_cli.scenarios(problem(MANY_GOALS)),
    "long names": lambda: fmolp_cli.sensitivity(problem(LONG_NAMES), solver="highs"),
}


@cache
def result(kind):
    return RESULTS[kind]()


def text_of(shown, format="table", **options):
    """A result, or the result of a kind, as text."""
    return render(result(shown) if isinstance(shown, str) else shown, format, **options).decode()


def rows_of(shown, **options):
    """The terminal's lines, each with single spaces and no bar."""
    lines = text_of(shown, **options).translate(dict.fromkeys(map(ord, "█▏▎▍▌▋▊▉"))).splitlines()
    return [" ".join(line.split()) for line in lines]


def words_of(shown, **options):
    return " ".join(rows_of(shown, **options))
