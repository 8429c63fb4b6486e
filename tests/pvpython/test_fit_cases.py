"""Small inputs that other tools get wrong, and input that allows no fit."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPolyData

import transformfit
from support import (Case, apply_matrix, cloud, columns_of, fit, main, moved, output, point_array,
                     points_of, produce, rigid)

SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], float)
CORNER = np.array([(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)], float)


class KnownAnswers(Case):
    def test_no_mirror_at_low_rank(self):
        result = self.assertWarns(
            fit(np.eye(3), [(1, 0, 0), (0, 1, 0), (1, 0, 0)], "Rigid"), "not unique")
        self.assertNear(np.linalg.det(result["TransformationMatrix"]), 1)
        self.assertNear(result["RMSE"], 0.584218, 1e-6)

    def test_mirrored_data(self):
        source = SQUARE * (2, 1)
        result = self.assertWarns(fit(source, source * (-1, 1)), "mirror")
        self.assertNear([result[name] for name in ("Scale", "RotationDegrees", "RMSE")],
                        [0.6, 180, 0.894427], 1e-6)
        self.assertWarns(fit(source, source * (-1, 1), "Affine"), "mirror")

    def test_zero_scale(self):
        self.assertFails(fit(SQUARE, SQUARE * (-1, 1)), "scale is 0", "mirror")

    def test_rigid_does_not_scale(self):
        result = self.assertClean(fit(CORNER, 2 * CORNER, "Rigid"))
        self.assertNear(result["TransformationMatrix"], rigid((0, 0, 1), 0, [0.25] * 3))
        self.assertNear(result["RMSE"], 0.75)

    def test_flat_data(self):
        source = [(10, 10, 10), (10, 10, 20), (10, 20, 10), (10, 20, 20)]
        target = [(-20, 20, 20), (-20, 20, 40), (20, 40, 20), (20, 40, 40)]
        self.assertFails(fit(source, target, "Affine"), "coplanar", "Euclidean")
        self.assertNear(self.assertClean(fit(source, target, "Rigid"))["RMSE"], 18.066356, 1e-6)
        self.assertNear(self.assertClean(fit(source, target))["Scale"], 3.236068, 1e-6)

    def test_axes_and_units_change_no_verdict(self):
        source = np.array([(0, 0, 0), (1, 0, 0), (0, 0, 1), (1, 0, 1), (2, 0, 3)], float)
        for unit in (1e-9, 1, 1e9):
            for turn in range(3):
                pair = [np.roll(p, turn, axis=1) * unit for p in (source, source + (1, 2, 3))]
                self.assertLess(self.assertClean(fit(*pair, "Rigid"))["RMSE"], 1e-14 * unit)
                self.assertFails(fit(*pair, "Affine"), "coplanar")

    def test_projective_minimum(self):
        source = np.array([(0, 0), (100, 0), (0, 100), (100, 100)], float)
        self.assertFails(fit(source[:3], source[:3] / 10, "Projective"), "at least 4")
        result = self.assertClean(fit(source, source / 10, "Projective"))
        self.assertNear(result["TransformationMatrix"], np.diag([0.1, 0.1, 1]), 1e-13)

    def test_true_minimum(self):
        for result in map(self.assertClean, (
                fit([(1, 2, 3)], [(2, 4, 6)], "Translation"), fit(SQUARE[:2], SQUARE[2:]))):
            self.assertNear(result["RMSE"], 0)
            for name in ("StandardErrors", "AdjustedRSquared", "AIC", "BIC", "PValue"):
                self.assertTrue(np.isnan(result[name]).all(), name)
        turn = rigid((0, 0, 1), 30, (1, 2, 3))
        result = self.assertClean(
            fit(CORNER[:2], moved(turn, CORNER[:2]), "Rigid", RotationAxis="Z"))
        self.assertNear(result["TransformationMatrix"], turn)

    def test_weights_are_not_squared(self):
        target = [(0, 0), (1, 0), (1, 1), (0, 2)]
        for unit in (1, 1e300):
            source = cloud(SQUARE, w=unit * np.array([1., 1, 1, 3]))
            result = self.assertClean(fit(source, target, "Rigid", WeightArray="w"))
            self.assertNear(result["RotationDegrees"], 15.255119, 1e-6)
            self.assertNear(result["Coefficients"][:2], (-0.163666, 0.611197), 1e-6)

    def test_threshold_is_not_squared(self):
        source = self.random.uniform(0, 10, (22, 2))
        target = source + (1, 2)
        target[-2:, 0] += (0.05, 0.5)
        for unit in (1, 1000):
            robust = fit(source * unit, target * unit, Method="Robust", InlierThreshold=0.1 * unit)
            self.assertEqual(list(point_array(robust, "UsedInFit")), [1] * 21 + [0])
            self.assertIn("inliers", transformfit.result(robust)["Summary"])

    def test_floats_come_out_in_double_precision(self):
        source = cloud([(0.008, 0.123, 0)], np.float32)
        shifted = apply_matrix(source, rigid((0, 0, 1), 0, (277000, 4414000, 0)))
        self.assertNear(points_of(shifted), [(277000.008, 4414000.123, 0)], 1e-8)

    def test_integers_are_not_truncated(self):
        for precision in ("Double", "Same As Input"):
            turned = apply_matrix(cloud([(0, 1, 0)], np.int32), rigid((1, 0, 0), 10),
                                  OutputPointsPrecision=precision)
            self.assertNear(points_of(turned), [(0, 0.984808, 0.173648)], 1e-6)

    def test_zero_last_entry(self):
        matrix = np.array([[1, 0, 1], [0, 1, 2], [1, 1, 0.]])
        source = self.random.uniform(1, 2, (8, 2))
        filtered = fit(source, moved(matrix, source), "Projective")
        result = self.assertWarns(filtered, "zero last entry")
        self.assertNear(result["TransformationMatrix"], matrix / 3)
        self.assertTrue(np.isnan(result["Coefficients"]).all())
        self.assertNear(points_of(filtered)[:, :2], moved(matrix, source))


class Outputs(Case):
    def test_residuals_and_table(self):
        source = self.random.normal(size=(12, 3))
        target = moved(rigid((1, 2, 3), 40, (1, 2, 3), 2), source)
        target += self.random.normal(0, 0.01, target.shape)
        filtered = fit(source, target, ConfidenceLevel=0.9)
        result = self.assertClean(filtered)
        residuals = target - moved(result["TransformationMatrix"], source)
        distances = np.linalg.norm(residuals, axis=1)
        self.assertNear(point_array(filtered, "Residual"), residuals)
        self.assertNear(point_array(filtered, "ResidualDistance"), distances)
        self.assertNear(result["MaximumResidual"], distances.max())
        self.assertNear(result["CentroidShift"], target.mean(0) - source.mean(0))
        self.assertNear(result["RotationAxis"], np.array([1, 2, 3]) / 14 ** 0.5, 0.01)

        table = columns_of(output(filtered, 1))
        self.assertEqual(table["Name"], result["CoefficientNames"] + ["Scale", "RotationDegrees"])
        student_29_degrees = 1.699127
        self.assertNear((table["Upper"] - table["Estimate"]) / table["StandardError"],
                        student_29_degrees, 1e-6)
        self.assertEqual(transformfit.result(filtered[1])["RMSE"], result["RMSE"])

        filtered.ComputeResiduals = 0
        self.assertEqual(output(filtered).GetPointData().GetNumberOfArrays(), 0)
        self.assertEqual(transformfit.result(filtered)["RMSE"], result["RMSE"])

    def test_dimension(self):
        flat = np.c_[SQUARE, [5] * 4]
        for target, properties, model in (
                (flat, {}, "2D Euclidean"), (flat + (0, 0, 1), {}, "3D Euclidean"),
                (flat, {"RotationAxis": "Z"}, "3D Euclidean Z"),
                (flat, {"RotationAxis": "X", "Dimension": "2D"}, "2D Euclidean"),
                (flat, {"RotationAxis": "X", "transformation": "Affine"}, "2D Affine")):
            self.assertEqual(self.assertClean(fit(flat, target, **properties))["Model"], model)

    def test_2d_leaves_z(self):
        source = self.random.uniform(0, 1, (9, 3))
        matrix = np.array([[1, 0.2, 3], [0, 2, 1], [0.1, 0.2, 1]])
        filtered = fit(source, moved(matrix, source[:, :2]), "Projective", Dimension="2D")
        self.assertNear(points_of(filtered), np.c_[moved(matrix, source[:, :2]), source[:, 2]])
        self.assertNear(point_array(filtered, "Residual"), 0)

    def test_missing_pairs_are_left_out(self):
        source = self.random.normal(size=(8, 3))
        target = source + 1
        source[1, 0], target[2, 2] = np.nan, np.inf
        filtered = fit(source, target, "Affine")
        self.assertEqual(self.assertWarns(filtered, "2 pairs", "NaN")["NumberOfPairs"], 6)
        self.assertEqual(list(point_array(filtered, "UsedInFit")), [1, 0, 0, 1, 1, 1, 1, 1])
        self.assertNear(points_of(filtered)[2], source[2] + 1)
        self.assertTrue(np.isnan(point_array(filtered, "Residual")[1:3]).all())

    def test_chain_replaces_earlier_results(self):
        source = self.random.normal(size=(9, 3))
        first = fit(cloud(source, mine=np.arange(9.)), 2 * source, CrossValidate=1, Method="Robust")
        applied = simple.ApplyTransformation(Input=first, Fit=first, Invert=1)
        self.assertNear(points_of(applied), source)
        self.assertNotIn("RMSE", transformfit.result(applied))
        for before in (first, applied):
            second = fit(before, 3 * source, "Affine", ComputeResiduals=0)
            self.assertFalse(
                {"Scale", "LeaveOneOutRMSE", "InlierThreshold"} & self.assertClean(second).keys())
            self.assertEqual(second.PointData.keys(), ["mine"])
        self.assertIn("Scale", transformfit.result(first))


class BadInput(Case):
    def test_counts(self):
        self.assertFails(fit(SQUARE, SQUARE[:3]), "has 4 points", "has 3", "RegisterPointClouds",
                         "SourceIdArray")
        self.assertFails(fit(produce(vtkPolyData()), SQUARE), "Input has no points")
        self.assertFails(fit(SQUARE, produce(vtkPolyData())), "Target has no points")
        self.assertFails(fit(SQUARE * np.nan, SQUARE), "Too few pairs")

    def test_a_forgotten_second_input(self):
        self.assertFails(simple.FitTransformation(Input=cloud(SQUARE)), "No Target is connected")
        self.assertFails(simple.ApplyTransformation(Input=cloud(SQUARE)), "No Fit is connected")

    def test_layouts(self):
        line = np.outer(np.arange(6), (1, 2, 3))
        self.assertFails(fit(np.ones((6, 3)), line), "Input", "coincident")
        self.assertFails(fit(CORNER, np.ones((4, 3)), "Rigid"), "Target", "coincident")
        self.assertFails(fit(line, line, "Rigid"), "collinear")
        self.assertFails(fit(line[:, :2], line[:, :2], "Affine"), "collinear")
        self.assertFails(fit(line * (0, 0, 1), line, RotationAxis="Z"), "along the Z axis")
        three_in_line = [(0, 0), (1, 1), (2, 2), (0, 1)]
        self.assertFails(fit(three_in_line, SQUARE, "Projective"), "Input", "collinear")
        self.assertFails(fit(SQUARE, three_in_line, "Projective"), "Target", "collinear")
        self.assertFails(fit(CORNER * 1e200, CORNER), "too large")

    def test_rounding_does_not_make_a_plane_solid(self):
        plane = moved(rigid((1, 2, 3), 50), np.c_[self.random.uniform(0, 1, (30, 2)), np.zeros(30)])
        self.assertFails(fit(cloud(plane + 1000, np.float32), plane, "Affine"), "coplanar")
        self.assertFails(fit(plane / 1000 + 5e6, plane, "Affine"), "coplanar")

    def test_nearly_degenerate(self):
        thin = self.random.normal(size=(20, 3)) * (1, 1, 1e-5)
        self.assertWarns(fit(thin, 2 * thin, "Affine"), "nearly degenerate")

    def test_properties(self):
        self.assertFails(fit(SQUARE, SQUARE, ConfidenceLevel=95), "ConfidenceLevel")
        self.assertFails(fit(SQUARE, SQUARE, Method="Robust", InlierThreshold=-1),
                         "InlierThreshold")
        self.assertClean(fit(SQUARE, SQUARE, InlierThreshold=-1))

    def test_correcting_the_input_recovers(self):
        filtered = fit(SQUARE, SQUARE + 1)
        self.assertClean(filtered)
        filtered.Target = cloud(SQUARE[:3])
        self.assertFails(filtered)
        self.assertEqual(output(filtered, 1).GetNumberOfRows(), 0)
        filtered.Target = cloud(SQUARE + 2)
        self.assertNear(points_of(filtered)[:, :2], SQUARE + 2)

    def test_a_failed_grid_reports_once(self):
        self.assertFails(fit(simple.Wavelet(), SQUARE), "9261")


main()
