"""AlignShapes against geomorph, on seven public sets of landmarks."""

import json

import numpy as np
from paraview import simple

from support import (Case, blocks_of, columns_of, field_of, main, multiblock, output, points_of,
                     polydata, produce, reference_data, transformfit, values_of)

FOLDER = reference_data() / "shapes"
SETS = json.loads((FOLDER / "index.json").read_text())["sets"]


def reader_of(name):
    return simple.LandmarkReader(FileName=str(FOLDER / SETS[name]["file"]), AllSpecimens=1)


class ReferenceShapes(Case):
    def test_bones_that_were_meshed_apart_do_not_correspond(self):
        bones = [simple.OpenDataFile(str(FOLDER.parent / "deform" / "femur" / f"{name}.ply"))
                 for name in ("z001", "z013", "z036", "z050")]
        self.assertWarns(simple.AlignShapes(Input=bones), "do not correspond", "and 2 more")

    def test_results_equal_geomorph(self):
        for name, entry in SETS.items():
            with self.subTest(name):
                expected, aligned = entry["geomorph"], simple.AlignShapes(Input=reader_of(name))
                table, mean = columns_of(output(aligned, 2)), output(aligned, 1)
                np.testing.assert_allclose(table["CentroidSize"], expected["centroid_sizes"], 1e-9)

                values = field_of(mean, "Eigenvalues")
                count = min(len(values), len(expected["eigenvalues"]))
                np.testing.assert_allclose(values[:count], expected["eigenvalues"][:count], 1e-6)
                self.assertNear(expected["eigenvalues"][count:], 0, 1e-20)
                for total in (values.sum(),
                              np.sum(table["ProcrustesDistance"] ** 2) / (entry["specimens"] - 1)):
                    self.assertNear(total / expected["total_variance"], 1, 1e-6)

                for index, scores in enumerate(np.transpose(expected["scores"]), 1):
                    ours = table[f"PC{index}"]
                    self.assertNear(ours * np.sign(ours @ scores), scores, 1e-6)
                    mode = values_of(mean.GetPointData().GetArray(f"Mode{index}"))
                    self.assertNear(np.linalg.norm(mode), np.std(scores, ddof=1), 1e-6)

                ours = points_of(mean)[:, :entry["dimension"]]
                left, _, right = np.linalg.svd(ours.T @ expected["consensus"])
                self.assertGreater(np.linalg.det(left @ right), 0)
                self.assertNear(ours @ left @ right, expected["consensus"], 1e-6)

    def test_plethspecies_has_its_published_eigenvalues(self):
        values = transformfit.result(simple.AlignShapes(Input=reader_of("plethspecies")))
        published = SETS["plethspecies"]["published"]["eigenvalues"]
        self.assertNear(values["Eigenvalues"][:len(published)], published, 1e-10)

    def test_only_the_known_outlier_is_named(self):
        """The first digit is 2.5 times as far from the mean as the RMS of all, by `shapes`."""
        for name in SETS:
            warnings = transformfit.result(simple.AlignShapes(Input=reader_of(name)))["Warnings"]
            self.assertEqual([text[:23] for text in warnings],
                             ["The specimen in block 0"] * (name == "digit3"), warnings)

    def test_spoilt_specimens_are_named_with_their_fault(self):
        for name in SETS.keys() - {"digit3"}:
            with self.subTest(name):
                specimens = [points_of(block) for block in blocks_of(reader_of(name)).values()]
                specimens[2] *= (-1, 1, 1)
                specimens[5][[1, 4]] = specimens[5][[4, 1]]
                blocks = {f"s{i}": polydata(points) for i, points in enumerate(specimens)}
                aligned = simple.AlignShapes(Input=produce(multiblock(**blocks)))
                warnings = transformfit.result(aligned)["Warnings"]
                self.assertEqual(len(warnings), 2, warnings)
                self.assertRegex(warnings[0], '"s2".*mirrored')
                self.assertRegex(warnings[1], '"s5".*landmarks 1 and 4 look swapped')


main()
