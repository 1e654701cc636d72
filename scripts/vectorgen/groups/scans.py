"""Makes a vector of the operation `scan` from the parts of its file."""

from __future__ import annotations

from ..body.case import AVERAGE, Questions, location, needs, purpose, without_gaps
from ..body.message import Message, stored
from ..body.octets import Ibm, Run
from ..body.packing import Simple
from ..vector import Json

# A `Message` is one that a reader must list. Anything else is only octets.
Part = Message | Run | bytes

_FILE = Questions("file", AVERAGE, sections=(), at=(0, 1, 8))


def numbered(number: int, width: int = 8) -> Message:
    """A message with an average of its own. All have one grid, since GDAL needs that of a file."""
    return Message(data=Simple(width=width, reference=Ibm.of(1000 * number)))


ONE, TWO, THREE = numbered(1), numbered(2, 16), numbered(3, 12)


def _runs(part: Part) -> list[Run]:
    if isinstance(part, Message):
        return part.runs()
    return [part if isinstance(part, Run) else Run(part)]


def scan(
    name: str,
    reason: str,
    *parts: Part,
    ruling: str | None = None,
    verdict: str = "valid",
    topic: str | None = None,
    questions: Questions = _FILE,
) -> Json:
    messages = [part for part in parts if isinstance(part, Message)]
    assert isinstance(questions.at, tuple)
    return without_gaps(
        {
            "id": f"{questions.group}/scan/{name}",
            **needs(questions.group, messages),
            **purpose("scan", verdict, ruling or questions.ruling, topic),
            **location(questions.at),
            "reason": reason,
            "layout": [],
            "derived": list(questions.derived),
            **stored([run for part in parts for run in _runs(part)]),
            "expect": {"messages": [message.answers(questions.derived) for message in messages]},
        }
    )
