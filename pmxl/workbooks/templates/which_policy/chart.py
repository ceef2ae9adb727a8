"""The chart: what each policy costs at other intervals than its best."""

from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet, Table
from pmxl.workbooks.kit.style import BEST_COLOUR
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.units import PERIOD
from pmxl.workbooks.kit.words import MONEY, UNITS, live, only_if
from pmxl.workbooks.templates.which_policy.policies import LOOKING, MAIN, NOTHING, ON_DATES, inspected, tested
from pmxl.workbooks.templates.which_policy.questions import HIDDEN, PATCHED, PRICED

_SIDE, _REACH = 10, 4
"""A curve has so many points on each side of its best interval, and reaches this factor."""
_CEILING, _DWARFED = 1.4, 8
"""Costs are drawn up to the first factor over no PM, and no PM up to the second over the best."""
_BY_LIMIT = f"AND({HIDDEN},NOT({PRICED}))"
"""The chart then shows the time failed against the limit, since less testing is always cheaper."""


def cost_chart(sheet: Sheet, policies: Table) -> Chart:
    """A series with nothing to draw is one point under the mark, as an empty one would be an error."""
    at = "[Interval]"

    def cost(result: str) -> str:
        return f'PM_GET({result},"Cost rate")*Period_length'

    test = f'IF({PRICED},{cost(tested(at))},100*PM_GET({tested(at)},"Unavailability"))'
    main = f"IF({PATCHED},{cost(f'PM_OVERHAUL(Life,Costs,{at})')},-PM_RATE({at},Life,Costs)*Period_length)"
    sheet.heading("The chart on Answer")
    level, y, x = (
        sheet.result(label, f'=IF(Problem="",{formula},1)')
        for label, formula in (
            ("The dashed line", f"IF({_BY_LIMIT},100*Allowed,SUM(No_PM_rate)*Period_length)"),
            ("The mark's height", f"IF({_BY_LIMIT},100*Allowed,Best_rate*Period_length)"),
            ("Its place", f"IF(ISNUMBER(Best_interval),Best_interval,{_REACH}*Mean_life)"),
        )
    )
    series, grids = [], []
    for policy, unused, usual, formula, colour in (
        (MAIN, "", "Mean_life", f"IF({HIDDEN},{test},{main})", 0),
        (ON_DATES, "Replace on dates", "Mean_life", cost(f"PM_BLOCK(Life,Costs,{at})"), 7),
        (LOOKING, "Inspect", "Warning_time", cost(inspected(at)), 6),
    ):
        name, best = (policies[key].cell(policy) for key in ("Policy", "Interval"))
        curve = _curve(sheet, best, usual, formula, level, (x, y))
        words = only_if(f'{name}=""', f"{unused} (not in use)", live(name))
        series.append(Series(words, curve["Across"], curve["Up"], colour=colour))
        grids.append(str(curve["Across"]))
    drawn = f"AND({level}>0,{level}<={_DWARFED}*{y})"
    ends = [f"=IF({drawn},{end}({','.join(grids)}),{x})" for end in ("MIN", "MAX")]
    line = sheet.table([Column("Across", ends), Column("Up", [f"=IF({drawn},{level},{y})"] * 2)])
    nothing = live(policies["Policy"].cell(NOTHING)) + only_if(drawn, "", " (off the chart)")
    series += [
        Series(only_if(_BY_LIMIT, "Your limit", nothing), line["Across"], line["Up"], "dashed", colour=4),
        Series("Best", x, y, "mark", colour=BEST_COLOUR),
    ]
    title = only_if(
        _BY_LIMIT, "Time failed against the test interval", "What each policy costs at each interval"
    )
    up = only_if(_BY_LIMIT, "% of the time", f"{MONEY} {PERIOD}, one unit")
    axes = Axis(f"Interval ({UNITS})", log=True), Axis(up, low=0)
    return Chart(
        title + only_if('Problem<>""', " (none until there is an answer)"),
        *axes,
        series,
        width=1250,
        height=340,
    )


def _curve(sheet: Sheet, best: Ref, usual: str, cost: str, level: Ref, mark: tuple[Ref, Ref]) -> Table:
    """`best` is blank if the policy does not apply. If it does not pay, the curve is about `usual`."""
    middle = f"IF(ISNUMBER({best}),{best},{usual})"
    steps = range(-_SIDE, _SIDE + 1)
    intervals = [f'=IF({best}="","",{middle}*{_REACH}^({step}/{_SIDE}))' for step in steps]
    costs = Ref(sheet.page.name, sheet.row + 1, sheet.column + 1, len(steps))
    low = f"OR({level}=0,{_BY_LIMIT},[Cost]<={_CEILING}*MAX({level},{mark[1]},MIN({costs})))"
    return sheet.table(
        [
            Column("Interval", intervals),
            Column("Cost", [f'=IF({best}="","",IFERROR({cost},""))'] * len(steps)),
            Column("Across", [f'=IF({best}="",{mark[0]},[Interval])'] * len(steps)),
            Column("Up", [f'=IF({best}="",{mark[1]},IF({low},[Cost],""))'] * len(steps)),
        ]
    )
