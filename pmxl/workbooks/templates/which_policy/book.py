"""The sheets in their order, and the About sheet."""

from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.templates.record_parts.events import events_sheet
from pmxl.workbooks.templates.which_policy.answer import write_answer
from pmxl.workbooks.templates.which_policy.chart import cost_chart
from pmxl.workbooks.templates.which_policy.life import write_life
from pmxl.workbooks.templates.which_policy.policies import write_policies
from pmxl.workbooks.templates.which_policy.questions import BELOW, WIDTHS, write_questions


def build() -> Book:
    book = Book("Which policy")
    answer = book.sheet(
        "Answer",
        "Which way to maintain this part costs least?",
        "Answer for your part, over the example's answers. Select a cell to see what its question means.",
        widths=WIDTHS,
        one_page=True,
    )
    lives = book.sheet(
        "Lives",
        "Lives, if you have them",
        "For a part that a repair renews. They replace your estimate of its life.",
        widths=(15, 14, 19, 2, 60),
        landscape=False,
    )
    patches = events_sheet(
        book,
        "Patches",
        "Failures of machines that are patched",
        "Optional, for machines that a repair only patches. They replace your estimate of the life.",
    )
    _about(book)
    subtitle = "The life in use, each policy at its best, and the charts' curves. Nothing here is an input."
    workings = book.sheet("Workings", "Workings", subtitle, widths=(26, *[14] * 7), hidden=True)
    write_questions(answer)
    write_life(lives, patches, workings)
    policies = write_policies(workings)
    write_answer(answer, policies)
    answer.goto(f"B{BELOW}")
    answer.charts(cost_chart(workings, policies))
    return book


def _about(book: Book) -> None:
    book.about(
        "Sets the ways to maintain one part side by side, each at its best interval, and names the cheapest: "
        "run to failure, replacement by age or on fixed dates, inspection, overhaul, or tests for a hidden "
        "failure. The example is a made-up pump bearing.",
        steps=[
            "On Answer, say how the part fails and what a repair does. A question that does not apply to "
            "your part then says so, and you can skip it.",
            "Estimate its life. If you have records, paste them on Lives, or on Patches if repairs only "
            "patch: they then replace the estimate.",
            "Type the costs, with lost production in them, and read what to do at the top.",
        ],
        source="The intervals and costs are those of PM_POLICIES, PM_INSPECTION and PM_FAILURE_FINDING. "
        "Records are fitted by LIFE_FIT and PM_TREND.",
        notes=[
            "Costs are long-run averages for one unit, and jobs take no time. The life is taken as known. "
            "For PM by age, the Start here template also says how sure its advice is.",
            "The life is the time to failure with no PM, the warning included. For inspection, the time to "
            "a defect is Weibull with the life's shape, and a mean that is shorter by the warning.",
            "Parts that were replaced because a look found a defect were about to fail. Enter them on Lives "
            "as failures, with the rest of the warning added, or the life looks too long.",
            "A hidden failure is found only by a test, which renews a unit that it finds failed. The answer "
            "is for one unit on its own, and shows no conformity with any safety standard. No saving "
            "overrides a legal limit.",
        ],
    )
