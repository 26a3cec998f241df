"""Whether a formula that was not recognised at least takes the inputs that the labels name."""

from xl_solvency.crosscheck.layout import Check, TableLayout
from xl_solvency.crosscheck.locate.by_label.choosing import in_one_list
from xl_solvency.crosscheck.recompute.exposures.rows import SIZES
from xl_solvency.crosscheck.terms.figures import FIGURES
from xl_solvency.errors import listed
from xl_solvency.formulas.precedents.graph import Graph
from xl_solvency.tables.sheet import Area

_DEPTH = 8
_NEAR, _FAR = 1500, 40_000  # the most precedents that are searched for an input, and for a table


def doubt_on_inputs(graph: Graph, check: Check, cell: Area) -> str:
    """Why the labelled inputs may not be those that a cell's formula takes."""
    hints = {term.key for term in FIGURES[check.figure].hints}
    areas = [p.area for p in check.places_of(*(key for key in check.inputs if key not in hints))]
    areas += (table.area(*SIZES) for table in check.tables)
    links = {area: graph.chain(area) for area in areas if area.size == 1}
    ends = {link for chain in links.values() for link in chain}
    path, _ = graph.precedents([cell], _DEPTH, ends, _FAR if check.tables else _NEAR)
    filled = [area for area in areas if any(map(graph.leaf, area.cells()))]
    unused = [a for a in filled if path.keys().isdisjoint(links.get(a) or a.cells())]
    # A formula may have missed an entry of its own list, but no table and nothing far away.
    used = [area for area in links if area not in unused]
    if far := [str(a) for a in unused if a.size > 1 or not any(in_one_list(a, b) for b in used)]:
        return f"its formula does not take {listed(far, 2)}"
    typed = (c for c in path if c not in ends and not graph.references(c))
    others = [str(c) for c in typed if abs(graph.leaf(c)) > 2] if len(links) == len(areas) else []
    return f"its formula also takes {listed(others, 2)}" if others else ""


def doubt_on_lgds(graph: Graph, table: TableLayout) -> str:
    """Why an LGD may be right although the columns that were understood do not give it."""
    lgds = table.columns["lgd"].area.cells() if "lgd" in table.columns else []
    if (index := next((i for i, cell in enumerate(lgds) if graph.references(cell)), None)) is None:
        return ""
    read = {key: place.area.cell(index) for key, place in table.columns.items()}
    first, is_upright = read.pop("lgd"), lgds[0].left == lgds[-1].left
    path, _ = graph.precedents([first], _DEPTH, read.values())
    in_row = (c for c in path if c.sheet == first.sheet and (c.top == first.top) == is_upright)
    takes_more = any(c not in read.values() and not graph.references(c) for c in in_row)
    if takes_more or any(read[key] not in path for key in ("amount", "collateral") if key in read):
        return "its formula does not take just the columns that were understood"
    return ""
