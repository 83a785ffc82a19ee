"""The words for who signs and how far a package has come. The commands list them, so this imports no library."""

from typing import Literal

Role = Literal["preparer", "checker", "approver"]
Status = Literal["draft", "prepared", "checked", "approved", "sealed"]
RevocationReason = Literal["compromised", "left", "replaced"]
