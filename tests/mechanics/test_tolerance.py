import math

import numpy as np
import pytest
from scipy import special

from fatiguebook.mechanics.tolerance import noncentral_t_quantile


def agrees(confidence, freedom, noncentrality):
    expected = special.nctdtrit(freedom, noncentrality, confidence)
    return noncentral_t_quantile(confidence, freedom, noncentrality) == pytest.approx(expected, rel=1e-12)


def test_the_noncentral_t_agrees_with_scipy():
    rng = np.random.default_rng(1)
    for _ in range(60):
        freedom = int(10 ** rng.uniform(0, 4))
        assert agrees(1 - 10 ** rng.uniform(-4, -0.31), freedom, rng.uniform(0, 3.72) * math.sqrt(freedom + 2))


@pytest.mark.parametrize("freedom", [1, 2, 100_000])
@pytest.mark.parametrize("confidence", [0.5, 0.9999])
@pytest.mark.parametrize("survival", [0.5, 0.9999])
def test_it_agrees_at_the_ends_of_what_a_job_may_ask(freedom, confidence, survival):
    assert agrees(confidence, freedom, special.ndtri(survival) * math.sqrt(freedom + 1))


def test_the_lower_half_is_refused():
    with pytest.raises(ValueError, match="upper half"):
        noncentral_t_quantile(0.4, 5, 1)
