"""What was done to a PDF after its first signature.

Each later revision is compared with the one before it. A short list of changes is accepted: a valid signature with its
own appearance, a document timestamp, and validation data. A comment is reported as one. Anything else is a fault.
"""

from fatiguebook.signoff.history.walk import History, read_history

__all__ = ["History", "read_history"]
