"""Measures the filters beside their peers. Arguments pick sections; none runs them all."""

import contextlib
import ctypes
import os
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any, Callable, Dict, List, Optional

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkLogger
from vtkmodules.vtkCommonMath import vtkMatrix4x4
from vtkmodules.vtkCommonTransforms import vtkLandmarkTransform, vtkThinPlateSplineTransform
from vtkmodules.vtkFiltersGeneral import vtkTransformFilter
from vtkmodules.vtkFiltersHybrid import vtkPCAAnalysisFilter, vtkProcrustesAlignmentFilter
from vtkmodules.vtkImagingCore import vtkImageReslice

import depth_views
import parts as cad_parts
import real_pairs
import scan_sets
import specimens
import transformfit
import workloads as work
from timing import best_time


def matrix_of(source: Any) -> Any:
    return transformfit.result(source)["TransformationMatrix"]


def report(name: str, ours: float, peer: float, accuracy: str) -> None:
    print(f"{name:50} {ours * 1e3:7.1f} ms  peer {peer * 1e3:7.1f} ms  "
          f"{peer / ours:5.1f}x  {accuracy}")


def fit(source: Any, target: Any, **properties: Any) -> Any:
    return simple.FitTransformation(
        Input=work.producer(source), Target=work.producer(target), **properties)


def linear() -> None:
    print("10 million pairs; peer: vtkLandmarkTransform + vtkTransformFilter")
    for dtype in (np.float64, np.float32):
        source, target = work.pairs_3d(10 ** 7, dtype)
        for model, mode in (("Euclidean", "Similarity"), ("Affine", "Affine")):
            landmarks, mover = vtkLandmarkTransform(), vtkTransformFilter()
            landmarks.SetSourceLandmarks(work.polydata(source).GetPoints())
            landmarks.SetTargetLandmarks(work.polydata(target).GetPoints())
            getattr(landmarks, "SetModeTo" + mode)()
            mover.SetInputData(work.polydata(source))
            mover.SetTransform(landmarks)
            peer = best_time(mover.Update, landmarks.Modified)
            theirs = np.array([landmarks.GetMatrix().GetElement(*ij) for ij in np.ndindex(4, 4)])
            for residuals in (0, 1):
                ours = fit(source, target, Transformation=model, ComputeResiduals=residuals)
                misses = [work.miss(m.reshape(4, 4), work.SIMILARITY, source)
                          for m in (matrix_of(ours), theirs)]
                timers = [partial(work.time_filter, ours), partial(work.time_first_run, ours)]
                if not residuals:
                    timers += [partial(work.time_bare_kernel, source, target, passes, reuses)
                               for passes in (1, 2) for reuses in (False, True)]
                # By turns, since the speed of a shared machine drifts.
                again, first, *bare = np.min([[timer() for timer in timers] for _ in range(3)], 0)
                report(f"{model}, {dtype.__name__}, ComputeResiduals={residuals}", again, peer,
                       "error {:.2e}, peer {:.2e}".format(*misses))
                report("  its first run", first, peer, "")
                for name, fresh, reusing in zip(("one pass", "two passes"), bare[::2], bare[1::2]):
                    print(f"  bare kernel, {name}: fresh {fresh * 1e3:.1f} ms, of which the first "
                          f"run takes {first / fresh:.2f} and later ones {again / fresh:.2f}; "
                          f"reusing {reusing * 1e3:.1f} ms, later ones {again / reusing:.2f}")
                work.clear_pipeline()


def small() -> None:
    print("12 pairs, as at each step of a series; peer: vtkLandmarkTransform + vtkTransformFilter")
    source, target = work.pairs_3d(12, np.float64)
    landmarks, mover = vtkLandmarkTransform(), vtkTransformFilter()
    landmarks.SetSourceLandmarks(work.polydata(source).GetPoints())
    landmarks.SetTargetLandmarks(work.polydata(target).GetPoints())
    mover.SetInputData(work.polydata(source))
    mover.SetTransform(landmarks)
    peer, ours = best_time(mover.Update, landmarks.Modified), fit(source, target)
    plain = simple.Transform(Input=work.producer(source))
    algorithm = ours.GetClientSideObject()
    print(f"UpdatePipeline {work.time_filter(ours) * 1e3:.2f} ms, and of ParaView's Transform "
          f"{work.time_filter(plain) * 1e3:.2f} ms; the VTK filter alone "
          f"{best_time(algorithm.Update, algorithm.Modified) * 1e3:.2f} ms, "
          f"peer {peer * 1e3:.3f} ms")


def groups() -> None:
    print("Groups of 12 pairs; peer: a loop over vtkLandmarkTransform + vtkTransformFilter")
    for count in (10 ** 4, 10 ** 5, 4 * 10 ** 5):
        source, target = work.pairs_3d(12 * count, np.float64)
        ours = simple.FitTransformation(Input=work.in_groups(source, [12] * count),
                                        Target=work.producer(target), GroupArray="group")
        before = peak_bytes(reset=True)
        ours.UpdatePipeline()
        memory, seconds = peak_bytes() - before, work.time_filter(ours)
        print(f"{count:>9,} groups: {seconds / count * 1e6:.1f} us and {memory / count:.0f} bytes "
              "for each")
        if count == 10 ** 5:
            peer, theirs = work.loop_over_groups(source, target, 12)
            mine = ours.GetClientSideObject().GetOutputDataObject(0).GetPoints().GetData()
            report(f"{count:,} groups", seconds, peer,
                   f"the points differ by {np.abs(vtk_to_numpy(mine) - theirs).max():.0e}")
        del ours
        work.clear_pipeline()


def projective() -> None:
    print("2D Projective; peer: OpenCV findHomography; errors are the mean over 3 seeds")
    for name, peer, count, outliers, threshold in (
            ("1 million pairs; method 0", "plain", 10 ** 6, 0, 0),
            ("100,000, half outliers; USAC_MAGSAC", "magsac", 10 ** 5, 50000, 0),
            ("the same with the peer's threshold of 3", "magsac", 10 ** 5, 50000, 3)):
        rows = []
        for seed in range(3):
            source, target = work.pairs_2d(count, outliers, seed)
            ours = fit(source, target, Transformation="Projective", InlierThreshold=threshold,
                       Method="Robust" if outliers else "Least Squares")
            seconds, theirs = work.run_peer(peer, source, target)
            rows.append([work.time_filter(ours), seconds] + [
                work.miss(m, work.HOMOGRAPHY, source) for m in (matrix_of(ours), theirs)])
            work.clear_pipeline()
        mean = np.mean(rows, axis=0)
        report(name, mean[0], mean[1], "error {:.4e}, peer {:.4e}".format(*mean[2:]))


def images() -> None:
    print("Resampling a turned image; peer: vtkImageReslice onto the same grid")
    typed = simple.TransformationMatrix(Matrix=work.TILT.ravel().tolist())
    for name, shape, dtype, channels, matrix in (
            ("256^3 floats", (256, 256, 256), np.float32, 1, work.TILT),
            ("256^3 16-bit integers", (256, 256, 256), np.int16, 1, work.TILT),
            ("4000^2 RGB", (4000, 4000, 1), np.uint8, 3, work.SIMILARITY)):
        typed.Matrix = matrix.ravel().tolist()
        image = work.noise_image(shape, dtype, channels)
        for mode, peer_mode in (("Linear", "Linear"), ("Nearest", "NearestNeighbor")):
            ours = simple.ApplyTransformation(Input=work.produce(image), Fit=typed,
                                              ImageOutput="Resampled", Interpolation=mode)
            seconds = work.time_filter(ours)
            grid = ours.GetClientSideObject().GetOutputDataObject(0)
            reslice = vtkImageReslice()
            reslice.SetInputData(image)
            reslice.SetResliceAxes(vtkMatrix4x4())
            reslice.GetResliceAxes().DeepCopy(np.linalg.inv(matrix).ravel())
            reslice.SetOutputExtent(grid.GetExtent())
            reslice.SetOutputOrigin(grid.GetOrigin())
            reslice.SetOutputSpacing(grid.GetSpacing())
            getattr(reslice, "SetInterpolationModeTo" + peer_mode)()

            def touch() -> None:
                reslice.Modified()
                reslice.GetOutput().ReleaseData()

            peer = best_time(reslice.Update, touch)
            valid = vtk_to_numpy(grid.GetPointData().GetArray("vtkValidPointMask")) == 1
            values, theirs = (vtk_to_numpy(result.GetPointData().GetScalars())[valid].astype(float)
                              for result in (grid, reslice.GetOutput()))
            report(
                f"{name}, {mode}",
                seconds,
                peer,
                f"{np.mean(abs(values - theirs) > 0.1):.2%} differ by over 0.1")
            simple.Delete(ours)


def warps() -> None:
    print("1 million points, 200 landmarks; peer: vtkThinPlateSplineTransform + vtkTransformFilter")
    random = np.random.default_rng(1)
    for name, basis, axes in (("3D", "R", [1, 1, 1]), ("2D", "R2LogR", [1, 1, 0])):
        source, points = (random.uniform(-1, 1, (count, 3)) * axes for count in (200, 10 ** 6))
        target = work.bent(source) * axes
        spline, mover = vtkThinPlateSplineTransform(), vtkTransformFilter()
        spline.SetSourceLandmarks(work.polydata(source).GetPoints())
        spline.SetTargetLandmarks(work.polydata(target).GetPoints())
        getattr(spline, "SetBasisTo" + basis)()
        mover.SetInputData(work.polydata(points))
        mover.SetTransform(spline)
        peer = best_time(mover.Update, mover.Modified)
        warp = simple.FitWarp(Input=work.producer(source), Target=work.producer(target),
                              Smoothing="None")
        ours = simple.ApplyTransformation(Input=work.producer(points), Fit=warp)
        seconds = work.time_filter(ours)
        mine, theirs = (vtk_to_numpy(data.GetPoints().GetData()) for data in (
            ours.GetClientSideObject().GetOutputDataObject(0), mover.GetOutput()))
        report(name, seconds, peer, f"they differ by {np.abs(mine - theirs).max():.1e}")
        work.clear_pipeline()
    for count in (1000, 3000, 10 ** 4, 10 ** 5, 10 ** 6):
        source = random.uniform(-1, 1, (count, 3))
        target = work.bent(source) + random.normal(0, 0.01, source.shape)
        ours = simple.FitWarp(Input=work.producer(source), Target=work.producer(target))
        before, start = peak_bytes(reset=True), time.perf_counter()
        ours.UpdatePipeline()
        print(f"FitWarp of {count:>9,} pairs: {time.perf_counter() - start:5.1f} s, "
              f"{(peak_bytes() - before - 65 * count) / 1e6:.0f} MB beside the outputs")
        work.clear_pipeline()


def peak_bytes(reset: bool = False) -> int:
    if reset:
        ctypes.CDLL(None).malloc_trim(0)  # Memory that is free but resident would hide new use.
        Path("/proc/self/clear_refs").write_text("5")
    return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


def growth() -> None:
    print("Growth of a 3D Euclidean fit with all defaults; the largest needs 11 GB")
    for count in (10 ** 6, 10 ** 7, 10 ** 8):
        ours = fit(*work.pairs_3d(count, np.float64))
        before = peak_bytes(reset=True)
        ours.UpdatePipeline()
        outputs = count * (24 + 24 + 8 + 1)
        print(f"{count:>11,} pairs: peak memory {(peak_bytes() - before) / outputs:.3f} of the "
              f"outputs, {work.time_filter(ours) / count * 1e9:.2f} ns a pair")
        del ours
        work.clear_pipeline()


def register(source: Any, target: Any, **properties: Any) -> Any:
    return simple.RegisterPointClouds(
        Input=work.producer(source), Target=work.producer(target), **properties)


def data_folder() -> Optional[Path]:
    folder = os.environ.get("TRANSFORMFIT_TEST_DATA")
    if not folder:
        print("Skipped: TRANSFORMFIT_TEST_DATA is not set.")
    return Path(folder) if folder else None


def pairs() -> None:
    print("Real pairs from a random start, all defaults; peer: Open3D's FPFH, RANSAC and ICP")
    folder = data_folder()
    if not folder:
        return
    rows = []
    for trial in real_pairs.trials(folder / "pairs", 0, 1):
        ours = register(trial.source, trial.target)
        seconds, theirs = work.run_peer("features", trial.source, trial.target)
        misses = trial.miss(matrix_of(ours)), trial.miss(theirs)
        rows.append([work.time_filter(ours), seconds, misses[0] <= 2, misses[1] <= 2])
        report(trial.name, rows[-1][0], seconds, "off by {:.1f}, peer {:.1f}".format(*misses))
        work.clear_pipeline()
    medians, counts = np.median(rows, axis=0), np.sum(rows, axis=0)
    report("median", medians[0], medians[1],
           f"right {counts[2]:.0f} of {len(rows)}, peer {counts[3]:.0f}")


def parts() -> None:
    print("CAD parts and their scans, all defaults; peer: as above, on a sample of the mesh")
    folder = data_folder()
    if not folder:
        return
    rows: Dict[str, List[List[float]]] = {}
    for trial in cad_parts.trials(folder / "parts"):
        source, target = trial.inputs()
        ours = simple.RegisterPointClouds(Input=work.produce(source), Target=work.produce(target))
        result = transformfit.result(ours)
        is_right, warns = trial.miss(result["TransformationMatrix"]) <= 1, bool(result["Warnings"])
        row = [work.time_filter(ours), 0, 0, is_right, not is_right and not warns, warns]
        if trial.run == "random":
            row[1], theirs = work.run_peer("features", cad_parts.vertices_of(source),
                                           cad_parts.sample_of(target, 2 * len(trial.scan)))
            row[2] = trial.miss(theirs) <= 1
        rows.setdefault(trial.run, []).append(row)
        work.clear_pipeline()
    for run, table in rows.items():
        medians, counts = np.median(table, axis=0), np.sum(table, axis=0)
        text = "right {:.0f} of {}, wrong in silence {:.0f}, warned {:.0f}".format(
            counts[3], len(table), *counts[4:])
        if medians[1]:
            report(run, medians[0], medians[1], f"{text}; peer right {counts[2]:.0f}")
        else:
            print(f"{run:50} {medians[0] * 1e3:7.1f} ms  {text}")


def report_doubts(name: str, rows: List[List[float]]) -> None:
    """Take rows of our time, the peer's, whether each is right, and whether ours is doubtful."""
    table = np.array(rows)
    medians, counts = np.median(table, axis=0), np.sum(table, axis=0)
    report(name, medians[0], medians[1],
           f"right {counts[2]:.0f} of {len(table)}, peer {counts[3]:.0f}")
    sure, doubtful = (table[table[:, 4] == doubt, 0] for doubt in (0, 1))
    if len(sure) and len(doubtful):
        print(f"  {len(doubtful)} doubtful, which take"
              f" {np.median(doubtful) / np.median(sure):.1f} times as long as the rest")


def overlaps() -> None:
    print("Real scans that share 10 to 50%, from a random start; peer: as for pairs")
    folder = data_folder()
    if not folder:
        return
    rows = []
    for trial in real_pairs.small_overlaps(folder / "overlap", False):
        ours = register(trial.source, trial.target)
        seconds, theirs = work.run_peer("features", trial.source, trial.target)
        rows.append([work.time_filter(ours), seconds, trial.miss(matrix_of(ours)) <= 5,
                     trial.miss(theirs) <= 5, transformfit.result(ours)["Doubtful"]])
        work.clear_pipeline()
    report_doubts("median", rows)


def depth() -> None:
    print("A depth camera's views on their meshes, with KnownScale; peer: as for parts")
    folder = data_folder()
    if not folder:
        return
    rows: Dict[bool, List[List[float]]] = {False: [], True: []}
    for view in depth_views.views(folder / "depth"):
        ours = simple.RegisterPointClouds(
            Input=work.produce(view.scan), Target=work.produce(view.mesh), KnownScale=view.scale)
        points = view.scale * cad_parts.vertices_of(view.scan)
        seconds, theirs = work.run_peer("features", points, cad_parts.sample_of(view.mesh, 20000))
        rows[view.has_table].append([
            work.time_filter(ours), seconds, view.is_right(matrix_of(ours)),
            view.is_right(theirs @ np.diag([view.scale] * 3 + [1])),
            transformfit.result(ours)["Doubtful"]])
        work.clear_pipeline()
    report_doubts("alone", rows[False])
    report_doubts("on a table", rows[True])


def matches() -> None:
    print("Real image matches, Robust 2D Projective; peer: OpenCV USAC_MAGSAC at 3 pixels")
    folder = data_folder()
    if not folder:
        return
    for threshold in (0, 3):
        rows, sets = [], []
        for path in sorted((folder / "matches").glob("*_check.csv")):
            check, found = (np.loadtxt(name, delimiter=",", skiprows=1)
                            for name in (str(path), str(path).replace("_check", "")))
            source, target = (np.pad(side, ((0, 0), (0, 1))) for side in np.hsplit(found, 2))
            ours = fit(source, target, Transformation="Projective", Method="Robust",
                       InlierThreshold=threshold)
            sets.append((source, target))
            seconds, theirs = work.run_peer("magsac", source, target)
            rows.append([work.time_filter(ours), seconds, work.hits(theirs, check), 0])
            with contextlib.suppress(transformfit.FitError):
                rows[-1][3] = work.hits(matrix_of(ours), check)
            work.clear_pipeline()
        medians, counts = np.median(rows, axis=0), np.sum(rows, axis=0)
        report(f"median of {len(rows)}, InlierThreshold={threshold}", medians[0], medians[1],
               f"right {counts[3]:.0f}, peer {counts[2]:.0f}")
        sources, targets = zip(*sets)
        ours = simple.FitTransformation(
            Input=work.in_groups(np.vstack(sources), [len(points) for points in sources]),
            Target=work.producer(np.vstack(targets)), GroupArray="group",
            Transformation="Projective", Method="Robust", InlierThreshold=threshold)
        report("  all as groups, against the peer's sum", work.time_filter(ours), counts[1], "")


def scans() -> None:
    print("Two LiDAR scans; peer: Open3D point-to-plane ICP, 0.25 m voxels")
    folder = data_folder()
    if not folder:
        return
    source, target = (real_pairs.points_in(folder / "scans" / f"{name}.ply").astype(np.float32)
                      for name in ("source", "target"))
    reference = np.loadtxt(f"{folder}/scans/T_target_source.txt")

    def off(matrix: Any) -> str:
        turn = matrix[:3, :3] @ reference[:3, :3].T
        degrees = np.degrees(np.arcsin(np.linalg.norm(turn - turn.T) / 8 ** 0.5))
        return f"{degrees:.2f} deg {100 * np.linalg.norm((matrix - reference)[:3, 3]):.1f} cm"

    seconds, theirs = work.run_peer("icp", source, target)
    for name, start, residuals in (("As Placed, without residual arrays", "As Placed", 0),
                                   ("As Placed, with them", "As Placed", 1),
                                   ("all defaults", "Automatic", 1)):
        ours = register(source, target, Start=start, ComputeResiduals=residuals)
        report(name, work.time_filter(ours), seconds, f"{off(matrix_of(ours))}, peer {off(theirs)}")


def clouds() -> None:
    print("Growth of a registration with all defaults")
    for count in (10 ** 5, 10 ** 6, 10 ** 7):
        source = work.hills(count, 1)
        ours = register(source, work.moved(work.NUDGE, work.hills(count, 2)))
        print(f"{count:>11,} points: {work.time_filter(ours) / count * 1e9:.0f} ns a point, "
              f"error {work.miss(matrix_of(ours), work.NUDGE, source[::count // 10000]):.1e}")
        work.clear_pipeline()


def deviation() -> None:
    print("Signed distances to 20,000 triangles; peer: Open3D's RaycastingScene, in floats")
    ball = simple.servermanager.Fetch(simple.Sphere(ThetaResolution=100, PhiResolution=102))
    vertices = cad_parts.vertices_of(ball)
    mesh = cad_parts.with_points(vertices * (2 + 0.4 * np.sin(6 * vertices[:, ::-1] + 1)), ball)
    random = np.random.default_rng(1)
    for count, noise in ((10 ** 6, 0.003), (10 ** 6, 0.05), (10 ** 7, 0.003)):
        points = cad_parts.sample_of(mesh, count) + random.normal(0, noise, (count, 3))
        ours = simple.MeasureDeviation(Input=work.producer(points), Target=work.produce(mesh))
        seconds, name = work.time_filter(ours), f"{count:,} points, {noise} off"
        if count > 10 ** 6:
            print(f"{name:50} {seconds * 1e3:7.1f} ms")
        else:
            peer, theirs = work.run_peer("distances", points,
                                         cad_parts.corners_of(mesh).reshape(-1, 3))
            data = ours.GetClientSideObject().GetOutputDataObject(0)
            mine = vtk_to_numpy(data.GetPointData().GetArray("Deviation"))[:len(theirs)]
            report(name, seconds, peer,
                   f"sizes differ by {np.max(abs(abs(mine) - abs(theirs))):.0e}"
                   f"; negative {np.mean(mine < 0):.0%}, peer {np.mean(theirs < 0):.0%}")
            for share, ours.Tolerance in (("none", 10 * noise), ("a third", noise)):
                print(f"  with {share} out of tolerance {work.time_filter(ours) * 1e3:.0f} ms; "
                      f"the map and joining the defects add {work.share_after(ours, 0.9):.0%}")
        work.clear_pipeline()


def bending() -> None:
    print("Thin Plate from a template to each specimen; peer: our Euclidean registration")
    folder = data_folder()
    for name, (template, *others) in specimens.groups(folder / "deform").items() if folder else ():
        rows = []
        for other in others:
            row = []
            for model in ("Thin Plate", "Euclidean"):
                ours = simple.RegisterPointClouds(Input=work.produce(template.mesh),
                                                  Target=work.produce(other.mesh),
                                                  Transformation=model)
                carried = simple.ApplyTransformation(Input=work.producer(template.landmarks),
                                                     Fit=ours)
                row += [work.time_filter(ours), specimens.landmark_error(carried, other.landmarks)]
            rows.append(row)
        ours_time, error, peer_time, peer_error = np.mean(rows, axis=0)
        report(name, ours_time, peer_time, f"landmark error {error:.3f} mm, peer {peer_error:.3f}")
    for count in (10 ** 5, 10 ** 6, 4 * 10 ** 6):
        target = work.hills(count, 2)
        target[:, 2] += 0.1 * target[:, 0] ** 2
        times = [work.time_filter(register(work.hills(count, 1), target, Transformation=model))
                 for model in ("Thin Plate", "Euclidean")]
        report(f"two clouds of {count:,} points", times[0], times[1], "")
        work.clear_pipeline()


def multiview() -> None:
    print("Shuffled sets of real scans in random poses; peer: Open3D's multiway registration")
    folder = data_folder()
    for name in ("stanford_bunny", "depth_bunny", "kitchen") if folder else ():
        assert folder
        given = scan_sets.real_set(folder / "multiview", name).shuffled(np.random.default_rng(1))
        ours = simple.RegisterScans(Input=work.grouped(given.scans))
        seconds, theirs = work.run_peer("multiway", np.vstack(given.scans),
                                        np.cumsum([len(scan) for scan in given.scans])[:-1])
        seams = [1e3 * given.worst_seam(poses) for poses in (scan_sets.matrices_of(ours), theirs)]
        report(name, work.time_filter(ours), seconds,
               "worst seam {:.3f} mm, peer {:.3f}".format(*seams))
        work.clear_pipeline()
    for rows, columns in ((2, 5), (5, 6), (10, 10)):
        given = scan_sets.terrain(rows, columns, 10000).shuffled(np.random.default_rng(1))
        ours = simple.RegisterScans(Input=work.grouped(given.scans))
        before, start = peak_bytes(reset=True), time.perf_counter()
        ours.UpdatePipeline()
        print(f"{rows * columns:4} scans of 10,000 points: {time.perf_counter() - start:.1f} s, "
              f"peak memory +{(peak_bytes() - before) / 1e6:.0f} MB, worst pose off by "
              f"{given.miss(scan_sets.matrices_of(ours)):.2f}% of a scan's size")
        work.clear_pipeline()


def shapes() -> None:
    print("200 meshes of 50,000 points; peer: vtkProcrustesAlignmentFilter + vtkPCAAnalysisFilter")
    random = np.random.default_rng(1)
    mean = random.normal(size=(50000, 3)) * (3, 2, 1)
    modes = np.array([np.sin(order * mean[:, ::-1] / 2) / order for order in range(1, 9)])
    source = work.grouped([
        work.moved(real_pairs.random_start(random, mean, False, False),
                   mean + np.tensordot(random.normal(0, 0.1, 8), modes, 1)
                   + random.normal(0, 0.002, mean.shape)) for _ in range(200)])
    procrustes, components = vtkProcrustesAlignmentFilter(), vtkPCAAnalysisFilter()
    procrustes.SetInputData(source.GetClientSideObject().GetOutputDataObject(0))
    components.SetInputConnection(procrustes.GetOutputPort())
    start = time.perf_counter()
    components.Update()
    peer = time.perf_counter() - start
    ours = simple.AlignShapes(Input=source)
    first = [values[0] / sum(values) for values in (
        transformfit.result(ours)["Eigenvalues"], vtk_to_numpy(components.GetEvals()))]
    report("with all 199 modes", work.time_filter(ours), peer,
           "PC1 has {:.5f} of the variance, peer {:.5f}".format(*first))


def reading() -> None:
    print("Labelled CSV; peer: ParaView's CSV reader, without Table To Points")
    for count in (10 ** 5, 10 ** 6):
        with tempfile.NamedTemporaryFile(suffix=".csv") as file:
            np.savetxt(file.name, np.c_[np.arange(count), work.pairs_3d(count, np.float64)[0]],
                       "P%d,%.9f,%.9f,%.9f", header="label,x,y,z", comments="")
            report(f"{count:,} rows", work.time_filter(simple.LandmarkReader(FileName=file.name)),
                   work.time_filter(simple.CSVReader(FileName=[file.name])), "")


SECTIONS: Dict[str, Callable[[], None]] = {
    section.__name__: section for section in (
        linear, small, groups, projective, matches, warps, images, growth, scans, pairs, parts,
        overlaps, depth, clouds, bending, multiview, shapes, deviation, reading)}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= SECTIONS.keys():
        sys.exit("The sections are: " + ", ".join(SECTIONS))
    print("Processor:", work.processor_name(), end="\n\n")
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_ERROR)  # Each timed run would warn anew.
    for chosen in sys.argv[1:] or SECTIONS:
        SECTIONS[chosen]()
        work.clear_pipeline()
        print(flush=True)
