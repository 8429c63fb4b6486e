"""Readers and writers in ParaView. The parsers' own tests cover the formats in detail."""

import os
import resource
import signal

import numpy as np
from paraview import simple

import transformfit
from support import (Case, cloud, fit, main, moved, output, point_array, points_of, rigid)

MATRIX = rigid((1, 2, 3), 40, (4, 5, 6), 1.7)


class Reading(Case):
    def test_open_two_files_and_apply_one_filter(self):
        source = self.write("a.csv",
                            "name,x,y,z,w\nA,0,0,0,1\nB,1,0,0,2\nC,4.5,,6.5,3\nD,0,1,0,4\n")
        target = self.write("b.txt", "D 1 2 1\nA 1 1 1\nB 2 1 1\n", "utf-16")
        reader = simple.LandmarkReader(FileName=source)
        self.assertWarns(reader, "a.csv", "line 4")
        self.assertEqual(output(reader).GetNumberOfVerts(), 4)
        self.assertEqual(points_of(reader).dtype, np.float64)
        self.assertTrue(np.isnan(points_of(reader)[2]).all())
        self.assertEqual(list(point_array(reader, "w")), [1, 2, 3, 4])
        result = transformfit.result(fit(reader, simple.LandmarkReader(FileName=target),
                                         SourceIdArray="Label", TargetIdArray="Label"))
        self.assertNear(result["TransformationMatrix"], rigid((0, 0, 1), 0, (1, 1, 1)))

    def test_choosing_columns_recovers(self):
        reader = simple.LandmarkReader(
            FileName=self.write("a.csv", "a,b,c,d\n1.5,2,3,4\n5,6,7,8\n"))
        self.assertFails(reader, "a.csv", "line 1", '"a", "b", "c", "d"', "CoordinateColumns")
        for columns in (["d", "a"], "d, a", ["4", "1"]):
            reader.CoordinateColumns = columns
            self.assertNear(points_of(reader), [(4, 1.5, 0), (8, 5, 0)])

    def test_files_that_cannot_be_read(self):
        os.mkfifo(self.folder / "pipe.csv")
        for name in ("absent.csv", "pipe.csv", "."):
            self.assertFails(simple.LandmarkReader(FileName=str(self.folder / name)),
                             "cannot be read")
        self.assertFails(simple.TransformationReader(), "FileName")

    def test_which_reader_paraview_picks(self):
        for name, content, reader in (
                ("a.csv", "x,y\n1,2\n", "CSVReader"),
                ("a.txt", "1 0 0\n0 1 0\n0 0 1\n", "CSVReader"),
                ("a.tsv", "x\ty\n1\t2\n", "CSVReader"), ("a.xyz", "1 2 3\n", "LandmarkReader"),
                ("molecule.xyz", "1\nhelium\nHe 0 0 0\n", "P3DReader"),
                ("grid.xyz", "1\n2 2 1\n0. 1. 0. 1.\n0. 0. 1. 1.\n0. 0. 0. 0.\n", "P3DReader"),
                ("a.tps", "LM=0\n", "LandmarkReader"),
                ("a.xfm.txt", "", "AlignmentMatrixReader"),
                ("a.mrk.json", "{}", "LandmarkReader"), ("a.tfm", "", "TransformationReader")):
            self.assertEqual(simple.OpenDataFile(self.write(name, content)).GetXMLName(), reader)


class Writing(Case):
    def fitted(self, matrix, transformation):
        source = self.random.uniform(0, 1, (9, len(matrix) - 1))
        return fit(source, moved(matrix, source), transformation)

    def save(self, name, source):
        """Returns the errors."""
        writer = simple.CreateWriter(str(self.folder / name), source)
        writer.UpdateVTKObjects()
        try:
            writer.UpdatePipeline()
        except RuntimeError as error:
            return str(error)
        return ""

    def test_plain_matrices_come_back_exactly(self):
        for filtered in (self.fitted(MATRIX, "Euclidean"),
                         self.fitted([[1, 2, 3], [4, 1, 1], [0.1, 0.2, 1]], "Projective")):
            path = str(self.folder / "fit.xfm.txt")
            simple.SaveData(path, filtered)
            matrix = transformfit.result(filtered)["TransformationMatrix"]
            self.assertNear(np.loadtxt(path), matrix, 0)
            reader = simple.OpenDataFile(path)
            self.assertNear(transformfit.result(reader)["TransformationMatrix"], matrix, 0)

    def test_an_itk_file_holds_the_inverse_and_moves_a_mesh_alike(self):
        path = self.folder / "fit.tfm"
        simple.SaveData(str(path), self.fitted(MATRIX, "Affine"))
        numbers = np.array(path.read_text().splitlines()[3].split()[1:], float)
        self.assertNear(np.c_[numbers[:9].reshape(3, 3), numbers[9:]], np.linalg.inv(MATRIX)[:3])
        applied = simple.ApplyTransformation(Input=cloud(np.eye(3)),
                                             Fit=simple.OpenDataFile(str(path)))
        self.assertNear(points_of(applied), moved(MATRIX, np.eye(3)))

    def test_a_failed_write_leaves_the_file_whole(self):
        for name in ("old.tfm", "old.xfm.txt"):
            self.write(name, "precious")
        projective = self.fitted([[1, 2, 3], [4, 1, 1], [0.1, 0.2, 1]], "Projective")
        self.assertIn("projective", self.save("old.tfm", projective))
        self.assertIn("no TransformationMatrix", self.save("old.tfm", simple.Sphere()))
        self.assertIn("Too few pairs", self.save("old.xfm.txt", fit([(0, 0)], [(0, 0)])))
        self.assertIn("cannot be written", self.save("absent/new.xfm.txt", projective))

        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (20, limits[1]))  # a full disk
        try:
            errors = self.save("old.xfm.txt", projective)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        self.assertIn("cannot be written", errors)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["precious"] * 2)

    def test_other_txt_files_are_still_tables(self):
        path = self.folder / "table.txt"
        self.assertEqual(simple.CreateWriter(str(path), simple.Sphere()).GetXMLName(), "CSVWriter")
        filtered = self.fitted(MATRIX, "Affine")
        for port, column in ((0, "ResidualDistance"), (1, "StandardError")):
            simple.SaveData(str(path), filtered[port])
            self.assertIn(column, path.read_text().splitlines()[0])


main()
