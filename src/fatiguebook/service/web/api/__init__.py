"""The REST API. Its paths and members are public, and are kept in every later release."""

from fatiguebook.service.web.api import accounts, packages, review, status

ROUTERS = (status.router, accounts.router, packages.router, review.router)
