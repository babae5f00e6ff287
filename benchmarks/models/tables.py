"""The models' data: for each table, its header and its rows."""

import math
from collections.abc import Iterable
from random import Random

Tables = dict[str, tuple[str, Iterable[tuple[object, ...]]]]


def transport(random: Random, plants: int, markets: int) -> Tables:
    demand = {market: random.randint(20, 100) for market in _names("M", markets)}
    share = sum(demand.values()) / plants
    capacity = {plant: round(share * random.uniform(1, 1.4)) for plant in _names("P", plants)}
    routes = (
        (plant, market, *_triangle(random, 10, 100), _amount(random, 1, 50), _amount(random, 2, 72))
        for plant in capacity
        for market in demand
    )
    return {
        "plants": ("plant,capacity", capacity.items()),
        "markets": ("market,demand", demand.items()),
        "routes": ("plant,market,low,likely,high,co2,hours", routes),
    }


def production(random: Random, products: int, weeks: int) -> Tables:
    """Demand peaks in mid-year above the regular hours, so stock trades against overtime."""
    hours_each = {product: _amount(random, 0.5, 2) for product in _names("P", products)}
    season = {week: 1 - 0.4 * math.cos(2 * math.pi * week / weeks) for week in range(1, weeks + 1)}
    demand = [
        (product, week, round(random.uniform(20, 80) * level), *_triangle(random, 20, 30))
        for product in hours_each
        for week, level in season.items()
    ]
    regular = round(1.1 * 50 * sum(hours_each.values()))
    return {
        "products": (
            "product,hours_each,holding_cost,space",
            [(*each, _amount(random, 0.2, 1), _amount(random, 0.5, 3)) for each in hours_each.items()],
        ),
        "weeks": ("week,hours", [(week, regular) for week in season]),
        "demand": ("product,week,demand,low,likely,high", demand),
    }


def facilities(random: Random, sites: int, customers: int) -> Tables:
    demand = {customer: random.randint(5, 35) for customer in _names("C", customers)}
    share = sum(demand.values()) / sites
    capacity = {site: round(share * random.uniform(2, 4)) for site in _names("S", sites)}
    place = {name: (random.uniform(0, 100), random.uniform(0, 100)) for name in (*capacity, *demand)}
    links = [
        (site, customer, round(math.dist(place[site], place[customer]), 1), _amount(random, 1, 10))
        for site in capacity
        for customer in demand
    ]
    return {
        "sites": (
            "site,capacity,low,likely,high",
            [(*each, *_triangle(random, 1000, 2000)) for each in capacity.items()],
        ),
        "customers": ("customer,demand", demand.items()),
        "links": ("site,customer,distance,handling", links),
    }


def mix(random: Random, resources: int, products: int) -> Tables:
    stock = {resource: random.randint(4000, 6000) for resource in _names("R", resources)}
    profit = {product: _triangle(random, 40, 60) for product in _names("P", products)}
    use = [(resource, product, _amount(random, 1, 20)) for resource in stock for product in profit]
    return {
        "resources": ("resource,stock", stock.items()),
        "products": ("product,low,likely,high", [(product, *points) for product, points in profit.items()]),
        "use": ("resource,product,use", use),
    }


def _names(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{number}" for number in range(1, count + 1)]


def _amount(random: Random, least: float, most: float) -> float:
    return round(random.uniform(least, most), 2)


def _triangle(random: Random, least: float, most: float) -> tuple[float, float, float]:
    likely = _amount(random, least, most)
    return _amount(random, 0.8 * likely, likely), likely, _amount(random, likely, 1.3 * likely)
