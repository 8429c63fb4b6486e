"""Registration of real scans that share little, and of airborne LiDAR."""

import sys
from pathlib import Path

import numpy as np
from paraview import simple

import transformfit
from support import (Case, apply_fit, cloud, main, moved, point_array, points_of, reference_data,
                     rigid)

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
import real_pairs  # noqa: E402

DATA = reference_data()


def airborne(name):
    return np.loadtxt(DATA / "airborne" / f"{name}.csv", delimiter=",", skiprows=1)


class SmallOverlaps(Case):
    def scores(self, trials, **properties):
        """The overlap, the miss and the doubt of each. None may be wrong in silence."""
        rows = []
        for trial in trials:
            sides = cloud(trial.source), cloud(trial.target)
            filtered = simple.RegisterPointClouds(Input=sides[0], Target=sides[1],
                                                  ComputeResiduals=0, **properties)
            result = transformfit.result(filtered)
            rows.append((trial.overlap, trial.miss(result["TransformationMatrix"]),
                         result["Doubtful"]))
            self.assertEqual(len(result["Warnings"]), result["Doubtful"], trial.name)
            self.assertTrue(rows[-1][1] <= 5 or result["Doubtful"], trial.name)
            for source in (filtered, *sides):
                simple.Delete(source)
        return np.transpose(rows)

    def test_scans_in_place_stay(self):
        _, misses, doubts = self.scores(real_pairs.small_overlaps(DATA / "overlap", True))
        print(f"In place: {sum(misses <= 2)} right, {sum(doubts)} doubtful.")
        self.assertGreaterEqual(sum(misses <= 2), 41)
        self.assertLessEqual(sum(doubts), 8)

    def test_a_near_start_is_kept(self):
        for properties in ({"Start": "As Placed"}, {"InitialFit": simple.TransformationMatrix()}):
            _, misses, _ = self.scores(
                real_pairs.small_overlaps(DATA / "overlap", True, 2, 0.01), **properties)
            print(f"Near, {list(properties)}: {sum(misses <= 2)} right.")
            self.assertGreaterEqual(sum(misses <= 2), 39)
            self.assertLess(misses.max(), 10)

    def test_from_a_random_pose(self):
        overlaps, misses, _ = self.scores(real_pairs.small_overlaps(DATA / "overlap", False))
        wide, narrow = (sum(misses[chosen] <= 5) for chosen in (overlaps >= 0.3, overlaps < 0.3))
        print(f"Random: {wide} right over 30%, and {narrow} under.")
        self.assertGreaterEqual(wide, 17)
        self.assertGreaterEqual(narrow, 14)


class Airborne(Case):
    def test_halves_of_a_tile_meet_within_their_stated_error(self):
        tile, errors, stated = airborne("tile"), [], []
        for _ in range(5):
            is_first = self.random.random(len(tile)) < 0.5
            half, centre = tile[is_first], tile.mean(axis=0)
            shift = self.random.normal(size=3)
            motion = rigid(self.random.normal(size=3), 0.3, 2.6 * shift / np.linalg.norm(shift))
            source = cloud(centre + moved(motion, half - centre))
            filtered = simple.RegisterPointClouds(Input=source, Target=cloud(tile[~is_first]))
            self.assertClean(filtered)
            errors.append(np.sqrt(np.mean(np.sum((points_of(filtered) - half) ** 2, axis=1))))
            stated.append(np.sqrt(np.mean(point_array(
                apply_fit(source, filtered, ComputeUncertainty=1), "PositionUncertainty") ** 2)))
        print(f"Errors {np.round(errors, 2)}, stated {np.round(stated, 2)}.")
        self.assertLess(np.median(errors), 0.2)
        self.assertLess(np.median(np.divide(errors, stated)), 2)

    def test_ground_that_has_changed_is_doubtful(self):
        for start in ("Automatic", "As Placed"):
            result = self.assertWarns(simple.RegisterPointClouds(
                Input=cloud(airborne("track_2023")), Target=cloud(airborne("track_2010")),
                Start=start))
            self.assertEqual(result["Doubtful"], 1)
            self.assertNotIn("irror", result["Warnings"][0])


main()
