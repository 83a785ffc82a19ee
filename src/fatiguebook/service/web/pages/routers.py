"""Every router of the pages."""

from fatiguebook.service.web.pages import accounts, checks, details, drafts, logins, projects, review

ROUTERS = (logins.router, accounts.router, projects.router, drafts.router, checks.router, details.router, review.router)
