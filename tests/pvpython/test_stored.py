"""What users keep: states, traces, matrix files and saved fits. The files are never regenerated."""

from pathlib import Path

import numpy as np
from paraview import simple, smstate, smtrace

import transformfit
from support import Case, cloud, main, output, point_array, points_of

RELEASES = sorted((Path(__file__).parents[1] / "compatibility").iterdir())
# The pairs are a square, doubled and turned, with its sides off by 0.1.
MATRIX = np.array([[0, -2, 10], [2, 0, 20], [0, 0, 1]])


def load_state(release):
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

    def test_states(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            load_state(release)
            self.check_every_filter()

    def test_a_state_saved_as_python_replays(self):
        load_state(RELEASES[-1])
        script = smstate.get_state(source_set=list(simple.GetSources().values()))
        simple.ResetSession()
        exec(script, {"__name__": "state"})
        self.check_every_filter()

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

    def test_users_text_stays_text_in_an_annotation(self):
        reader = simple.LandmarkReader(FileName=self.write("$a|b$.csv", ""))
        text = output(simple.AnnotateFit(Input=reader)).GetValue(0, 0).ToString()
        self.assertIn("\\$a\u00a6b\\$.csv", text)


main()
