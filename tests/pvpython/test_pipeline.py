"""Time, threads, progress and abort."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkSMPTools

import support
import transformfit
from support import Case, cloud, columns_of, fit, main, moved, points_of, rigid

STEPS = [0., 1., 2., 3.]


def growing_corner():
    """A corner that is 1 + t large, except at t = 2, where it has lost a point."""
    return simple.ProgrammableSource(OutputDataSetType="vtkPolyData", ScriptRequestInformation=f"""
info = self.GetOutputInformation(0)
info.Set(self.GetExecutive().TIME_STEPS(), {STEPS}, 4)
info.Set(self.GetExecutive().TIME_RANGE(), [0, 3], 2)
""", Script="""
import numpy
time = self.GetOutputInformation(0).Get(self.GetExecutive().UPDATE_TIME_STEP()) or 0
output.Points = (1 + time) * numpy.eye(3 if time == 2 else 4, 3)
""")


class Time(Case):
    def test_either_input_may_change(self):
        for order, power in ((1, -1), (-1, 1)):
            filtered = fit(*[growing_corner(), np.eye(4, 3)][::order])
            filtered.UpdatePipelineInformation()
            algorithm = filtered.GetClientSideObject()
            steps = algorithm.GetOutputInformation(0).Get(algorithm.GetExecutive().TIME_STEPS())
            self.assertEqual(list(steps), STEPS)
            for time in STEPS:
                filtered.UpdatePipeline(time)
                if time == 2:
                    self.assertRaises(transformfit.FitError, transformfit.result, filtered)
                else:
                    self.assertNear(transformfit.result(filtered)["Scale"], (1 + time) ** power)

    def test_a_fixed_mesh_follows_a_changing_fit(self):
        applied = simple.ApplyTransformation(Input=cloud([(1, 0, 0)]),
                                             Fit=fit(np.eye(4, 3), growing_corner()))
        applied.UpdatePipeline(3)
        self.assertNear(points_of(applied), [(4, 0, 0)])

    def test_a_bad_step_is_a_gap_in_paraviews_plot(self):
        plot = simple.PlotDataOverTime(Input=fit(np.eye(4, 3), growing_corner())[1],
                                       FieldAssociation="Rows", OnlyReportSelectionStatistics=0)
        # A programmable source deletes the global name `output`.
        scale = columns_of(support.output(plot).GetBlock(12))
        self.assertEqual(list(scale["vtkValidPointMask"]), [1, 1, 0, 1])
        self.assertNear(scale["Estimate"][[0, 1, 3]], (1, 2, 4))


class LongRuns(Case):
    def setUp(self):
        super().setUp()
        x, y = self.random.uniform(-1, 1, (2, 60000))
        self.source = np.c_[x, y, np.sin(3 * x) * y + x * x]
        self.target = moved(rigid((1, 2, 3), 5, (0.1, 0, 0)), self.source)
        self.target += self.random.normal(0, 0.002, self.target.shape)

    def filters(self):
        inputs = {"Input": cloud(self.source), "Target": cloud(self.target)}
        return [simple.FitTransformation(CrossValidate=1, **inputs),
                simple.FitTransformation(Transformation="Projective", Method="Robust", **inputs),
                simple.RegisterPointClouds(**inputs)]

    def test_the_thread_count_changes_no_bit(self):
        self.addCleanup(vtkSMPTools.SetBackend, vtkSMPTools.GetBackend())
        runs = []
        for backend, threads in (("STDThread", 1), ("STDThread", 2), ("Sequential", 0)):
            vtkSMPTools.SetBackend(backend)
            vtkSMPTools.Initialize(threads)
            runs.append([(points_of(f), transformfit.result(f)) for f in self.filters()])
            self.assertEqual(vtkSMPTools.GetBackend(), backend)
        for other in runs[1:]:
            np.testing.assert_equal(other, runs[0])

    def test_progress_and_abort(self):
        for filtered in self.filters():
            algorithm = filtered.GetClientSideObject()
            seen = []

            def abort_once(caller, _event):
                seen.append(caller.GetProgress())
                if 0.1 < seen[-1] < 1 and not any(0.1 < earlier for earlier in seen[:-1]):
                    caller.SetAbortExecute(1)

            algorithm.AddObserver("ProgressEvent", abort_once)
            algorithm.Update()
            aborted = algorithm.GetOutputDataObject(0)
            self.assertEqual(aborted.GetNumberOfPoints(), 0)
            self.assertIn("Aborted", aborted.GetFieldData().GetAbstractArray("Status").GetValue(0))
            before = len(seen)
            algorithm.Update()
            self.assertEqual(algorithm.GetOutputDataObject(0).GetNumberOfPoints(), 60000)
            self.assertGreater(len(seen[before:]), 5)
            self.assertEqual(seen[before:], sorted(seen[before:]))


main()
