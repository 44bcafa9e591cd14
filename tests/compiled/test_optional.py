from typing import NamedTuple

import numpy as np

from mompso.compiled import absent, has, kernel


class Basket(NamedTuple):
    prices: np.ndarray
    discounts: np.ndarray


@kernel
def first_price(basket):
    if has(basket.discounts) and basket.prices[0] > 0:
        return basket.prices[0] - basket.discounts[0]  # which would not compile for None
    return basket.prices[0]


def test_code_for_an_absent_array_is_not_compiled():
    prices = np.array([5.0])
    assert absent(float) is None
    assert first_price(Basket(prices, absent(float))) == 5
    assert first_price(Basket(prices, np.array([2.0]))) == 3
