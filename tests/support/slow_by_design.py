"""Libraries' work that is slow by design, done once for each input. The product's own code still runs every time."""

from functools import cache

import argon2
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import pkcs12


def remember_answers():
    """Each answer depends on the arguments alone. A refusal is an exception, which is never kept."""
    serialization.load_der_private_key = cache(serialization.load_der_private_key)  # it tests both primes
    pkcs12.load_key_and_certificates = cache(pkcs12.load_key_and_certificates)
    argon2.PasswordHasher.verify = cache(argon2.PasswordHasher.verify)
