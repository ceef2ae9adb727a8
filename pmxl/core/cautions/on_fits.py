"""The sentences of the cautions on a fit, by code."""

QUALIFIES = {
    "no_estimate": "{reason:sentence}",
    "few_failures": "With only {failures:failures} the {parameter} is very uncertain.",
    "few_failures_for_location": "A location from fewer than {needed} failures is very uncertain.",
    "evenly_spaced": (
        "The failure ages are evenly spaced. If they were made from a count, the shape is an assumption, not "
        "evidence of wear, and the bounds mean nothing: try other shapes."
    ),
    "poor_fit": (
        "One Weibull life may not describe these data. Look for mixed failure modes, or an age below which "
        "nothing fails, on the probability plot."
    ),
    "only_lower_bounds": (
        "With no failures there is no estimate, only lower bounds. They are one-sided at {percent:g}%, and "
        "hold only if the shape is {shape:g}."
    ),
    "fixed_shape": "The shape is fixed at {shape:g}: the bounds leave out any doubt about it.",
    "falling_rate": "The failure rate falls with age, so replacing a working unit makes things worse.",
    "bounds_include_1": "The data do not show wear-out: the shape's bounds include 1.",
    "steep_shape": (
        "A shape above {limit:g} is rare. Check that these are ages at failure, not dates, meter readings or "
        "planned replacements."
    ),
    "methods_disagree": "Regression and likelihood disagree on the shape: look at the probability plot.",
    "rival_lives": (
        "Others fit about as well ({names}): LIFE_COMPARE shows whether the interval depends on the choice."
    ),
    "parts_inferred": "The two parts are inferred from the ages alone: check them against the failed parts.",
    "lone_failure_modes": "A mode with one failure is taken to strike at random, with shape 1: {names}.",
    "modes_missing": "The mode is not named for {failures:failures}, which may be of any of these.",
    "scale_extrapolated": (
        "The scale lies beyond the oldest life ({oldest:.6g}), so it and the mean life are extrapolated."
    ),
    "b10_extrapolated": "No unit was watched below age {youngest:.6g}, so the B10 life is extrapolated.",
    "unwatched_ages": (
        "No unit was watched between ages {start:.6g} and {end:.6g}, so the curve assumes that none fails "
        "there."
    ),
    "curve_ends_early": (
        "Every unit watched at age {age:.6g} failed, so the curve is 0 from there, although units that "
        "entered later ran on."
    ),
}
