"""The error for one value, before its file and line are known."""


class Unreadable(ValueError):
    def __init__(self, message: str, fix: str) -> None:
        super().__init__(message, fix)
        self.message, self.fix = message, fix
