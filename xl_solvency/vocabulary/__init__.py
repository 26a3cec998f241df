"""The words that tables are written in, in nine languages. They are all in `words.toml`."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any, Generic, TypeVar

T = TypeVar("T")

LANGUAGES = ("en", "fr", "de", "it", "es", "nl", "pl", "hr", "sl")

_LONGEST_PHRASE = 10  # words
_UNACCENTED = {"ł": "l", "đ": "d", "ø": "o", "œ": "oe", "æ": "ae"}
_ACCENT = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"[^\W\d_]+|\d+|[<>²×]")
_ENDING = re.compile(r"(?<=\w{4})(?:[aeiouy]*s?|ego|ej|ih|o[vw]|[iy]ch|[eo]m)$")


def unaccented(text: str) -> str:
    """The text in lower case and without accents."""
    text = text.casefold()
    if text.isascii():
        return text
    text = _ACCENT.sub("", unicodedata.normalize("NFD", text))
    for letter, plain in _UNACCENTED.items():
        text = text.replace(letter, plain)
    return text


def letters(text: str) -> str:
    """The letters and digits of a text, without case or accents."""
    return "".join(filter(str.isalnum, unaccented(unicodedata.normalize("NFKC", text))))


def words_of(text: str) -> list[str]:
    """The words and numbers of a text, without case, accents or punctuation."""
    return _WORD.findall(unaccented(text))


@cache
def entry(name: str) -> dict[str, Any]:
    """A table of the vocabulary by its dotted name; empty if there is none."""
    # Only the tables concerned are parsed, which keeps a first worksheet function quick.
    parent, _, last = name.rpartition(".")
    if parent in _tables():
        return dict(entry(parent).get(last, {}))
    if (text := _tables().get(name)) is None:
        text = "".join(text for key, text in _tables().items() if key.startswith(f"{name}."))
    found = tomllib.loads(text)
    for part in name.split("."):
        found = found.get(part, {})
    return found


def phrases(name: str, lists: Iterable[str] = ("plain", *LANGUAGES)) -> list[str]:
    """The phrases of an entry, in all languages."""
    found = entry(name)
    return [phrase for key in lists if key in found for phrase in found[key].split(", ")]


def spans(words: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The start and end of each run of words that could be a phrase, by their start."""
    for start in range(len(words)):
        for end in range(start + 1, min(start + _LONGEST_PHRASE, len(words)) + 1):
            yield start, end


class Phrases(Generic[T]):
    """Phrases and their meanings, found whatever their case, accents, spacing and word endings."""

    def __init__(self, meanings: Iterable[tuple[str, T]]) -> None:
        self._exact: dict[str, set[T]] = {}
        self._phrases = list(meanings)
        for phrase, meaning in self._phrases:
            self._exact.setdefault(_exact_key(phrase), set()).add(meaning)

    @cached_property
    def _stems(self) -> dict[str, set[T]]:
        stems: dict[str, set[T]] = {}
        for phrase, meaning in self._phrases:
            stems.setdefault(_stem_key(phrase), set()).add(meaning)
        return stems

    def meanings(self, words: Sequence[str]) -> set[T]:
        """All that these words can mean as one phrase."""
        return self._exact.get(_joined(words)) or self._stems.get(_joined(map(_stem, words)), set())


def meaning(group: str, text: str) -> str | None:
    """The entry of a group that the whole text spells: "cash" for ("kind", "Bankguthaben")."""
    found = _group(group).meanings(words_of(text))
    return next(iter(found)) if len(found) == 1 else None


def says(name: str, text: str) -> bool:
    """Whether the whole text is a phrase of an entry."""
    return bool(_entry(name).meanings(words_of(text)))


def mentions(name: str, text: str) -> bool:
    """Whether a phrase of an entry occurs anywhere in the text."""
    words = words_of(text)
    return any(_entry(name).meanings(words[start:end]) for start, end in spans(words))


@lru_cache(maxsize=8192)
def spoken_of(group: str, text: str) -> frozenset[str]:
    """The entries of a group of the vocabulary that a text mentions. "Non-life" is not "life"."""
    words, found, end = words_of(text[:120]), set[str](), 0
    for start, stop in sorted(spans(words), key=lambda span: (span[0], -span[1])):
        if start >= end and (meanings := _group(group).meanings(words[start:stop])):
            found, end = found | meanings, stop
    return frozenset(found)


def count_known(text: str) -> int:
    """How many of a text's different words the vocabulary spells just so, accents and all."""
    known = {word for table in _tables().values() for word in _WORD.findall(table.lower())}
    return len(known.intersection(_WORD.findall(text.lower())))


@cache
def _entry(name: str) -> Phrases[str]:
    return Phrases((phrase, name) for phrase in phrases(name))


@cache
def _group(group: str) -> Phrases[str]:
    return Phrases((phrase, name) for name in entry(group) for phrase in phrases(f"{group}.{name}"))


@cache
def _tables() -> dict[str, str]:
    """The text of each table of the file, by its name."""
    _, *texts = re.split(r"\n(?=\[)", Path(__file__).with_name("words.toml").read_text("utf-8"))
    return {text[1 : text.index("]")].replace('"', ""): f"{text}\n" for text in texts}


@cache  # many columns and tables share a phrase
def _exact_key(phrase: str) -> str:
    return _joined(words_of(phrase))


@cache
def _stem_key(phrase: str) -> str:
    return _joined(map(_stem, words_of(phrase)))


@cache
def _stem(word: str) -> str:
    return _ENDING.sub("", word, count=1)


def _joined(words: Iterable[str]) -> str:
    """German writes ü as ue where it has no umlauts."""
    return "".join(words).replace("ue", "u").replace("ae", "a").replace("oe", "o")
