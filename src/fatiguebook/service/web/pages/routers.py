"""Every router of the pages."""

from fatiguebook.service.web.pages import accounts, checks, drafts, projects, review

ROUTERS = (accounts.router, projects.router, drafts.router, checks.router, review.router)
