"""TargetTime: motion against another step of the same series."""

import numpy as np
from paraview import simple

import support
import transformfit
from support import Case, fit, main

STEPS = [0., 0.5, 2., 3., 4.]


def series():
    """Hills that are t * t / 100 along x at time t, and the list of the times at which they ran."""
    source = simple.ProgrammableSource(ScriptRequestInformation=f"""
info = self.GetOutputInformation(0)
info.Set(self.GetExecutive().TIME_STEPS(), {STEPS}, 5)
info.Set(self.GetExecutive().TIME_RANGE(), [0, 4], 2)
""", OutputDataSetType="vtkPolyData", Script="""
import numpy
time = self.GetOutputInformation(0).Get(self.GetExecutive().UPDATE_TIME_STEP()) or 0
x, y = numpy.random.default_rng(1).uniform(-1, 1, (2, 1500))
z = 0.3 * numpy.sin(3 * x + 1) * numpy.cos(2 * y + x)
output.Points = numpy.c_[x + time * time / 100, y, z]
output.GetInformation().Set(output.DATA_TIME_STEP(), time)
""")
    reads = []
    source.GetClientSideObject().AddObserver("EndEvent", lambda caller, _event: reads.append(
        caller.GetOutputInformation(0).Get(caller.GetExecutive().UPDATE_TIME_STEP())))
    return source, reads


def shift_at(filtered, time):
    filtered.UpdatePipeline(time)
    return 100 * transformfit.result(filtered)["CentroidShift"][0]


class TargetTime(Case):
    def test_one_reader_on_both_inputs(self):
        for make in (simple.FitTransformation, simple.RegisterPointClouds):
            for mode, references in (("Same", STEPS), ("First", [0] * 5), ("Fixed", [2] * 5),
                                     ("Previous", [0] + STEPS[:-1])):
                source, _ = series()
                filtered = make(
                    Input=source,
                    Target=source,
                    Transformation="Rigid",
                    TargetTime=mode,
                    TargetTimeValue=2)
                for step in (3, 4, 0, 2, 1):
                    self.assertNear(
                        shift_at(
                            filtered,
                            STEPS[step]),
                        references[step] ** 2 -
                        STEPS[step] ** 2,
                        1e-6)
                self.assertClean(filtered)

    def test_no_step_is_read_twice(self):
        for mode in ("First", "Previous"):
            source, reads = series()
            filtered = fit(source, simple.Calculator(Input=source, Function="1"), TargetTime=mode)
            filtered.UpdatePipeline(0)
            del reads[:]
            for time in STEPS[1:]:
                filtered.UpdatePipeline(time)
            self.assertEqual(reads, STEPS[1:])

    def test_a_reader_of_its_own_stays_at_the_reference(self):
        (source, _), (target, reads) = series(), series()
        filtered = fit(source, target, TargetTime="Fixed", TargetTimeValue=3)
        del reads[:]
        self.assertNear([shift_at(filtered, time) for time in STEPS], 9 - np.square(STEPS))
        self.assertEqual(reads, [3])

    def test_a_change_upstream_renews_the_reference(self):
        source, _ = series()
        target = simple.Transform(Input=source)
        filtered = fit(source, target, TargetTime="First")
        self.assertNear(shift_at(filtered, 2), -4)
        target.Transform.Translate = [1, 0, 0]
        self.assertNear(shift_at(filtered, 2), 96)

    def test_the_reader_is_current_for_what_else_it_feeds(self):
        source, _ = series()
        steadied = simple.ApplyTransformation(
            Input=source, Fit=fit(
                source, source, TargetTime="First"))
        for time in (3, 4):
            steadied.UpdatePipeline(time)
            self.assertNear(
                support.points_of(steadied.GetClientSideObject().GetOutputDataObject(0))[:, 0],
                np.random.default_rng(1).uniform(-1, 1, 1500))

    def test_a_series_of_files(self):
        names = [str(self.folder / f"ball_{step}.vtk") for step in range(3)]
        for step, name in enumerate(names):
            simple.SaveData(name, simple.Sphere(Radius=1 + step))
        reader = simple.OpenDataFile(names)
        filtered = fit(reader, reader, TargetTime="Previous")
        filtered.UpdatePipeline(2)
        result = self.assertClean(filtered)
        self.assertNear(result["Scale"], 2 / 3, 1e-5)
        self.assertIn("Target at time 1", result["Summary"])

        extracted = fit(reader, simple.ExtractTimeSteps(Input=reader, TimeStepIndices=[0]))
        extracted.UpdatePipeline(2)
        self.assertIn("TargetTime", transformfit.result(extracted)["Warnings"][0])

    def test_a_source_that_holds_only_its_newest_step(self):
        points = self.random.uniform(-1, 1, (20, 3))
        for mode, references in (("First", [0.5] * 4), ("Previous", [0.5, 0.5, 2, 3]),
                                 ("Fixed", [None, 2, 2, 2])):
            source = simple.PVTrivialProducer()
            filtered = fit(source, source, TargetTime=mode, TargetTimeValue=2)
            for time, reference in zip(STEPS[1:], references):
                source.GetClientSideObject().SetOutput(support.polydata(points + time / 100), time)
                source.SMProxy.MarkModified(source.SMProxy)
                if reference is None:
                    self.assertFails(filtered, "holds only", "TargetTimeValue")
                else:
                    self.assertNear(shift_at(filtered, time), reference - time)
                    self.assertIn(f"at time {reference}", self.assertClean(filtered)["Summary"])

    def test_a_source_that_lists_steps_it_cannot_give(self):
        source, _ = series()
        source.Script = source.Script.replace("x, y =", "time = 4\nx, y =")
        filtered = fit(source, source, TargetTime="First")
        self.assertFails(filtered, "newest step")

    def test_settings_that_cannot_work(self):
        source, _ = series()
        self.assertFails(fit(source, source, TargetTime="Fixed",
                         TargetTimeValue=9), "TargetTimeValue", "0 to 4")
        self.assertWarns(fit(simple.Sphere(), simple.Sphere(), TargetTime="First"), "no time steps")


main()
