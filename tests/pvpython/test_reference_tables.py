"""LandmarkReader on real long tables and motion capture, and on the workbooks of other programs."""

import zipfile

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import transformfit
from support import Case, blocks_of, main, points_of, reference_data

DATA = reference_data()
POINTS = np.array([(1.234, 2.345, 3.456), (4.5, 5.25, 6.125), (7.001, 8.002, 9.003),
                   (1.5, 9.5, 2.5)])
FLAT = POINTS * (1, 1, 0)
NOTED = [(1, 2, 0), (4, 5, 0), (7, 3, 0)]


def workbook(name):
    return simple.LandmarkReader(FileName=str(DATA / "workbooks" / f"{name}.xlsx"))


class ReferenceTables(Case):
    def test_workbooks(self):
        for name, points in {
                "text_and_numbers": [(1.5, 2.125, 0), (4.125, 5, 0)], "date_first": FLAT,
                "flag_last": FLAT, "commented_row": POINTS[[0, 2]], "notes": NOTED,
                "bigwarp": FLAT * [[1], [np.nan], [1], [1]], "notes_with_semicolons": NOTED,
                "other_part_name": POINTS, "escaped_label": POINTS[:2]}.items():
            with self.subTest(name):
                self.assertNear(points_of(workbook(name)), points)
        self.assertFails(workbook("formulas_not_computed"), "save it once")
        fit = simple.FitTransformation(Input=workbook("two_header_rows"))
        self.assertNear(transformfit.result(fit)["TransformationMatrix"][:3, 3], [-10] * 3)

    def test_a_workbook_with_backslashes(self):
        name = str(self.folder / "a.xlsx")
        with zipfile.ZipFile(DATA / "workbooks" / "other_part_name.xlsx") as given:
            with zipfile.ZipFile(name, "w") as written:
                for part in given.namelist():
                    written.writestr(part.replace("/", "\\"), given.read(part))
        self.assertNear(points_of(simple.LandmarkReader(FileName=name)), POINTS)

    def test_the_scans_of_a_log(self):
        name = str(DATA / "laser" / "intel.csv")
        rows = np.loadtxt(name, delimiter=",", skiprows=1)
        blocks = blocks_of(simple.LandmarkReader(FileName=name, AllSpecimens=1))
        self.assertEqual(len(blocks), len(np.unique(rows[:, 0])))
        for scan, block in blocks.items():
            self.assertNear(vtk_to_numpy(block.GetPoints().GetData())[:, :2],
                            rows[rows[:, 0] == int(scan), 1:])

    def test_a_walk(self):
        rows = np.loadtxt(DATA / "motion" / "walk.trc", skiprows=6)
        reader = simple.OpenDataFile(str(DATA / "motion" / "walk.trc"))
        self.assertNear(list(reader.TimestepValues), rows[:, 1])
        for row in rows[::30]:
            reader.UpdatePipeline(row[1])
            points = reader.GetClientSideObject().GetOutputDataObject(0).GetPoints().GetData()
            self.assertNear(vtk_to_numpy(points), row[2:].reshape(41, 3))


main()
