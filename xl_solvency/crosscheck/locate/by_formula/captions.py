"""The risks that the texts beside a calculated cell speak of, in any language."""

from collections.abc import Iterator
from typing import NamedTuple

from xl_solvency.formulas.precedents.graph import Graph
from xl_solvency.tables.sheet import Area
from xl_solvency.vocabulary import spoken_of

_FARTHEST = 14


class Caption(NamedTuple):
    """What the nearest texts to the left or above speak of, and whether other numbers intervene."""

    entries: frozenset[str]
    is_next: bool
    text: str


def captions(graph: Graph, cell: Area, group: str = "risk") -> Iterator[Caption]:
    """The label and the heading of a cell, and then the labels of the cells that it links to."""
    first, *linked = graph.chain(cell)
    yield _caption(graph, first, (0, -1), group)
    yield _caption(graph, first, (-1, 0), group)
    yield from (_caption(graph, other, (0, -1), group) for other in linked)


def _caption(graph: Graph, cell: Area, step: tuple[int, int], group: str) -> Caption:
    texts: list[str] = []
    is_next = True
    for _ in range(_FARTHEST):
        cell = cell.moved(*step)
        if isinstance(value := graph.value(cell), str):
            texts.append(value)
        elif texts:
            break
        else:
            is_next &= value is None
    # A unit or a code may stand between a label and its value.
    spoken = (spoken_of(group, text) for text in texts[: 1 if step[0] else 3])
    return Caption(next(filter(None, spoken), frozenset()), is_next, " ".join(texts[:3]))
