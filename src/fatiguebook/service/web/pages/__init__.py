"""The pages. Their paths are for browsers, and are not in the OpenAPI description."""

from fatiguebook.service.web.pages import accounts, checks, drafts, projects, review

ROUTERS = (accounts.router, projects.router, drafts.router, checks.router, review.router)
