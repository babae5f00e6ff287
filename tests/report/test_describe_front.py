"""What the report of a front says. The figures are worked out in cases.py."""

import fmolp_cli
from tests.report.cases import problem, rows_of, words_of


def test_a_front_says_whether_it_is_exact_and_where_the_method_lands():
    rows = rows_of("front")
    assert "The exact front: 2 vertices, and the straight lines between them." in rows
    assert "The file's method, pareto, lands at first 4.8 and second 4.8." in rows
    assert {"1 0 12", "2 6 6 -1"} <= set(rows)
    assert "A sample of the front, not all of it" in words_of("hostile front")


def test_a_front_marks_the_point_of_the_own_method():
    rows = rows_of(
        fmolp_cli.front(
            problem("""
                variables: {x: {type: integer}, y: {type: integer}}
                objectives: {a: {maximize: x}, b: {maximize: y}}
                constraints: [x + y <= 2]
            """)
        )
    )
    assert "The exact front: all 3 non-dominated points." in rows
    assert "2 1 1 ◀ pareto" in rows


def test_a_front_speaks_in_labels_and_units_and_tells_cents_apart():
    front = fmolp_cli.front(
        problem("""
            variables: {p: {type: binary}, q: {type: binary}}
            objectives:
              a: {maximize: 7 p + 5 q, label: Quality}
              b: {minimize: 2400001.49 p + 2400000.99 q, label: Price, unit: EUR}
            constraints: [p + q = 1]
        """),
        solver="highs",
    )
    words = words_of(front)
    assert "Quality from 5 to 7 and Price from 2,400,000.99 to 2,400,001.49 EUR" in words
    assert "point Quality Price (EUR)" in words and "1 5 2,400,000.99" in words


def test_a_front_is_also_listed_at_the_plans_degrees():
    # At degree 0.6 the room is 9.6.
    rows = rows_of("front")
    assert rows[rows.index("The front at the plan's own degrees") + 2].split() == ["1", "0", "9.6"]
