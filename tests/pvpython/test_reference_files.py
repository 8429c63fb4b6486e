"""Public scans, landmark files and transforms, as other programs wrote them."""

import numpy as np
from paraview import simple

import transformfit
from support import (Case, degrees_between, fit, main, moved, point_array, points_of,
                     reference_data)

SCANS = reference_data() / "scans"
FILES = reference_data() / "landmark-files"


def opened(name):
    return simple.OpenDataFile(str(FILES / name))


class ReferenceFiles(Case):
    def test_scans(self):
        reference = np.loadtxt(SCANS / "T_target_source.txt")
        source, target = (simple.OpenDataFile(str(SCANS / f"{side}.ply"))
                          for side in ("source", "target"))
        for start in ("Automatic", "As Placed"):
            matrix = self.assertClean(simple.RegisterPointClouds(
                Input=source, Target=target, Start=start))["TransformationMatrix"]
            self.assertLess(degrees_between(matrix, reference), 0.5)
            self.assertLess(np.linalg.norm(matrix[:3, 3] - reference[:3, 3]), 0.05)
        read = transformfit.result(
            simple.TransformationReader(FileName=str(SCANS / "T_target_source.txt")))
        self.assertNear(read["TransformationMatrix"], reference, 0)

    def test_ras_and_lps_fit_as_the_identity(self):
        result = self.assertClean(fit(
            opened("valid_flip.fcsv"), opened("valid_misordered.mrk.json"),
            SourceIdArray="Label", TargetIdArray="Label"))
        self.assertEqual(result["NumberOfPairs"], 32)
        self.assertNear(result["TransformationMatrix"], np.eye(4))

    def test_two_sets_of_amira(self):
        sets = opened("amira_two_sets.am")
        self.assertEqual(self.assertClean(simple.FitTransformation(Input=sets))["NumberOfPairs"],
                         10)
        self.assertNear(points_of(sets)[0], (175.33084, 76.15515, 29.6487))
        sets.PointSet = "Target"
        self.assertNear(points_of(sets)[0], (130.4429, 46.41388, 106.684))

    def test_an_affine_map_of_elastix(self):
        path = FILES / "elastix_lung_affine.txt"
        entries = {line.split()[0][1:]: line.strip(")").split()[1:]
                   for line in path.read_text().splitlines() if line.startswith("(")}
        values = np.array(entries["TransformParameters"], float)
        centre = np.array(entries["CenterOfRotationPoint"], float)
        fixed = 100 * np.eye(4, 3)
        moving = (fixed - centre) @ values[:9].reshape(3, 3).T + centre + values[9:]
        read = self.assertClean(simple.TransformationReader(FileName=str(path)))
        self.assertNear(moved(read["TransformationMatrix"], moving), fixed)

    def test_an_old_slicer_header(self):
        written = np.loadtxt(FILES / "valid_nhp.fcsv", delimiter=",", usecols=(1, 2, 3))
        self.assertNear(points_of(opened("valid_nhp.fcsv")), written * (-1, -1, 1), 0)
        self.assertEqual(point_array(opened("valid_nhp.fcsv"), "desc")[0], "AC")

    def test_tps(self):
        written = np.loadtxt(FILES / "landmarks_triangle.tps", comments=("LM", "ID"))
        reader = opened("landmarks_triangle.tps")
        for specimen in (0, 49):
            reader.Specimen = specimen
            self.assertNear(points_of(reader)[:, :2], written[3 * specimen:][:3], 0)
        reader.Specimen = 50
        self.assertFails(reader, "50 specimens")
        self.assertNear(points_of(opened("sample_curve_data.tps")), [(3.75, 6.25, 0)])

    def test_itk_transform(self):
        name = "from-fsnative_to-bold_mode-image.tfm"
        numbers = np.array((FILES / name).read_text().splitlines()[3].split()[1:], float)
        stored = np.r_[np.c_[numbers[:9].reshape(3, 3), numbers[9:]], [[0, 0, 0, 1]]]
        self.assertNear(transformfit.result(opened(name))["TransformationMatrix"] @ stored,
                        np.eye(4))

    def test_an_ants_composite(self):
        # Where ITK 5.2.1 sends 10 on the x axis and the origin.
        by_itk = [(8.0574306975342864, -17.39996841652399, 18.703613385456503),
                  (-0.81459025041598876, -18.077925472451302, 18.471859867162038)]
        matrix = self.assertClean(opened("affine-antsComposite.h5"))["TransformationMatrix"]
        self.assertNear(moved(matrix, by_itk), [(10, 0, 0), (0, 0, 0)])

    def test_bigwarp(self):
        reader = simple.LandmarkReader(FileName=str(FILES / "bigwarp_blobs.csv"))
        self.assertEqual(transformfit.result(simple.FitTransformation(Input=reader))["Model"],
                         "2D Euclidean")
        self.assertNear(points_of(reader)[0], (47.5, 104, 0))
        reader.PointSet = "Target"
        self.assertNear(points_of(reader)[0], (51.09375, 195.28125, 0))

    def test_mni_tags(self):
        self.assertNear(points_of(opened("ntags_1000_bg.tag"))[[0, -1]],
                        [(39, 112, -72), (-64, -76, 108)])


main()
