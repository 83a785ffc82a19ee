"""Whether a record's own arithmetic holds, whichever version wrote it.

These modules work on the result's plain JSON with the standard library alone, because `record.aids` joins them
into the script that every PDF carries. They share no code with what computed the result.
"""

from fatiguebook.record.replay.outcome import Replay
from fatiguebook.record.replay.whole import NOT_REPLAYED, replay

__all__ = ["NOT_REPLAYED", "Replay", "replay"]
