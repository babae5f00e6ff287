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
