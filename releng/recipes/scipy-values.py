#!/usr/bin/python3
"""Writes what SciPy and statsmodels make of some seeded data to tests/formats/scipy.json, for the tests to match."""
import json
import pathlib

import numpy as np
from scipy import cluster, interpolate, optimize, signal, stats
from statsmodels.stats import meta_analysis, multitest, nonparametric, proportion, weightstats

random = np.random.default_rng(1)
values = np.round(np.cumsum(random.normal(0.25, 0.5, 25)), 4)
times = np.round(np.cumsum(random.uniform(0.02, 0.1, 25)), 4)
at = np.linspace(times[0], times[-1], 40)
spline = interpolate.CubicSpline(times, values)
control, mutant = [0.21, 0.18, 0.25, 0.2, 0.23], [0.12, 0.19, 0.09]


def normal(mean, count, decimals=4):
    return np.round(random.normal(mean, 1, count), decimals)


def two_samples(own, other):
    means = weightstats.CompareMeans.from_data(own, other)
    g, variance = meta_analysis.effectsize_smd(
        own.mean(), own.std(ddof=1), len(own), other.mean(), other.std(ddof=1), len(other))
    ranks = nonparametric.rank_compare_2indep(own, other)
    return {
        "own": own, "control": other,
        "welch": [stats.ttest_ind(own, other, equal_var=False).pvalue, *means.tconfint_diff(usevar="unequal")],
        "student": [stats.ttest_ind(own, other).pvalue, *means.tconfint_diff(usevar="pooled")],
        "rank": stats.mannwhitneyu(own, other).pvalue,
        "hedges": [g, *stats.norm.interval(0.95, g, variance ** 0.5)],
        "cliff": np.clip(2 * np.array([ranks.prob1, *ranks.conf_int()]) - 1, -1, 1),
        "mean": weightstats.DescrStatsW(own).tconfint_mean(),
    }


def permutation(own, other, kind):
    def difference(first, second):
        return np.mean(first) - np.mean(second)
    p = stats.permutation_test((own, other), difference, permutation_type=kind, n_resamples=np.inf).pvalue
    return {"own": own, "control": other, "p": p}


def logistic(dose, start, end, log_ec50, hill):
    return start + (end - start) * dose ** hill / (dose ** hill + np.exp(log_ec50 * hill))


groups = [normal(mean, 6, 1) for mean in (0, 0.5, 1.5)]
p_values = np.round(random.uniform(0, 1, 20) ** 4, 6)
doses = np.repeat([0, 0.1, 0.3, 1, 3, 10, 30], 3)
responses = np.round(logistic(doses, 100, 10, np.log(1.5), 1.3) + random.normal(0, 5, len(doses)), 3)
fitted, covariance = optimize.curve_fit(logistic, doses, responses, (100, 10, 0, 1), xtol=1e-14, ftol=1e-14)
points = np.round(random.normal(0, 1, (12, 3)), 4)

found = {
    "spline": {"times": times, "values": values, "at": at, "value": spline(at), "slope": spline(at, 1)},
    "smoothed": {str(window): signal.savgol_filter(values, window, 3) for window in (5, 9, 21)},
    "welch": {"control": control, "mutant": mutant, "p": stats.ttest_ind(mutant, control, equal_var=False).pvalue},
    # Small samples have an exact rank test, and large or tied ones an asymptotic one.
    "samples": [two_samples(normal(0.8, own, decimals), normal(0, other, decimals))
                for own, other, decimals in [(4, 5, 4), (7, 30, 4), (25, 18, 4), (8, 9, 0)]],
    "permuted": permutation(normal(1, 5), normal(0, 6), "independent"),
    "paired": permutation(normal(1, 8), normal(0, 8), "samples"),
    "one_way": {"groups": groups, "p": [stats.f_oneway(*groups).pvalue, stats.kruskal(*groups).pvalue]},
    "corrected": {"p": p_values, **{name: multitest.multipletests(p_values, method=method)[1]
                                    for name, method in [("by", "fdr_by"), ("bh", "fdr_bh"), ("holm", "holm")]}},
    "wilson_3_of_11": proportion.proportion_confint(3, 11, method="wilson"),
    "curve": {"doses": doses, "responses": responses, "hill": fitted[3], "ec50": np.exp(
        [fitted[2], *stats.t.interval(0.95, len(doses) - 4, fitted[2], covariance[2, 2] ** 0.5)])},
    "clusters": {"points": points, "heights": cluster.hierarchy.linkage(points, "average")[:, 2]},
}
target = pathlib.Path(__file__).parents[2] / "tests/formats/scipy.json"
target.write_text(json.dumps(found, default=np.ndarray.tolist) + "\n")
