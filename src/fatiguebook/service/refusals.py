"""Why the service refuses a request. Each kind has its HTTP status."""

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.service.wording import ENGLISH, Term


class Refusal(FatiguebookError):
    """`field` names the part of the request that is at fault, where one is.

    `values` fill the braces of `message`, which is kept apart from them so that a page can translate it.
    """

    status = 422

    def __init__(self, message: str, field: str = "", **values: object) -> None:
        super().__init__(ENGLISH(message, **values))
        self.message, self.field, self.values = message, field, values


class NotLoggedIn(Refusal):
    status = 401


class Forbidden(Refusal):
    status = 403


class NotFound(Refusal):
    status = 404

    def __init__(self) -> None:
        # The same words for what does not exist and what is another project's, so that neither can be probed.
        super().__init__(Term("There is nothing here, or it belongs to a project of which you are not a member."))


class NotAcceptable(Refusal):
    status = 406


class Conflict(Refusal):
    status = 409


class TooLarge(Refusal):
    status = 413


class Throttled(Refusal):
    status = 429


class Unavailable(Refusal):
    status = 503
