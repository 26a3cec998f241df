"""The quantity that a heading of a record names."""

from functools import lru_cache

from xl_solvency.crosscheck.locate.by_label.forms import box_named
from xl_solvency.crosscheck.locate.by_label.matching import SINGLE_VALUES, Rank
from xl_solvency.crosscheck.locate.by_label.wording import shows, wording
from xl_solvency.crosscheck.terms import INTANGIBLES, MODULES, TERMS, Term
from xl_solvency.vocabulary import spoken_of

_SUB_MODULES = [term for term in TERMS.values() if term.module]


@lru_cache(maxsize=4096)
def term_named(text: str, module: str = "") -> Term | None:
    """The one quantity that a heading names by a form's codes or in words."""
    if box := box_named(text):
        return box
    if shows("between_modules", said := wording(text).text):
        return TERMS["diversification"]
    named = [(t, rank) for t, rank in SINGLE_VALUES.named_by(text).items() if t.shape.is_money]
    sure = [term for term, rank in named if rank is Rank.EXACT]
    if terms := sure or [term for term, rank in named if rank is Rank.BARE and term in MODULES]:
        return terms[0] if len(terms) == 1 or terms[0] is INTANGIBLES else None
    if shows("no_input", text) or len(said.split()) > 6:
        return None
    risks = spoken_of("risk", text)
    risks -= {"health"} if len(risks) > 1 and risks & {"health_slt", "health_nslt"} else set()
    terms = [t for t in _SUB_MODULES if t.risk in risks and risks <= {t.risk, t.module}]
    terms = [t for t in terms if t.module == module or t.module in risks] or terms
    return terms[0] if len(terms) == 1 else None
