"""The worked models, each against a model of its own that is written by hand from the same workbook."""

from itertools import pairwise, product
from pathlib import Path

import numpy as np
import pandas as pd
import pulp
import pytest

import fmolp_cli as fmolp

MODELS = Path(__file__).parents[2] / "problems/models"


def sheets(name):
    return pd.read_excel(MODELS / name / f"{name}.xlsx", sheet_name=None, index_col=0, engine="openpyxl")


def ranked(table, prefix):
    return (table[f"{prefix}low"] + 2 * table[f"{prefix}likely"] + table[f"{prefix}high"]) / 4


class MaxMin:
    """Zimmermann's model: the highest degree that every goal reaches."""

    def __init__(self):
        self.model = pulp.LpProblem("reference", pulp.LpMaximize)
        self.count = 0
        self.degree = self.variable(0, 1)

    def variable(self, low=0, high=None, cat="Continuous"):
        self.count += 1
        return self.model.add_variable(f"v{self.count}", low, high, cat)

    def holds(self, *rows):
        for row in rows:
            self.model += row

    def at_most(self, value, aspiration, tolerance):
        self.holds(value <= aspiration + tolerance * (1 - self.degree))

    def best(self, objective):
        self.model.setObjective(objective)
        assert self.model.solve(pulp.HiGHS(msg=False, gapRel=0)) == pulp.LpStatusOptimal
        return pulp.value(objective)


def production():
    products, demand, hours = sheets("production").values()
    model, cost, work, stock = MaxMin(), 0, [], dict(products["opening_stock"])
    for month in demand:
        make = {name: model.variable() for name in products.index}
        for name in make:
            stock[name] = stock[name] + make[name] - demand.loc[name, month]
            model.holds(stock[name] >= 0)
            cost += (
                ranked(products, "cost_")[name] * make[name] + products["holding_cost"][name] * stock[name]
            )
        work.append(sum(products["hours_each"][name] * make[name] for name in make))
        model.at_most(work[-1], hours["hours"][month], 110)
        model.at_most(sum(stock.values()), 400, 100)
    for before, after in pairwise(work):
        model.at_most(after - before, 20, 120)
        model.at_most(before - after, 20, 120)
    model.at_most(cost, 94000, 1500)
    return model.best(1 * model.degree)


def sourcing():
    parts, suppliers, offers, freight = sheets("sourcing").values()
    model, cost, offers = MaxMin(), 0, offers.set_index("supplier", append=True)
    order = {offer: model.variable() for offer in offers.index}
    for offer, amount in order.items():
        used = model.variable(cat="Binary")
        model.holds(amount >= offers["least_order"][offer] * used, amount <= parts["demand"][offer[0]] * used)
        cost += ranked(offers, "price_")[offer] * amount
    for part, demand in parts["demand"].items():
        model.holds(sum(amount for (each, _), amount in order.items() if each == part) >= demand)
    volume = {name: sum(x for (_, each), x in order.items() if each == name) for name in suppliers.index}
    for name, supplier in suppliers.iterrows():
        widths = np.diff([*freight["from_pieces"], supplier["capacity"]])
        filled = [model.variable(0, width) for width in widths]
        opened = [model.variable(cat="Binary") for _ in widths]  # the first is the contract
        model.holds(volume[name] == sum(filled))
        model.holds(*(filled[tier] <= widths[tier] * opened[tier] for tier in range(3)))
        model.holds(*(filled[tier] >= widths[tier] * opened[tier + 1] for tier in range(2)))
        cost += supplier["contract_fee"] * opened[0] + pulp.lpDot(list(freight["rate"]), filled)
    model.at_most(cost, 145000, 25000)
    model.at_most(sum(suppliers["defect_rate"][name] * volume[name] for name in volume), 200, 200)
    model.at_most(volume["Coastal"] + volume["Delta"], 5000, 1250)
    return model.best(1 * model.degree)


def blend():
    ingredients, contents, specification = sheets("blend").values()
    model = MaxMin()
    use = {name: model.variable(0, most) for name, most in ingredients["in_store"].items()}

    def total(rates):
        return sum(rates[name] * use[name] for name in use)

    model.holds(sum(use.values()) == 1000)
    for nutrient, (least, most) in specification.fillna({"least": 0, "most": 1000}).iterrows():
        model.holds(total(contents[nutrient]) >= 1000 * least, total(contents[nutrient]) <= 1000 * most)
    calcium, phosphorus = total(contents["Calcium"]), total(contents["Phosphorus"])
    model.holds(calcium >= 1.2 * phosphorus, calcium <= 1.6 * phosphorus)
    model.at_most(use["Peas"], 120, 100)
    model.at_most(total(ranked(ingredients, "price_")), 275, 50)
    model.at_most(total(ingredients["co2"]), 550, 250)
    return model.best(1 * model.degree)


def roster():
    staff, _, cover, requests = sheets("roster").values()
    model, nurses, days, wages = MaxMin(), list(staff.index), list(cover), 0
    day, night = ({key: model.variable(cat="Binary") for key in product(nurses, days)} for _ in range(2))
    for today, tomorrow in pairwise([*days, days[0]]):
        model.holds(sum(day[nurse, today] for nurse in nurses) >= cover[today]["Day"])
        model.holds(sum(night[nurse, today] for nurse in nurses) >= cover[today]["Night"])
        for nurse in nurses:
            model.holds(night[nurse, today] + day[nurse, today] <= 1)
            model.holds(night[nurse, today] + day[nurse, tomorrow] <= 1)
    model.holds(*(day["Nurse A", today] + day["Nurse B", today] >= 1 for today in days[:5]))
    by_day, nights = ({n: sum(shift[n, today] for today in days) for n in nurses} for shift in (day, night))
    for nurse in nurses:
        model.at_most(8 * (by_day[nurse] + nights[nurse]), staff["contract_hours"][nurse], 16)
        wages += staff["wage"][nurse] * (8 * by_day[nurse] + 10 * nights[nurse])
        for other in set(nurses) - {nurse}:
            model.at_most(nights[nurse] - nights[other], 1, 4)
    model.at_most(wages, 4400, 1000)
    model.at_most(sum(day[key] + night[key] for key in requests["day_off"].items()), 0, 5)
    return model.best(1 * model.degree)


def portfolio():
    """Try every choice of projects."""
    projects, spending, budget, dependencies = sheets("portfolio").values()
    risk = projects["risk"].map({"very low": 0.1, "low": 0.25, "medium": 0.5, "high": 0.75, "very high": 0.9})
    fund = pd.DataFrame(product([0, 1], repeat=len(projects)), columns=projects.index)
    fund = fund[fund["Fire safety"] == 1]
    for project, required in dependencies["requires"].items():
        fund = fund[fund[project] <= fund[required]]
    degrees = [
        (fund @ ranked(projects, "gain_") - 900) / 600,
        (550 - fund @ (risk * spending.sum(axis=1))) / 300,
        (14 - fund @ projects["engineers"]) / 3,
        *((limit + 30 - fund @ spending[year]) / 30 for year, limit in budget["budget"].items()),
    ]
    return np.min(degrees, axis=0).max()


@pytest.mark.parametrize("reference", [production, sourcing, blend, roster, portfolio])
def test_the_satisfaction_is_that_of_the_model_written_by_hand(reference):
    solution = fmolp.solve(fmolp.load(MODELS / reference.__name__ / "problem.yaml"), solver="highs")
    assert solution.satisfaction == pytest.approx(reference(), abs=1e-6)
    assert 0.3 < solution.satisfaction < 0.9  # the goals do conflict, and none is hopeless
    assert (solution.warnings, solution.checks.pareto_optimal) == ((), True)


@pytest.mark.parametrize(("objective", "column"), [("cost", "price"), ("emissions", "co2")])
def test_the_aspirations_of_the_transport_model_are_the_best_values(objective, column):
    plants, markets, routes = sheets("transport").values()
    model, routes = MaxMin(), routes.reset_index()
    ship = pd.Series([model.variable() for _ in routes.index], dtype=object)
    model.holds(*(sum(ship[routes["plant"] == name]) <= most for name, most in plants["capacity"].items()))
    least = ranked(markets, "") * (1 - 0.05 * (1 - 0.4))
    model.holds(*(sum(ship[routes["market"] == name]) >= amount for name, amount in least.items()))
    solution = fmolp.solve(fmolp.load(MODELS / "transport/problem.yaml"), solver="highs")
    best = -model.best(-pulp.lpDot(list(routes[column]), list(ship)))
    assert solution.objectives[objective].aspiration == pytest.approx(best)
