"""The boxes on the cover."""

from typing import Literal, get_args

Role = Literal["preparer", "checker", "approver"]
Box = Literal[Role, "seal"]

#: In the order of signing.
ROLES: tuple[Role, ...] = get_args(Role)
BOXES: tuple[Box, ...] = (*ROLES, "seal")
