"""Thin Plate registration of real individuals, judged by landmarks that it never sees."""

import json
import sys
from pathlib import Path

import numpy as np
from paraview import simple

from support import (Case, apply_fit, apply_matrix, cloud, main, moved, point_array, points_of,
                     produce, reference_data, transformfit)

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
import parts  # noqa: E402
import real_pairs  # noqa: E402
import specimens  # noqa: E402

GROUPS = specimens.groups(reference_data() / "deform")
# The mean errors in mm of a plain Coherent Point Drift on the same pairs.
POINT_DRIFT = {"mouse": 0.267, "pelvis": 4.46, "femur": 3.45, "face": 3.15}
# A tenth above our own in docs/bending.md.
FLOORS = {"mouse": 0.213, "pelvis": 3.27, "femur": 2.96, "face": 2.55}


def bend(source, target):
    return simple.RegisterPointClouds(Input=source, Target=target, Transformation="Thin Plate")


class ReferenceBending(Case):
    def test_landmarks_beat_coherent_point_drift_from_any_pose_without_a_fold(self):
        for name, (template, *others) in GROUPS.items():
            errors = []
            for other in others:
                start = real_pairs.random_start(self.random, template.landmarks, False, False)
                source = apply_matrix(produce(template.mesh), start)
                bent = bend(source, produce(other.mesh))
                self.assertClean(bent)
                ratios = point_array(apply_fit(source, bent, ComputeDistortion=1), "VolumeRatio")
                self.assertGreater(ratios.min(), 0)
                errors.append(specimens.landmark_error(
                    apply_fit(moved(start, template.landmarks), bent), other.landmarks))
            self.assertLess(np.mean(errors), FLOORS[name], name)

    def test_a_part_that_the_other_side_lacks_does_not_drag_the_rest(self):
        for name in ("mouse", "pelvis", "femur"):
            template, other = GROUPS[name][:2]
            points = points_of(other.mesh)
            axis = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[2][0]
            level = np.quantile(points @ axis, 0.75)
            cut = simple.Clip(Input=produce(other.mesh))
            cut.ClipType.Origin, cut.ClipType.Normal = level * axis, axis
            kept = other.landmarks @ axis < np.quantile(points @ axis, 0.7)
            for source, target, start, end in (
                    (produce(template.mesh), cut, template.landmarks, other.landmarks),
                    (cut, produce(template.mesh), other.landmarks, template.landmarks)):
                error = specimens.landmark_error(apply_fit(start[kept], bend(source, target)),
                                                 end[kept])
                self.assertLess(error, POINT_DRIFT[name], name)

    def test_a_part_keeps_its_shape_on_its_own_scan(self):
        folder = reference_data() / "parts"
        for name, entry in json.loads((folder / "index.json").read_text()).items():
            mesh, scan = (produce(parts.mesh_in(folder / entry[key])) for key in ("part", "scan"))
            for model in ("Thin Plate", "Affine"):
                with self.subTest(name, model=model):
                    bent = simple.RegisterPointClouds(Input=mesh, Target=scan, Transformation=model)
                    self.assertIn("is not needed", self.assertClean(bent)["Summary"])
                    moves = np.linalg.norm(points_of(bent) - points_of(mesh), axis=1)
                    self.assertLess(moves.max(), 0.15)

    def test_a_sheet_follows_its_bow_and_keeps_its_thickness(self):
        def bowed(points):
            return points + np.outer(15 * (1 - (points[:, 0] - middle) ** 2 / 150 ** 2), (0, 0, 1))

        mesh, scan = (produce(parts.mesh_in(reference_data() / "parts" / f"sheet_2mm{ending}"))
                      for ending in (".stl", "_scan.ply"))
        middle = points_of(mesh)[:, 0].mean()
        bent = bend(mesh, cloud(bowed(points_of(scan))))
        self.assertEqual(self.assertClean(bent)["Converged"], 1)
        self.assertLess(abs(points_of(bent) - bowed(points_of(mesh)))[:, 2].max(), 1.5)
        ratios = point_array(apply_fit(mesh, bent, ComputeDistortion=1), "VolumeRatio")
        self.assertNear(ratios, 1, 0.15)

    def test_scans_of_rigid_things_need_no_warp(self):
        for trial in real_pairs.trials(reference_data() / "pairs", 1, 0):
            if trial.overlap > 0.3 and trial.name != "laser2d_boxes":
                with self.subTest(trial.name):
                    bent = bend(cloud(trial.source), cloud(trial.target))
                    self.assertIn("The warp is not needed", transformfit.result(bent)["Summary"])
                    self.assertNear(point_array(bent, "Displacement"), 0, 1e-9)


main()
