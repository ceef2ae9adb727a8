"""Table 2, the four fits, and Figures 1 and 2."""

from pmxl.papers import engine as paper
from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import WHOLE
from pmxl.workbooks.kit.tables import Column, compared
from pmxl.workbooks.kit.words import UNITS
from pmxl.workbooks.templates.interval_parts.curves import HEIGHT, grid, or_no_fit, probability_plot, ranked
from pmxl.workbooks.templates.interval_parts.lines import AGREEMENT, line
from pmxl.workbooks.templates.interval_parts.lives import CAPACITY, LIFE_HEADERS, LIFE_NUMBERS

_FUNCTIONS = {"regression": "WEIBULL_MRR", "likelihood": "WEIBULL_MLE"}


def write_fits(sheet: Sheet, ranks: Sheet, workings: Sheet) -> None:
    labels = [f"{method.capitalize()}, {parameters} parameters" for method, parameters in paper.FITS]
    workings.heading("Fits")
    line(workings, "Method", LIFE_HEADERS, role="header")
    lives = {
        label: line(
            workings,
            label,
            unless("Unfit", f"={_FUNCTIONS[method]}(Failures,0,{parameters})"),
            LIFE_NUMBERS,
            width=3,
        )
        for label, (method, parameters) in zip(labels, paper.FITS, strict=True)
    }

    def failed(ages: str, life: Ref) -> str:
        return f"1-PM_NUMBER(WEIBULL_RELIABILITY({ages},{life}))"

    observed = ranks.table(
        [
            Column("Failure", ranked("Failures", "Failure", CAPACITY)),
            Column(f"Age ({UNITS})", ranked("Failures", "Time", CAPACITY), WHOLE),
            *compared(
                "F",
                paper.MEDIAN_RANKS,
                ranked("Failures", "Fraction failed", CAPACITY),
                "0.000000000",
                within=1e-9,
            ),
            *(
                Column(
                    label,
                    f'=IFERROR(({failed("[Age]", life)}-[F])^2,"")',
                    "0.00000",
                    group="Squared error",
                )
                for label, life in lives.items()
            ),
        ],
        rows=CAPACITY,
    )
    ranks.print_first(len(paper.FAILURES), observed.body)
    ranks.page.frozen_rows = observed.body.top

    sheet.heading("Section 3.1. Fits by rank regression and by likelihood")
    columns = [Column("Method", labels, role="label")]
    for index, (parameter, within) in enumerate(zip(LIFE_HEADERS, (0.01, 1, 1), strict=True)):
        printed = [(*life, None)[index] for life in paper.FITS.values()]
        ours = [or_no_fit(life.cell(0, index)) for life in lives.values()]
        columns += compared(parameter, printed, ours, LIFE_NUMBERS[index], within=within)
    errors = [f'=IF(COUNT({observed[label]})>0,SUM({observed[label]}),"")' for label in labels]
    sheet.table([*columns, Column("Sum of squared errors", errors, "0.0000")])
    sheet.note(AGREEMENT)

    workings.heading("Figure 1: fraction failed")
    curves = workings.table(
        [
            *grid("Age", "0", f"1.15*MAX({observed['Age']})", 40),
            *(
                Column(label, f'=IFERROR({failed("[Age]", life)},"")', "0.000")
                for label, life in lives.items()
            ),
        ]
    )
    age = Axis(f"Age ({UNITS})", low=0)
    fitted = [Series(label, curves["Age"], curves[label], colour=n) for n, label in enumerate(labels, 1)]
    squared = [Series(label, observed["Age"], observed[label], colour=n) for n, label in enumerate(labels, 1)]
    points = Series("Observed", observed["Age"], observed["F"], "points", colour=0)
    sheet.charts(
        Chart(
            "Figure 1. Observed and fitted distributions",
            age,
            Axis("Fraction failed", "0%", low=0, high=1),
            [points, *fitted],
            width=515,
            height=340,
        ),
        Chart(
            "Figure 2. Squared error of each fit",
            age,
            Axis("Squared error in F", low=0),
            squared,
            width=515,
            height=340,
        ),
    )
    sheet.charts(_probability_plot(workings))


def _probability_plot(workings: Sheet) -> Chart:
    workings.heading("The points of the probability plot")
    columns = [
        Column(key, unless("Unfit", ranked("Failures", key, CAPACITY))) for key in ("ln(time)", HEIGHT)
    ]
    x, y = workings.table(columns, rows=CAPACITY).columns.values()
    return probability_plot(workings, "Probability plot", (x, y), {"The life in use": "Life"}, width=1042)
