"""The ways in which a category's prime is typed."""

_PRIMES = str.maketrans({**dict.fromkeys("1'’‘ʹʼ´`", "′"), **dict.fromkeys('"″”', "′′")})


def with_primes(category: str) -> str:
    """E1, E' and E′ are all E′."""
    return category.translate(_PRIMES)
