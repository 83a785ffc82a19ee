import math

import numpy as np
import pytest
from scipy import optimize, stats

from fatiguebook.mechanics.regression import NoMaximum, Result, least_squares, maximum_likelihood

SCATTER = 0.25


def series(rng, count=12, stop=math.inf):
    ranges = np.repeat([70.0, 90, 120, 150], count // 4)
    lives = 12 - 3 * np.log10(ranges) + SCATTER * rng.standard_normal(count)
    return [Result(float(s), 10 ** min(y, stop), bool(y > stop)) for s, y in zip(ranges, lives, strict=True)]


def test_least_squares_agrees_with_numpy_and_leaves_out_runouts():
    tests = series(np.random.default_rng(1), stop=6.4)
    x, y = np.log10([test[:2] for test in tests if not test.runout]).T
    assert len(x) < len(tests)
    (slope, intercept), (squares,), *_ = np.polyfit(x, y, 1, full=True)
    fit = least_squares(tests)
    assert (fit.slope, fit.intercept, fit.deviation) == pytest.approx(
        (-slope, intercept, (squares / (len(x) - 2)) ** 0.5)
    )


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("slope", [None, 3])
def test_likelihood_agrees_with_a_direct_search(seed, slope):
    tests = series(np.random.default_rng(seed), 16, stop=6.2)
    (x, y), runout = np.log10([test[:2] for test in tests]).T, np.array([test.runout for test in tests])

    def cost(unknowns):
        life = stats.norm(unknowns[0] - (slope or unknowns[2]) * (x - 2), abs(unknowns[1]))
        return -np.where(runout, life.logsf(y), life.logpdf(y)).sum()

    found = optimize.minimize(cost, [6, 0.3, 3], method="BFGS").x
    fit = maximum_likelihood(tests, slope)
    expected = (found[0], abs(found[1]), slope or found[2])
    assert (fit.intercept - 2 * fit.slope, fit.deviation, fit.slope) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("seed", range(20))
def test_the_likelihood_is_level_at_the_fit_however_far_the_runouts_lie(seed):
    rng = np.random.default_rng(seed)
    tests = series(rng, int(rng.choice([4, 40, 2000])))
    tests += [Result(rng.uniform(30, 200), 10 ** rng.uniform(0, 30), True) for _ in range(rng.integers(1, 30))]
    fit = maximum_likelihood(tests)
    (x, y), runout = np.log10([test[:2] for test in tests]).T, np.array([test.runout for test in tests])
    z = (y - fit.intercept + fit.slope * x) / fit.deviation
    pulls = np.where(runout, np.exp(stats.norm.logpdf(z) - stats.norm.logsf(z)), z)
    assert (pulls.sum(), pulls @ x, pulls @ z - (~runout).sum()) == pytest.approx((0, 0, 0), abs=1e-11 * len(tests))


@pytest.mark.parametrize("slope", [None, 3])
def test_without_runouts_both_methods_give_one_design_line(slope):
    tests = series(np.random.default_rng(2))
    plain, likely = least_squares(tests, slope), maximum_likelihood(tests, slope)
    assert likely.slope == pytest.approx(plain.slope, rel=1e-10)
    assert likely.design_intercept(0.95, 0.95) == pytest.approx(plain.design_intercept(0.95, 0.95), rel=1e-10)


def test_failures_on_one_line_have_no_likeliest_scatter_unless_a_runout_is_beyond_it():
    on_line = [Result(s, 1e12 / s**3) for s in (50, 100, 200)]
    with pytest.raises(NoMaximum):
        maximum_likelihood([*on_line, Result(100, 1e5, True)])
    assert maximum_likelihood([*on_line, Result(100, 1e7, True)]).deviation > 0.1


def coverage(solve, trials, slope, stop=math.inf):
    """How often the design line is under the true 5% line, at the worse end of its span."""
    rng, under = np.random.default_rng(3), []
    for _ in range(trials):
        fit = solve(series(rng, stop=stop), slope)
        intercept = fit.design_intercept(0.95, 0.95)
        under.append([intercept - fit.slope * x <= 12 - 3 * x - 1.6449 * SCATTER for x in np.log10(fit.span)])
    return np.mean(under, axis=0).min()


@pytest.mark.parametrize("slope", [None, 3])
def test_the_design_line_has_its_stated_confidence(slope):
    assert coverage(least_squares, 4000, slope) == pytest.approx(0.95, abs=0.01)
    assert coverage(maximum_likelihood, 400, slope, stop=6.2) >= 0.95
