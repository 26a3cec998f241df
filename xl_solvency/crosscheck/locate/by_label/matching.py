"""Telling which quantity a label names, and how surely."""

import re
from collections.abc import Iterable, Mapping, Set
from enum import IntEnum
from functools import cache, lru_cache

from xl_solvency.crosscheck.locate.by_label.wording import WORDS, Wording, wording
from xl_solvency.crosscheck.terms import TERMS, Term

_COMPARATIVES = WORDS["other_case"] | WORDS["other_measure"]
_LONGEST_LABEL, _LONGEST_REST = 160, 6


class Rank(IntEnum):
    """How surely a cell is a quantity; the lowest counts."""

    NAMED = 0  # by a defined name of one of our templates
    EXACT = 1
    QUALIFIED = 2  # with further words
    BARE = 3
    COMPARATIVE = 4

    def given(self, words: Set[str]) -> "Rank":
        """The rank, lowered for words that qualify a label."""
        if words & _COMPARATIVES:
            return Rank.COMPARATIVE
        return max(self, Rank.QUALIFIED) if words else self


Matches = Mapping[Term, Rank]


class Vocabulary:
    """Some terms, to be recognised among many labels."""

    def __init__(self, terms: Iterable[Term]) -> None:
        self._terms = [term for term in terms if term.phrases]
        phrases = (phrase for term in self._terms for phrase in (*term.phrases, *term.bare))
        self._parts = "|".join({part for phrase in phrases for part in phrase.split(" & ")})
        self.matches = lru_cache(maxsize=4096)(self._matches)
        self.mentions = lru_cache(maxsize=65536)(self._mentions)

    def named_by(self, text: str) -> Matches:
        """The terms that a cell's text may name."""
        return self.matches(wording(text)) if self.mentions(text) else {}

    def _mentions(self, text: str) -> bool:
        """Whether a text has any part of any phrase: a quick first sieve."""
        return len(text) < _LONGEST_LABEL and bool(_whole(self._parts).search(wording(text).text))

    def _matches(self, label: Wording) -> Matches:
        """The terms that a label fits best, with its remark in brackets or without."""
        whole = self._fits(label.text)
        if not label.remark or Rank.EXACT in whole.values():
            return whole
        outside = self._fits(label.words).items()
        ranks = {term: _with_remark(term, rank, label.remark) for term, rank in outside}
        found = {term: rank for term, rank in ranks.items() if rank}
        return found if any(rank < Rank.BARE for rank in found.values()) or not whole else whole

    def _fits(self, words: str) -> Matches:
        fits = []
        for term in self._terms:
            for rank, listed in ((Rank.EXACT, term.phrases), (Rank.BARE, term.bare)):
                rest, is_strict = _least_rest(term, listed, words), term.exact or rank is Rank.BARE
                if rest is not None and (rest <= _COMPARATIVES or not is_strict):
                    fits.append((len(rest), term, rank.given(rest)))
                    break
        fewest = min((left for left, _, _ in fits), default=0)
        return {term: rank for left, term, rank in fits if left == fewest}


def _with_remark(term: Term, rank: Rank, remark: str) -> Rank | None:
    """The rank of the words outside brackets, as those inside leave it. A formula there is idle."""
    words = Wording(remark).telling - term.also
    if rank is Rank.BARE and not words <= _COMPARATIVES:
        return None
    if any(word.isdigit() or word in ("x", "sum", "root") for word in words):
        return rank
    return None if words & term.never else rank.given(words)


def _least_rest(term: Term, phrases: Iterable[str], words: str) -> Set[str] | None:
    """The fewest words left over by one of the phrases; None if none fits."""
    rests = []
    for phrase in phrases:
        text = words
        for part in phrase.split(" & "):
            text, count = _whole(part).subn(" ", text)
            if not count:
                break
        else:
            left = set(text.split()) - term.also
            if len(rest := left - WORDS["filler"]) <= _LONGEST_REST and not left & term.never:
                rests.append(rest)
    return min(rests, key=len, default=None)


@cache
def _whole(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\S)(?:{pattern})(?!\S)")


SINGLE_VALUES = Vocabulary(term for term in TERMS.values() if not term.shape.is_series)
SERIES = Vocabulary(term for term in TERMS.values() if term.shape.is_series)
