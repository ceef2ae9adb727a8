import math

import numpy as np
import pytest

from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.inputs import ANY_NUMBER, Field
from pmxl.workbooks.kit.live_paper import LivePaper
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.weibull_paper import Paper


def sample(seed):
    """Failures of any scale and spread, among up to a thousand times as many survivors."""
    random = np.random.default_rng(seed)
    count = int(random.integers(2, 30))
    ages = 10 ** random.uniform(-2, 6) * np.sort(random.weibull(10 ** random.uniform(-0.5, 1.5), count))
    fractions = (np.arange(count) + 0.7) / (count * random.choice([1, 1, 5, 1000]) + 0.4)
    return ages, np.log(-np.log1p(-fractions))


def test_the_scale_is_the_one_that_engineers_know_and_each_line_stands_at_its_label():
    paper = Paper.around([120, 900], [-2.0, 0.5])
    assert [line.label for line in paper.across()] == ["1%", "5%", "10%", "50%", "90%", "99%"]
    assert [line.label for line in paper.upright()] == ["100", "150", "200", "300", "500", "700", "1,000"]
    # By hand: ln(-ln(1 - F)) is -4.6001 at 1%, -0.3665 at 50% and 1.5272 at 99%.
    assert paper.across()[3].y[0] == pytest.approx((4.6001 - 0.3665) / (4.6001 + 1.5272), abs=1e-4)
    assert paper.upright()[3].x[0] == pytest.approx((math.log(2.5) / math.log(7.5) + 0.12) / 1.24)


@pytest.mark.parametrize("seed", range(40))
def test_the_points_fill_the_paper_and_have_ages_to_be_read_by(seed):
    ages, heights = sample(seed)
    paper = Paper.around(ages, heights)
    x, y = paper.points(ages, heights)
    assert min(x.min(), y.min()) >= 0
    assert max(x.max(), y.max()) <= 1
    assert np.ptp(x) > 0.8 or ages.max() < 1.2 * ages.min()
    assert len(paper.upright()) >= 3


def test_the_formulas_draw_what_the_report_draws():
    book = Book("Paper")
    fields = [Field("x", ANY_NUMBER), Field("y", ANY_NUMBER)]
    points = book.sheet("Data", "Data").input_list("Points", fields, [[1, -1]], capacity=30).body
    sheet = book.sheet("Paper", "Paper")
    live = LivePaper(sheet, points.column(0), points.column(1))
    ages = f"=EXP(AVERAGE({points.column(0)}))*(-LN(1-{live.fractions}))^0.5"
    fit = live.curve("Fit", sheet.table([Column("Age", ages)], rows=live.fractions.height)["Age"])
    *gridlines, failures, _ = live.chart("Plot", "Age", [fit], width=500, height=300).series
    for seed in range(40):
        ages, heights = sample(seed)
        calculation = book.calculate({"Points": np.column_stack([np.log(ages), heights]).tolist()})

        def drawn(series, grid=calculation.grid):
            x, y = ([cell for row in grid(area) for cell in row] for area in (series.x, series.y))
            return np.array([pair for pair in zip(x, y, strict=True) if "" not in pair]).reshape(-1, 2).T

        paper = Paper.around(ages, heights)
        labelled = [(calculation.grid(line.name)[0][0], drawn(line)) for line in gridlines]
        assert [(label, pytest.approx(ends, abs=1e-8)) for label, ends in labelled if label != " "] == [
            (line.label, np.array([line.x, line.y])) for line in paper.across() + paper.upright()
        ]
        assert drawn(failures)[:, : ages.size] == pytest.approx(
            np.array(paper.points(ages, heights)), abs=1e-8
        )
        line = np.exp(np.log(ages).mean()) * np.sqrt(-np.log1p(-paper.curve_fractions()))
        assert drawn(fit) == pytest.approx(np.array(paper.curve(line)), abs=1e-8)
