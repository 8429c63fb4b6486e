"""CompareTransformations and Transformation = Automatic."""

import numpy as np
from paraview import simple

from support import Case, cloud, columns_of, fit, main, moved, output, point_array, rigid


def compare(source, target, **properties):
    return simple.CompareTransformations(Input=cloud(source), Target=cloud(target), **properties)


class Compare(Case):
    def test_rows_agree_with_single_fits(self):
        source = self.random.normal(size=(25, 3))
        target = moved(rigid((0, 1, 0), 30, (1, 2, 3), 1.5), source)
        target += self.random.normal(0, 0.02, target.shape)
        for criterion, column in (("BIC", "BIC"), ("AIC", "AIC"),
                                  ("Leave One Out", "LeaveOneOutRMSE")):
            comparison = compare(source, target, Criterion=criterion)
            table = columns_of(output(comparison))
            self.assertEqual(len(table["Model"]), 11)
            self.assertEqual(list(table[column]), sorted(table[column]))
            self.assertEqual(self.assertClean(comparison)["BestModel"], table["Model"][0])
        for row, model in enumerate(table["Model"]):
            _, transformation, axis = (model.split() + ["Any"])[:3]
            single = output(fit(source, target, transformation, RotationAxis=axis, CrossValidate=1))
            for name in ("RMSE", "AdjustedRSquared", "BIC", "LeaveOneOutRMSE"):
                self.assertNear(table[name][row], single.GetFieldData().GetArray(name).GetValue(0))

        rows = {model: row for row, model in enumerate(table["Model"])}
        self.assertEqual(table["ComparedWith"][rows["3D Euclidean"]], "3D Euclidean Y")
        self.assertEqual(table["ComparedWith"][rows["3D Rigid"]], "3D Rigid Y")
        self.assertEqual(table["ComparedWith"][rows["3D Translation"]], "")
        simpler, richer = (table["RMSE"][rows[m]] ** 2 for m in ("3D Euclidean Y", "3D Euclidean"))
        statistic = (simpler - richer) / 2 / (richer / 68)
        self.assertNear(table["FStatistic"][rows["3D Euclidean"]], statistic)
        # With two extra parameters the F distribution has a closed form.
        self.assertNear(table["PValue"][rows["3D Euclidean"]], (1 + 2 * statistic / 68) ** -34)
        self.assertEqual(self.assertClean(fit(source, target, "Automatic"))["Model"],
                         "3D Euclidean Y")

    def test_an_unsupported_model_gets_its_reason(self):
        source = np.array([(0, 0), (1, 0), (3, 0.)])
        table = columns_of(output(compare(source, source + 1)))
        self.assertEqual(table["Model"][0], "2D Translation")
        self.assertEqual(table["Status"][:3], ["OK"] * 3)
        self.assertIn("collinear", table["Status"][3])
        self.assertIn("at least 4", table["Status"][4])
        self.assertTrue(np.isnan(table["RMSE"][3:]).all())
        self.assertFails(compare(source * np.nan, source), "Too few pairs")

    def test_among_exact_fits_the_simplest_wins(self):
        source = self.random.normal(size=(30, 3))
        for dtype, offset in ((float, 0), (float, 5e6), (np.float32, 0)):
            target = cloud(moved(rigid((0, 0, 1), 25, (1, 2, 3)), source) + offset, dtype)
            result = self.assertClean(fit(cloud(source + offset, dtype), target, "Automatic"))
            self.assertEqual(result["Model"], "3D Rigid Z")

    def test_a_model_without_a_pair_to_spare_does_not_win(self):
        source = np.array([(0, 0), (9, 0), (9, 9), (0, 9.)])
        target = source + self.random.normal(0, 0.1, source.shape)
        self.assertEqual(columns_of(output(compare(source, target)))["Model"][-1], "2D Projective")

    def test_automatic_and_robust(self):
        source = self.random.uniform(0, 10, (80, 2))
        target = source @ [[1, 0.3], [0, 2]] + self.random.normal(0, 0.02, source.shape)
        target[:25] = self.random.uniform(0, 20, (25, 2))
        filtered = fit(source, target, "Automatic", Method="Robust")
        self.assertEqual(self.assertClean(filtered)["Model"], "2D Affine")
        self.assertEqual(list(point_array(filtered, "UsedInFit")), [0] * 25 + [1] * 55)


main()
