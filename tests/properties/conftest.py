"""Seeded random problems against the independent model in `reference/`.

Each test tries a few problems. `FMOLP_TEST_EXAMPLES=200` makes it try that many. A failure prints the
problem file.
"""

import pytest

pytest.register_assert_rewrite("tests.properties.checking")
