"""Every router of the API."""

from fatiguebook.service.web.api import accounts, building, packages, review, status

ROUTERS = (status.router, accounts.router, packages.router, review.router, building.router)
