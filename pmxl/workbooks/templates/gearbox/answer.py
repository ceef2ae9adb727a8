"""The first sheet: what to do, the inputs beside the model's states, and what each policy costs."""

from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.diagram import FAILED, WORN, Move, State, draw_states
from pmxl.workbooks.kit.inputs import Input, one_of
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import PERCENT, RED, THREE_DECIMALS, WHOLE
from pmxl.workbooks.kit.syntax import three_digits
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.units import NO_UNIT, currency, time_unit
from pmxl.workbooks.kit.words import RATE, UNIT, UNITS, amount, first_of, is_message, live, message, only_if
from pmxl.workbooks.templates.gearbox.workings import OWN, POLICIES, write_curve, write_inputs
from pmxl.workbooks.templates.record_parts.holding import NO_VERDICT

WIDTHS = (32, 11, 25, 1, 32, 12, 13, 42)
_TOP, _BELOW = 6, 19


def write_answer(sheet: Sheet, workings: Sheet) -> None:
    sheet.goto(f"B{_TOP}")
    sheet.heading("Your unit", gap=False)
    sheet.input(time_unit("years", "of all times"))
    sheet.input(currency("EUR"))
    write_inputs(sheet, workings, OWN)
    hint = "Yes if each successful repair, after a failure too, restarts the time to the next visit."
    sheet.input(
        Input("A repair defers the next visit", "No", rule=one_of("No", "Yes"), name="Defer", hint=hint)
    )
    _write_headline(sheet)
    _draw_states(sheet)
    with sheet.unless("Problem"):
        _write_results(sheet)
        _write_comparison(sheet, workings)


def _best(label: str) -> str:
    return f'=PM_GET(CBM_POLICY({OWN.block},Defer),"{label}")'


def _write_headline(sheet: Sheet) -> None:
    policy, cautions = (sheet.step(label, _best(label)) for label in ("Policy", "Cautions"))
    needed = (("Time_to_defect", "from new to a defect"), ("Warning_time", "from defect to failure"))
    unread = only_if('AND(Log_unused="",Log_unfit<>"")', " Or mend your log: From a log says how.")
    problem = first_of(
        NO_UNIT,
        *(
            (f"SUM({OWN.item(key)}_in_use)<=0", f"Type the mean time {words}, as a number above 0.{unread}")
            for key, words in needed
        ),
        (is_message(policy), f"Check your {message(policy)}"),
    )
    sheet.step("What is wrong with the inputs", problem, name="Problem")
    saving = sheet.step("The saving, rounded", f"={three_digits('Saving_rate')}")
    worth = only_if(f"SUM({saving})>0", f" That saves {amount(saving)} per {UNIT} against no PM.")
    sheet.goto("B4")
    headline = first_of(
        ('Problem<>""', f"No answer yet. {live('Problem')}"),
        otherwise=live("Log_doubt") + live(policy) + worth,
    )
    sheet.colour(
        sheet.note(headline, role="answer", lines=3, name="Headline"),
        dict.fromkeys(("No answer", NO_VERDICT), RED),
    )
    of_rates = "the rates and the visit interval are in the same unit, and that the rates are not mean times"
    in_times = live(f'SUBSTITUTE({cautions},"{of_rates}","all times are in "&Time_unit)')
    sheet.note(only_if('Problem=""', live("Log_remark") + in_times), role="caution", name="Caution")


def _draw_states(sheet: Sheet) -> None:
    sheet.goto(f"I{_TOP}")
    sheet.heading("The model's states", gap=False)
    states = {
        "new": State("As new", 0.17, 0.2),
        "defect": State("Defective", 0.83, 0.2, WORN),
        "failed": State("Failed", 0.5, 0.82, FAILED),
    }
    moves = [
        Move("new", "defect", "defect", "below"),
        Move("defect", "new", "PM cures"),
        Move("defect", "failed", "fails", "right"),
        Move("failed", "new", "replaced", "left"),
    ]
    draw_states(sheet, states, moves, width=296, height=194, box=80)


def _write_results(sheet: Sheet) -> None:
    sheet.goto(f"F{_TOP}")
    sheet.heading("The best policy, for one unit", gap=False)
    sheet.result("Cost", _best("Cost rate"), RATE, WHOLE, name="Cost_rate", key=True)
    sheet.result("Saving against no PM", _best("Saving rate"), RATE, WHOLE, name="Saving_rate", key=True)
    sheet.result(
        "Threshold: time left to the visit", _best("Threshold"), UNITS, THREE_DECIMALS, name="Threshold"
    )
    for label in ("Failures", "Scheduled PMs", "Opportunistic PMs"):
        sheet.result(label, _best(label), f"per {UNIT}", THREE_DECIMALS)
    sheet.result("Cost if PM always worked", _best("With perfect PM"), RATE, WHOLE)
    sheet.result("Extra cost of imperfect PM", _best("Cost of imperfect PM"), "", PERCENT)
    for label, item in (("Simulated cost, as a check", "Mean"), ("Its standard error", "Standard error")):
        sheet.result(label, f'=PM_GET(CBM_SIMULATE({OWN.block},"optimal",0,Defer),"{item}")', RATE, WHOLE)


def _write_comparison(sheet: Sheet, workings: Sheet) -> None:
    sheet.goto(f"B{_BELOW}")
    sheet.heading("The policies compared", gap=False)
    costs = [f'=CBM_COST({OWN.block},"{option}",0,Defer)' for option in POLICIES.values()]
    policies = sheet.table(
        [Column("Policy", list(POLICIES), role="label"), Column(f"Cost ({RATE})", costs, WHOLE)]
    )
    sheet.gap()
    sheet.goto(f"B{sheet.row + 1}", span=2)
    sheet.note(
        "An opportunity is taken while more than the threshold is left until the next visit. So a threshold "
        "of 0 takes them all, and one equal to the visit interval takes none."
    )
    workings.heading("Answer: cost against threshold")
    curve = write_curve(workings, OWN, {"Cost": "Defer"})
    workings.gap()
    # If no PM pays there is no threshold, and the mark stands at the curve's end.
    at = f"=IF(ISNUMBER(Threshold),Threshold,{curve['Threshold'].cell(-1)})"
    cost = f'=CBM_COST({OWN.block},"both",[Threshold],Defer)'
    mark = workings.table([Column("Threshold", [at], THREE_DECIMALS), Column("Cost", [cost], WHOLE)])
    bars = [Series("Cost", policies["Policy"], policies["Cost"])]
    lines = [
        Series("Cost", curve["Threshold"], curve["Cost"]),
        Series("Best threshold", mark["Threshold"], mark["Cost"], "mark"),
    ]
    sheet.goto(f"D{_BELOW + 1}")
    title = "Cost against threshold, with PM at every visit"
    sheet.charts(
        Chart("The policies compared", Axis(""), OWN.cost_axis, bars, "column", width=440, height=280),
        Chart(title, OWN.threshold_axis, OWN.cost_axis, lines, width=450, height=280),
        indent=12,
    )
