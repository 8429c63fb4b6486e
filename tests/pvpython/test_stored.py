"""What users keep: states, traces, matrix files and saved fits. The files are never regenerated."""

from pathlib import Path

import numpy as np
from paraview import simple, smstate, smtrace

import transformfit
from support import (Case, cloud, columns_of, filters_in_menu, main, moved, output,
                     point_array, points_of)

RELEASES = sorted((Path(__file__).parents[1] / "compatibility").iterdir())
# The pairs are a square, doubled and turned, with its sides off by 0.1.
MATRIX = np.array([[0, -2, 10], [2, 0, 20], [0, 0, 1]])
TARGETS = [(11.9, 17.9, 0), (11.9, 22.1, 0), (8.1, 22.1, 0), (8.1, 17.9, 0)]
# One shape, doubled and shifted for P1, and tripled and shifted for P2.
SHAPE = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 2, 0)])
GROUP_TARGETS = np.vstack([2 * SHAPE + (1, 0, 0), 3 * SHAPE - (0, 1, 0)])


def load_state(release):
    simple.SetActiveSource(None)  # A reset would leave it behind.
    simple.ResetSession()
    simple.LoadState(str(release / "every_filter.pvsm"), data_directory=str(release))


def result(name):
    return transformfit.result(simple.FindSource(name))


class Stored(Case):
    def check_every_filter(self):
        self.assertNear(result("fit")["TransformationMatrix"], MATRIX)
        self.assertNear(result("fit")["RMSE"], 0.02 ** 0.5)
        self.assertIn("LeaveOneOutRMSE", result("fit"))
        self.assertEqual(result("compare")["BestModel"], "2D Affine")
        self.assertNear(points_of(simple.FindSource("apply"))[0], (-1.05, -0.95, 0))
        self.assertNear(result("file")["TransformationMatrix"], MATRIX)
        self.assertNear(result("register")["Coefficients"], (0.1, 0.2, 0.3))
        self.assertIn("Scale 2", output(simple.FindSource("annotate")).GetValue(0, 0).ToString())

    def check_filters_since_1_1(self):
        self.assertNear(result("known")["TransformationMatrix"], MATRIX)
        self.assertEqual(result("known")["NumberOfParameters"], 3)
        self.assertNear(result("known")["ChiSquare"], 0.08 / 0.1 ** 2)
        self.assertNear(columns_of(output(simple.FindSource("draws")))["Scale"], [2] * 7)
        self.assertNear(points_of(simple.FindSource("warp"))[:4], TARGETS)
        self.assertNear(point_array(simple.FindSource("bent"), "VolumeRatio"), 1.9 * 2.1)
        self.assertNear(result("picks")["Coefficients"], (1, 2, 3))
        self.assertEqual(result("lines")["Magnification"], 5)
        self.assertNear(result("world")["TransformationMatrix"], MATRIX)

    def check_filters_since_1_2(self):
        # A 4 by 2 by 1 brick, turned by 30 degrees and shifted, and one that is 0.2 larger.
        self.assertNear(result("axes")["RotationDegrees"], 30, 1e-4)
        self.assertNear(result("axes")["CentroidShift"], (-1, -2, -3), 1e-6)
        self.assertNear(result("deviation")["MeanDeviation"], 0.1 * 3 ** 0.5, 1e-6)
        self.assertEqual(result("deviation")["ShareInTolerance"], 0)
        self.assertNear(point_array(simple.FindSource("deformation"), "Deformation"),
                        0.01 * points_of(simple.FindSource("brick")), 1e-6)
        self.assertNear(columns_of(output(simple.FindSource("shapes"), 2))["CentroidSize"],
                        np.sqrt(24 * np.array([5.25, 5.25, 5.98])), 1e-5)
        # Hills and their shifted copy.
        shift = np.array([0.02, 0.01, 0.03])
        self.assertNear(columns_of(output(simple.FindSource("scans"), 1))["Seam"], [0], 1e-6)
        self.assertNear(result("bending")["EuclideanMatrix"][:3, 3], -shift, 1e-6)
        self.assertNear(points_of(simple.FindSource("robust warp")),
                        points_of(simple.FindSource("hills")) + shift, 1e-6)
        self.assertEqual(result("robust warp")["InlierThreshold"], 0.01)

    def check_filters_since_1_3(self):
        # Three faces of the larger brick come to lie on the marked ones, 0.1 further in.
        self.assertNear(result("on datums")["CentroidShift"], (0.1, 0.1, 0.1), 1e-6)
        self.assertEqual(columns_of(output(simple.FindSource("each"), 2))["Name"], ["P1", "P2"])
        self.assertNear(points_of(simple.FindSource("each")), GROUP_TARGETS)
        self.assertNear(points_of(simple.FindSource("by table")), GROUP_TARGETS)
        self.assertNear(result("twice")["TransformationMatrix"], MATRIX @ MATRIX)

    def test_the_newest_state_uses_every_filter(self):
        load_state(RELEASES[-1])
        used = {source.GetXMLName() for source in simple.GetSources().values()}
        in_menu = filters_in_menu()
        self.assertGreater(len(in_menu), 10)
        self.assertEqual(in_menu - used, set())

    def test_states(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            load_state(release)
            self.check_every_filter()
            if release in RELEASES[1:]:
                self.check_filters_since_1_1()
            if release in RELEASES[2:]:
                self.check_filters_since_1_2()
            if release in RELEASES[3:]:
                self.check_filters_since_1_3()

    def test_a_state_saved_as_python_replays(self):
        load_state(RELEASES[-1])
        script = smstate.get_state(source_set=list(simple.GetSources().values()))
        simple.ResetSession()
        exec(script, {"__name__": "state"})
        self.check_every_filter()
        self.check_filters_since_1_1()
        self.check_filters_since_1_2()
        self.check_filters_since_1_3()

    def test_a_trace_replays(self):
        smtrace.start_trace()
        sides = [simple.LandmarkReader(FileName=str(RELEASES[-1] / "pairs.csv"), PointSet=side)
                 for side in ("Source", "Target")]
        simple.FitTransformation(registrationName="fit", Input=sides[0], Target=sides[1],
                                 WeightArray="w")
        script = smtrace.stop_trace()
        simple.ResetSession()
        exec(script, {"__name__": "trace"})
        self.assertNear(result("fit")["TransformationMatrix"], MATRIX)

    def test_files(self):
        for release in RELEASES:
            saved = simple.OpenDataFile(str(release / "fit.vtp"))
            for fit in (saved, *(simple.TransformationReader(FileName=str(release / name))
                                 for name in ("fit.xfm.txt", "fit.tfm"))):
                applied = simple.ApplyTransformation(Input=cloud([(1, 2, 3)]), Fit=fit)
                self.assertNear(points_of(applied), [(6, 22, 3)])
            # The noise variance is 0.08 / 4, and the centroid has a quarter of it on each axis.
            centre = simple.ApplyTransformation(Input=cloud([(0, 0)]), Fit=saved,
                                                ComputeUncertainty=1)
            self.assertNear(point_array(centre, "PositionUncertainty"), 0.1)

    def test_files_since_1_1(self):
        sources = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
        for release in RELEASES[1:]:
            bent = simple.ApplyTransformation(Input=cloud(sources), ComputeUncertainty=1,
                                              Fit=simple.OpenDataFile(str(release / "warp.vtp")))
            self.assertNear(points_of(bent), TARGETS)
            self.assertNear(point_array(bent, "PositionUncertainty"), 0, 1e-5)
            draws = simple.DrawTransformations(Fit=simple.OpenDataFile(str(release / "fit.vtp")))
            self.assertNear(np.median(columns_of(output(draws))["a1"]), 10, 0.01)
            for name in ("moved.csv", "moved.mrk.json"):
                landmarks = simple.LandmarkReader(FileName=str(release / name))
                self.assertEqual(point_array(landmarks, "Label"), list("ABCDE"))
                self.assertNear(points_of(landmarks)[:4, :2], moved(MATRIX, sources))

    def test_a_saved_registration_keeps_its_covariance(self):
        for release in RELEASES[2:]:
            centre = simple.ApplyTransformation(
                Input=cloud([(-0.1, -0.2, -0.3)]), ComputeUncertainty=1,
                Fit=simple.OpenDataFile(str(release / "registration.vtp")))
            # Each axis is held by 200 points of a brick's faces, with a noise of 0.01.
            expected = 0.01 * (3 / 200) ** 0.5
            self.assertNear(points_of(centre), [(0, 0, 0)], 3 * expected)
            self.assertNear(point_array(centre, "PositionUncertainty"), expected, 0.3 * expected)

    def test_files_since_1_3(self):
        for release in RELEASES[3:]:
            applied = simple.ApplyTransformation(
                Input=simple.LandmarkReader(FileName=str(release / "groups.csv")),
                Fit=simple.OpenDataFile(str(release / "fits.csv")), GroupArray="participant")
            self.assertNear(points_of(applied), GROUP_TARGETS)
            on_datums = simple.RegisterPointClouds(
                Input=simple.Box(XLength=4.2, YLength=2.2, ZLength=1.2), Start="As Placed",
                Target=simple.OpenDataFile(str(release / "marked.vtp")))
            self.assertNear(transformfit.result(on_datums)["CentroidShift"], (0.1, 0.1, 0.1), 1e-6)

    def test_users_text_stays_text_in_an_annotation(self):
        reader = simple.LandmarkReader(FileName=self.write("$a|b$.csv", ""))
        text = output(simple.AnnotateFit(Input=reader)).GetValue(0, 0).ToString()
        self.assertIn("\\$a\u00a6b\\$.csv", text)


main()
