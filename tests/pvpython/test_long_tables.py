"""LandmarkReader's specimens and time steps, in pipelines."""

import os
import re
from pathlib import Path

import numpy as np
from paraview import simple

from support import Case, blocks_of, cloud, main, moved, output, points_of, rigid

MARKERS = np.array([(0, 0, 0), (4, 0, 0), (0, 3, 0), (1, 1, 2), (5, 2, 1)])
MOTIONS = [rigid((1, 2, 3), 20 * step, (step, 0, 0)) for step in range(3)]


def rows_of(points, *first):
    return "".join(",".join(map(str, (*first, f"m{index}", *point))) + "\n"
                   for index, point in enumerate(points) if np.isfinite(point).all())


class Time(Case):
    def setUp(self):
        super().setUp()
        self.frames = [moved(motion, MARKERS) for motion in MOTIONS]
        self.frames[2][1] = np.nan

    def assertFollows(self, reader, times, **properties):
        self.assertNear(list(reader.TimestepValues), times)
        fit = simple.FitTransformation(Input=reader, Target=reader, TargetTime="First",
                                       Transformation="Rigid", **properties)
        for time, motion in zip(times[::-1], MOTIONS[::-1]):
            fit.UpdatePipeline(time)
            fields = fit.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
            matrix = fields.GetArray("TransformationMatrix")
            self.assertNear(np.reshape([matrix.GetValue(i) for i in range(16)], (4, 4)),
                            np.linalg.inv(motion))

    def test_a_series_of_files(self):
        names = [self.write(f"frame{step}.csv", "name,x,y,z\n" + rows_of(points))
                 for step, points in enumerate(self.frames)]
        self.assertFollows(simple.LandmarkReader(FileName=names), [0, 1, 2],
                           SourceIdArray="Label", TargetIdArray="Label")

    def test_a_time_column(self):
        name = self.write("long.csv", "t,marker,x,y,z\n" + "".join(
            rows_of(points, step / 4) for step, points in enumerate(self.frames)))
        reader = simple.LandmarkReader(FileName=name)
        self.assertEqual(len(points_of(reader)), 14)
        reader.TimeColumn = "t"
        reader.UpdatePipelineInformation()
        self.assertFollows(reader, [0, 0.25, 0.5])
        reader.TimeColumn = "seconds"
        self.assertFails(reader, "TimeColumn", '"t"')

    def test_a_trc_file_is_read_once(self):
        header = ("PathFileType\t4\nDataRate\tUnits\n4\tmm\nFrame#\tTime\t"
                  + "".join(f"m{index}\t\t\t" for index in range(5)) + "\n\t\tX1\n")
        name = self.write("walk.trc", header + "".join(
            "\t".join(map(str, (step, step / 4, *points.ravel()))).replace("nan", "") + "\n"
            for step, points in enumerate(self.frames)))
        self.assertFails(simple.LandmarkReader(FileName=[name, name]), "Open it alone")
        reader = simple.OpenDataFile(name)
        self.assertEqual(self.assertClean(reader)["CoordinateUnit"], "mm")
        os.remove(name)
        self.assertFollows(reader, [0, 0.25, 0.5])


class Specimens(Case):
    def table(self, names=("a", "b", "c")):
        return self.write("long.csv", "specimen,landmark,x,y,z\n" + "".join(
            rows_of(MARKERS + self.random.normal(0, 0.1, MARKERS.shape), name) for name in names))

    def test_a_long_table_gives_shapes_whose_names_stay_text(self):
        reader = simple.LandmarkReader(FileName=self.table(("a", "=1+1", "c")), AllSpecimens=1)
        self.assertEqual(list(blocks_of(reader)), ["a", "=1+1", "c"])
        shapes = simple.AlignShapes(Input=reader)
        simple.SaveData(str(self.folder / "scores.csv"), shapes[2])
        self.assertIn("\"'=1+1\"", (self.folder / "scores.csv").read_text())

    def test_a_state_of_before_still_reads_all_rows(self):
        simple.ResetSession()
        simple.LandmarkReader(FileName=self.table(), Specimen=0, registrationName="reader")
        state = str(self.folder / "state.pvsm")
        simple.SaveState(state)
        older = re.sub('<Property name="SpecimenColumn".*?</Property>', "", Path(state).read_text(),
                       flags=re.DOTALL)
        for name, count in ((state, 5), (self.write("older.pvsm", older), 15)):
            simple.ResetSession()
            simple.LoadState(name)
            self.assertEqual(output(simple.FindSource("reader")).GetNumberOfPoints(), count)


class Writing(Case):
    def test_a_failure_is_an_exception(self):
        points = cloud(MARKERS)
        with self.assertRaisesRegex(RuntimeError, "absent"):
            simple.SaveData(str(self.folder / "absent" / "a.mrk.json"), points)
        simple.SaveData(str(self.folder / "a.mrk.json"), points)
        self.assertNear(points_of(simple.OpenDataFile(str(self.folder / "a.mrk.json"))), MARKERS)


main()
