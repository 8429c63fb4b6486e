"""Pairs that come from a file with both sides, or from a fit."""

import numpy as np
from paraview import simple

from support import (Case, apply_matrix, bend, cloud, columns_of, fit, main, moved, multiblock,
                     output, polydata, produce, reopened, rigid, transformfit, warp)

PERSPECTIVE = np.array([[1, 0.1, 2], [-0.1, 1, 3], [0.2, 0.1, 1]])


class Pairs(Case):
    def setUp(self):
        super().setUp()
        self.source = self.random.uniform(-1, 1, (30, 2))
        self.target = moved(PERSPECTIVE, self.source) + self.random.normal(0, 0.002, (30, 2))

    def assertSameTable(self, comparison, expected, tolerance=1e-8):
        table, other = columns_of(output(comparison)), columns_of(output(expected))
        self.assertEqual(table["Model"], other["Model"])
        for name in ("RMSE", "LeaveOneOutRMSE"):
            self.assertNear(table[name], other[name], tolerance)

    def compare(self, rows=slice(None), **properties):
        return simple.CompareTransformations(Input=cloud(self.source[rows]),
                                             Target=cloud(self.target[rows]), **properties)


class TwoSides(Pairs):
    def reader(self, **properties):
        rows = "".join(",".join(map(str, row)) + "\n" for row in np.c_[self.source, self.target])
        path = self.write("both.csv", "source_x,source_y,target_x,target_y\n" + rows)
        return simple.LandmarkReader(FileName=path, **properties)

    def test_one_file_as_both_inputs_means_its_two_sides(self):
        expected = transformfit.result(fit(self.source, self.target))["TransformationMatrix"]
        reader = self.reader()
        for target in (reader, self.reader()):
            result = self.assertClean(fit(reader, target))
            self.assertNear(result["TransformationMatrix"], expected)
            self.assertIn("target_x", result["Summary"])

    def test_a_fit_of_the_file_is_compared_with_its_target_side(self):
        reader = self.reader()
        table = columns_of(output(simple.CompareTransformations(
            Input=simple.FitTransformation(Input=reader), Target=reader)))
        self.assertEqual(table["Model"][0], "2D Projective")
        self.assertNear(table["RMSE"][0], columns_of(output(self.compare()))["RMSE"][0])

    def test_other_inputs_still_meet_the_source_side(self):
        reader = self.reader()
        shifted = apply_matrix(reader, rigid((0, 0, 1), 0, (5, 0, 0)))
        self.assertNear(self.assertClean(fit(shifted, reader))["Coefficients"], [-5, 0, 1, 0])
        swapped = self.assertClean(fit(self.reader(PointSet="Target"), reader))
        self.assertNear(swapped["RMSE"], transformfit.result(fit(self.target, self.source))["RMSE"])


class FitAsInput(Pairs):
    def test_any_fit_gives_its_pairs(self):
        for fitted in (fit(self.source, self.target, "Rigid"),
                       fit(self.source, self.target, "Projective"), warp(self.source, self.target),
                       reopened(fit(self.source, self.target), self.folder / "fit.vtp")):
            self.assertSameTable(simple.CompareTransformations(Input=fitted), self.compare())

    def test_blocks(self):
        def halves(points):
            return produce(multiblock(a=polydata(points[:10]), b=polydata(points[10:])))
        fitted = fit(halves(self.source), halves(self.target))
        self.assertSameTable(simple.CompareTransformations(Input=fitted), self.compare())

    def test_ids_weights_exclusions_and_partial_targets_carry_over(self):
        self.target[::4, 1] = np.nan
        ids = np.arange(100, 130)
        inputs = {"Input": cloud(self.source, id=ids, w=self.random.uniform(1, 5, 30)),
                  "Target": cloud(self.target[:1:-1], id=ids[:1:-1]), "WeightArray": "w",
                  "SourceIdArray": "id", "TargetIdArray": "id",
                  "MissingCoordinates": "Use The Rest"}
        fitted = simple.FitTransformation(ExcludedPairs=["105"], **inputs)
        self.assertSameTable(simple.CompareTransformations(Input=fitted, ExcludedPairs=["107"]),
                             simple.CompareTransformations(ExcludedPairs=["105", "107"], **inputs))

    def test_a_fit_without_its_pairs_says_what_to_connect(self):
        bare = fit(self.source, self.target, ComputeResiduals=0)
        self.assertFails(simple.CompareTransformations(Input=bare), "ComputeResiduals")
        self.assertFails(simple.CompareTransformations(Input=bare[1]), "moved output")
        self.assertFails(simple.CompareTransformations(Input=cloud(self.source)), "No Target")


class CompareOptions(Pairs):
    def test_robust_ranks_the_inliers(self):
        self.target[:6] += self.random.uniform(0.3, 1, (6, 2))
        for threshold in (0, 0.01):
            comparison = self.compare(Method="Robust", InlierThreshold=threshold)
            self.assertSameTable(comparison, self.compare(slice(6, None)))
            result = self.assertClean(comparison)
            self.assertIn("6 outliers", result["Summary"])
            self.assertNear(result["InlierThreshold"], 0.01, 0.004)
        self.assertFails(self.compare(Method="Robust", InlierThreshold=-1), "InlierThreshold")

    def test_noise_in_both_is_that_of_the_fit(self):
        self.target = 2 * self.source + self.random.normal(0, 0.2, (30, 2))
        noise = {"NoiseIn": "Both", "NoiseRatio": 0.5}
        table = columns_of(output(self.compare(**noise)))
        single = transformfit.result(fit(self.source, self.target, **noise))
        self.assertEqual(table["Model"][0], "2D Euclidean")
        self.assertNear(table["BIC"][0], single["BIC"])
        self.assertGreater(table["RMSE"][0], columns_of(output(self.compare()))["RMSE"][0])
        self.assertIn("NoiseIn", table["Status"][-1])


class Warnings(Pairs):
    def test_shuffled_points(self):
        shuffled = self.random.permutation(self.source)
        for fitted in (fit(self.source, shuffled), warp(self.source, shuffled)):
            self.assertWarns(fitted, "unrelated", "SourceIdArray", "RegisterPointClouds")
        self.assertClean(warp(self.source, bend(self.source)))

    def test_a_transposed_matrix(self):
        matrix = rigid((1, 2, 3), 20, (4, 5, 6))
        self.assertClean(simple.TransformationMatrix(Matrix=list(matrix.ravel())))
        self.assertWarns(simple.TransformationMatrix(Matrix=list(matrix.T.ravel())), "transposed")

    def test_print_self_shows_the_settings(self):
        text = str(fit(self.source, self.target, InlierThreshold=0.25, AllowMirror=1,
                       ExcludedPairs=["3", "4"]).GetClientSideObject())
        for line in ("InlierThreshold: 0.25", "AllowMirror: On", "ExcludedPairs: 3 4"):
            self.assertIn(line, text)


main()
