"""RegisterScans on generated scans, whose true poses are known."""

import sys
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import (vtkCompositeDataSet, vtkPartitionedDataSetCollection,
                                           vtkPolyData)

from support import (Case, apply_fit, blocks_of, cloud, columns_of, field_of, main, moved,
                     multiblock, output, points_of, polydata, produce, rigid, values_of)

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
import scan_sets  # noqa: E402


def register(scans, **properties):
    blocks = {f"s{index}": scan if hasattr(scan, "IsA") else polydata(scan)
              for index, scan in enumerate(scans)}
    return simple.RegisterScans(Input=produce(multiblock(**blocks)), **properties)


def matrices_of(registered):
    return [field_of(block, "TransformationMatrix") for block in blocks_of(registered).values()]


def groups_of(registered):
    return [field_of(block, "ScanGroup")[0] for block in blocks_of(registered).values()]


def part_of(scans, indices):
    return scan_sets.ScanSet(*([column[i] for i in indices] for column in scans))


GRID = scan_sets.terrain(2, 3, 6000)
ROW = scan_sets.terrain(1, 16, 6000)


class Poses(Case):
    def test_scans_in_any_order_and_pose(self):
        given = GRID.shuffled(self.random)
        registered = register(given.scans)
        self.assertIn("6 scans, by 11 links", self.assertClean(registered)["Summary"])
        matrices = matrices_of(registered)
        self.assertNear(matrices[0], np.eye(4), 0)
        self.assertLess(given.miss(matrices), 0.3)
        self.assertEqual(list(blocks_of(registered)), [f"s{i}" for i in range(6)])
        for index, block in enumerate(blocks_of(registered).values()):
            self.assertNear(points_of(block), moved(matrices[index], given.scans[index]))
            self.assertEqual(set(values_of(block.GetPointData().GetArray("ScanId"))), {index})

    def test_links_have_the_overlaps_and_seams_of_the_scans(self):
        links = columns_of(output(register(GRID.scans), 1))
        self.assertEqual(list(links["Seam"]), sorted(links["Seam"], reverse=True))
        self.assertEqual(links["First"], [f"s{i}" for i in links["FirstId"]])
        for first, second, overlap in zip(links["FirstId"], links["SecondId"], links["Overlap"]):
            steps = abs(np.subtract(divmod(first, 3), divmod(second, 3)))
            self.assertNear(overlap, np.prod(1 - 0.6 * steps), 0.04)
        # The noise of two scans, the curvature between their points, and a median.
        self.assertTrue(np.all((links["Seam"] > 0.0005) & (links["Seam"] < 0.0013)), links["Seam"])

    def test_scans_that_are_right_stay(self):
        for start in ("Automatic", "As Placed"):
            registered = register(GRID.scans, Start=start)
            self.assertClean(registered)
            self.assertLess(GRID.miss(matrices_of(registered)), 0.3)

    def test_as_placed_refines_but_does_not_search(self):
        near = GRID.shuffled(self.random, is_near=True)
        self.assertLess(near.miss(matrices_of(register(near.scans, Start="As Placed"))), 0.3)
        far = register(GRID.scans[:2] + [GRID.scans[2] + 9], Start="As Placed")
        self.assertWarns(far, 'block 2 ("s2") joins no other', "set Start to Automatic")

    def test_crops_of_one_cloud_fit_exactly(self):
        points = scan_sets.terrain(1, 1, 20000).scans[0]
        crops = [points[abs(points[:, 0] - centre) < 0.25] for centre in (0.25, 0.5, 0.75)]
        given = scan_sets.ScanSet(crops, [np.eye(4)] * 3).shuffled(self.random)
        self.assertLess(given.miss(matrices_of(register(given.scans))), 1e-6)

    def test_a_long_ring_closes(self):
        angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
        ground = np.vstack(scan_sets.terrain(8, 8, 8000, noise=0.003).scans)
        scans = []
        for angle in angles:
            centre = 2.6 + 2 * np.array([np.cos(angle), np.sin(angle)])
            own = ground[len(scans) % 3::3]
            scans.append(own[np.linalg.norm(own[:, :2] - centre, axis=1) < 0.5])
        # In the last two, a chance likeness of the hills ranks above the link between two arcs.
        for random in (self.random, np.random.default_rng(2), np.random.default_rng(7)):
            registered = register(scan_sets.ScanSet(scans, [np.eye(4)] * 24).shuffled(random).scans)
            self.assertIn("24 scans, by 24 links", self.assertClean(registered)["Summary"])
            self.assertLess(columns_of(output(registered, 1))["Seam"][0], 0.004)

    def test_a_levelled_scanner_turns_about_its_axis_alone(self):
        motions = [rigid((0, 0, 1), 70 * i, (i, -i, 0.3 * i)) for i in range(6)]
        given = scan_sets.ScanSet([moved(*pair) for pair in zip(motions, GRID.scans)],
                                  [np.linalg.inv(motion) for motion in motions])
        matrices = matrices_of(register(given.scans, RotationAxis="Z"))
        self.assertLess(given.miss(matrices), 0.3)
        self.assertNear([matrix[2, :3] for matrix in matrices], [(0, 0, 1)] * 6, 0)

    def test_far_from_the_origin(self):
        shift = rigid((0, 0, 1), 0, (5e5, 4e6, 0))
        near = GRID.shuffled(self.random, is_near=True)
        matrices = matrices_of(register([moved(shift, scan) for scan in near.scans]))
        self.assertLess(near.miss([np.linalg.inv(shift) @ m @ shift for m in matrices]), 0.3)

    def test_outlines_in_2d(self):
        scans, motions = [], [rigid((0, 0, 1), 100 * i, (i, 2, 0)) for i in range(4)]
        for index, motion in enumerate(motions):
            angles = index * np.pi / 2 + self.random.uniform(0, 3.3, 3000)
            radii = 1 + 0.15 * np.sin(3 * angles) + 0.08 * np.sin(7 * angles + 1) \
                + 0.04 * np.sin(16 * angles) + self.random.normal(0, 0.001, 3000)
            scans.append(moved(motion, np.c_[radii * np.cos(angles), radii * np.sin(angles),
                                             0 * radii]))
        plane = np.ix_((0, 1, 3), (0, 1, 3))
        for matrix, motion in zip(matrices_of(register(scans)), motions):
            self.assertNear(matrix, (motions[0] @ np.linalg.inv(motion))[plane], 0.005)

    def test_meshes_count_by_their_faces(self):
        sheet = simple.Calculator(
            Input=simple.Plane(XResolution=40, YResolution=40), CoordinateResults=1,
            Function="coords + kHat * 0.06 * sin(9 * coordsX * coordsY + 11 * coordsX + 1)"
                     " * cos(13 * coordsY * coordsY + 4 * coordsY + 3 * coordsX)")
        parts = [simple.Clip(Input=sheet) for _ in range(2)]
        for part, side in zip(parts, (1, -1)):
            part.ClipType.Origin, part.ClipType.Normal = (0.2 * side, 0, 0), (side, 0, 0)
        turned = simple.Transform(Input=parts[1])
        turned.Transform.Rotate, turned.Transform.Translate = (0, 0, 60), (1, 2, 3)
        matrix = matrices_of(simple.RegisterScans(Input=[parts[0], turned]))[1]
        self.assertNear(matrix, np.linalg.inv(rigid((0, 0, 1), 60, (1, 2, 3))), 1e-4)


class Strays(Case):
    def test_a_scan_and_a_group_that_join_nothing_stay(self):
        given = part_of(ROW, (14, 0, 1, 2, 7, 8))
        scans = [moved(rigid((1, i, 2), 50 * i, (i, 0, 0)), scan)
                 for i, scan in enumerate(given.scans)]
        registered = register(scans)
        result = self.assertWarns(registered, 'scan in block 0 ("s0") joins no other',
                                  'group of block 4 ("s4"), block 5 ("s5") joins no other')
        self.assertEqual(len(result["Warnings"]), 2)
        self.assertEqual(groups_of(registered), [0, 1, 1, 1, 2, 2])
        self.assertNear([matrices_of(registered)[i] for i in (0, 1, 4)], [np.eye(4)] * 3, 0)

    def test_smooth_ground_that_looks_alike_is_not_joined(self):
        registered = register(part_of(ROW, range(0, 16, 2)).shuffled(self.random).scans)
        self.assertEqual(groups_of(registered), list(range(8)))
        self.assertEqual(output(registered, 1).GetNumberOfRows(), 0)

    def row_that_nearly_repeats(self):
        """Return seven scans, of which the last two look like the first two over all their area."""
        waves = self.random.normal(0, 7, (2, 60))
        waves[1] = np.round(waves[1] * 3 / (2 * np.pi)) * 2 * np.pi / 3
        phases = self.random.uniform(0, 2 * np.pi, 60)
        return scan_sets.in_place([
            np.c_[scan[:, :2], 0.009 * np.sin(scan[:, :2] @ waves + phases).sum(axis=1)
                  + 0.15 * scan[:, 2] + self.random.normal(0, 0.001, len(scan))]
            for scan in ROW.scans[:7]])

    def test_close_seams_win_over_a_wide_likeness(self):
        given = self.row_that_nearly_repeats().shuffled(self.random)
        registered = register(given.scans)
        self.assertClean(registered)
        self.assertLess(given.miss(matrices_of(registered)), 1)

    def test_a_wide_likeness_alone_joins_only_with_a_warning(self):
        given = part_of(self.row_that_nearly_repeats(), (0, 6, 2, 5, 1)).displaced(self.random)
        self.assertWarns(register(given.scans), "joined on little evidence")

    def test_a_scan_in_other_units_does_not_spoil_the_rest(self):
        registered = register([1000 * GRID.scans[3]] + GRID.scans[:3])
        self.assertWarns(registered, 'block 0 ("s0")', "Check its units")
        self.assertEqual(groups_of(registered), [0, 1, 1, 1])

    def test_a_repeated_pattern_does_not_draw_scans_from_their_places(self):
        def scan_from(left):
            ground = self.random.uniform(0, 1, (8000, 2)) * (14, 8) + (left, 0)
            x, y = ground.T
            ribs = np.exp(-4 * (x % 4 - 2) ** 2) * (1 + 0.4 * np.sin(1.3 * y))
            heights = ribs + 0.3 * np.cos(y) + 0.01 * np.sin(0.37 * x + y)
            return np.c_[ground, heights + self.random.normal(0, 0.005, len(x))]

        given = scan_sets.in_place([scan_from(8 * i) for i in range(4)]).displaced(
            self.random, True, 0.5, 0.02)
        for start in ("Automatic", "As Placed"):
            registered = register(given.scans, Start=start)
            self.assertClean(registered)
            self.assertLess(max(given.errors(matrices_of(registered))), 0.03)

    def test_planes_stay_where_they_are_placed(self):
        planes = [np.c_[self.random.uniform(0, 1, (4000, 2)) + (0.4 * i, 0),
                        self.random.normal(0, 0.001, 4000)] for i in range(2)]
        registered = register(planes, Start="As Placed")
        self.assertWarns(registered, "can slide")
        self.assertNear(matrices_of(registered)[1], np.eye(4), 0.03)


class Inputs(Case):
    def test_several_inputs_become_blocks_with_their_names(self):
        given = part_of(GRID, (0, 1, 2)).shuffled(self.random)
        sources = [cloud(scan) for scan in given.scans]
        for source, name in zip(sources, ("left", "middle", "right")):
            simple.RenameSource(name, source)
        registered = simple.RegisterScans(Input=sources)
        self.assertEqual(list(blocks_of(registered)), ["left", "middle", "right"])
        self.assertLess(given.miss(matrices_of(registered)), 0.3)
        registered.Input = sources[::-1]
        self.assertEqual(list(blocks_of(registered)), ["right", "middle", "left"])

    def test_partitions_are_one_scan(self):
        given = part_of(GRID, (0, 1)).shuffled(self.random)
        collection = vtkPartitionedDataSetCollection()
        for index, scan in enumerate(given.scans):
            for part in range(2):
                collection.SetPartition(index, part, polydata(np.array_split(scan, 2)[part]))
            collection.GetMetaData(index).Set(vtkCompositeDataSet.NAME(), f"s{index}")
        for inputs in (produce(collection), [produce(collection), produce(vtkPolyData())]):
            registered = simple.RegisterScans(Input=inputs)
            self.assertEqual(columns_of(output(registered, 1))["Second"], ["s1"])
            self.assertNear(matrices_of(registered)[-1],
                            matrices_of(register(given.scans))[1], 1e-12)

    def test_vectors_turn_with_their_own_block_whose_matrix_moves_other_data(self):
        given = part_of(GRID, (0, 1)).shuffled(self.random)
        vectors = self.random.normal(size=(6000, 3))
        registered = register([polydata(scan, velocity=vectors) for scan in given.scans])
        for block, matrix in zip(blocks_of(registered).values(), matrices_of(registered)):
            self.assertNear(values_of(block.GetPointData().GetArray("velocity")),
                            vectors @ matrix[:3, :3].T)
        second = simple.ExtractBlock(Input=registered, Selectors=["//s1"])
        self.assertNear(points_of(apply_fit(vectors, second)), moved(matrix, vectors))
        self.assertFails(apply_fit(vectors, registered), "hold different matrices")

    def test_bad_blocks_are_named(self):
        self.assertFails(register(GRID.scans[:1]), 'one scan, in block 0 ("s0")')
        self.assertFails(simple.RegisterScans(Input=cloud(GRID.scans[0])), "one scan, in block 0")
        self.assertFails(register([GRID.scans[0], vtkPolyData()]), 'no points in block 1 ("s1")')
        self.assertFails(register([GRID.scans[0], np.ones((5, 3))]), '("s1") has 1 distinct')
        registered = register([GRID.scans[0], vtkPolyData(), GRID.scans[1]])
        self.assertWarns(registered, 'no points in block 1 ("s1")')
        self.assertEqual(list(columns_of(output(registered, 1))["SecondId"]), [2])

    def test_a_scan_without_finite_points_is_left_out(self):
        given = part_of(GRID, (0, 1)).displaced(self.random)
        registered = register([np.full((50, 3), np.nan), *given.scans])
        self.assertWarns(registered, '("s0") has under 3 distinct finite points')
        self.assertEqual(groups_of(registered), [1, 0, 0])
        self.assertLess(given.miss(matrices_of(registered)[1:]), 0.3)
        self.assertEqual(list(columns_of(output(registered, 1))["SecondId"]), [2])

    def test_tiny_and_degenerate_scans_end_without_a_link(self):
        line = np.outer(np.linspace(0, 1, 50), (1, 2, 3))
        registered = register([GRID.scans[0], line, np.eye(3), GRID.scans[1]])
        self.assertEqual(groups_of(registered), [0, 1, 2, 0])


main()
