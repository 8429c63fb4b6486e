"""DrawTransformations on generated pairs."""

import numpy as np
from paraview import simple
from scipy import stats

from support import (Case, apply_matrix, cloud, columns_of, fit, main, moved, output, reopened,
                     rigid, transformfit)


def draws_of(source, **properties):
    return columns_of(output(simple.DrawTransformations(Fit=source, **properties)))


class Draws(Case):
    def pairs(self, dimension, count, noise):
        source = self.random.uniform(0, 2, (count, dimension))
        target = source @ rigid((0, 0, 1), 179, scale=1.2)[:dimension, :dimension].T + 3
        return source, target + self.random.normal(0, noise, source.shape)

    def test_a_linear_model_has_a_multivariate_t(self):
        source, target = self.pairs(2, 5, 0.3)
        draws = draws_of(fit(source, target), Count=20000)
        x, y = source.T
        design = np.r_[np.c_[x ** 0, 0 * x, x, y], np.c_[0 * x, x ** 0, y, -x]]
        best, (error,), _, _ = np.linalg.lstsq(design, target.T.ravel(), rcond=None)
        offsets = np.c_[tuple(draws[name] for name in ("a1", "a2", "b1", "b2"))] - best
        statistic = np.sum((offsets @ design.T) ** 2, axis=1) / 4 / (error / 6)
        self.assertGreater(stats.kstest(statistic, stats.f(4, 6).cdf).pvalue, 0.01)
        self.assertGreater(stats.kstest(error / draws["NoiseLevel"] ** 2, stats.chi2(6).cdf).pvalue,
                           0.01)
        self.assertNear(draws["Scale"], np.hypot(draws["b1"], draws["b2"]))
        self.assertLess(np.std(draws["RotationDegrees"]), 30)  # No jump at the half turn.
        explained = draws["Scale"] ** 2 * source.var(axis=0).sum()
        self.assertNear(draws["BayesianRSquared"],
                        explained / (explained + 2 * draws["NoiseLevel"] ** 2))

    def test_rigid_draws_are_rigid_and_keep_their_locks(self):
        source, target = self.pairs(3, 8, 0.1)
        filter = fit(1.2 * source, target, "Rigid", Priors=["a3", "3", "0"], NoiseLevel=0.15)
        draws = draws_of(filter)
        blocks = np.c_[tuple(draws[f"b{i}"] for i in range(1, 10))].reshape(-1, 3, 3)
        self.assertNear(blocks @ blocks.transpose(0, 2, 1), [np.eye(3)] * 4000, 1e-13)
        self.assertNear(np.c_[draws["a3"], draws["Scale"], draws["NoiseLevel"]],
                        [[3, 1, 0.15]] * 4000, 1e-12)
        spread = [np.std(draws["Rotation" + axis]) for axis in "XYZ"]
        self.assertNear(spread / transformfit.result(filter)["EulerStandardErrors"], 1, 0.05)
        self.assertIn("approximation",
                      transformfit.result(simple.DrawTransformations(Fit=filter))["Summary"])

    def test_every_model_spreads_as_its_standard_errors(self):
        source, target = self.pairs(3, 300, 0.01)
        for family in ("Translation", "Euclidean", "Scaled Axes", "Affine", "Projective"):
            filter = fit(source, target, family)
            result, draws = transformfit.result(filter), draws_of(filter)
            spread = np.array([np.std(draws[name]) for name in result["CoefficientNames"]])
            self.assertNear(spread / result["StandardErrors"], 1, 0.06)
            if family != "Translation":
                self.assertNear(np.mean(draws["BayesianRSquared"]), result["RSquared"], 1e-5)

    def test_the_seed_decides_and_a_saved_fit_serves(self):
        filter = fit(*self.pairs(2, 9, 0.1), Priors=["Scale", "1.2", "0.01"])
        saved = reopened(filter, self.folder / "fit.vtp")
        first = draws_of(filter, Count=10)["a1"]
        self.assertNear(draws_of(saved, Count=10)["a1"], first, 0)
        self.assertFalse(np.isin(draws_of(filter, Count=10, RandomSeed=1)["a1"], first).any())

    def test_exact_pairs_give_one_map(self):
        source = self.random.uniform(0, 2, (5, 3))
        draws = draws_of(fit(source, moved(rigid((1, 2, 3), 40), source), "Rigid"), Count=5)
        self.assertNear(draws["RotationDegrees"], 40)

    def test_errors(self):
        source, target = self.pairs(2, 2, 0.1)
        self.assertFails(simple.DrawTransformations(Fit=fit(source, target)), "NoiseLevel")
        self.assertFails(simple.DrawTransformations(Fit=fit(source, target, "Rigid"), Count=0),
                         "Count is 0")
        self.assertFails(simple.DrawTransformations(Fit=apply_matrix(cloud(source), np.eye(4))),
                         "FitTransformation")


main()
