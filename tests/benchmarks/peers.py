"""Times OpenCV or Open3D on saved points, and prints the seconds and the matrix as JSON.

It runs in a process of its own, with the system's Python: both libraries load a second VTK.
"""

import json
import sys
from typing import Any, Callable

import numpy as np

from timing import best_time


def opencv(source: Any, target: Any, robust: bool) -> Callable[[], Any]:
    import cv2
    source, target = (np.ascontiguousarray(points[:, :2]) for points in (source, target))
    method = cv2.USAC_MAGSAC if robust else 0
    return lambda: cv2.findHomography(source, target, method, 3.0)[0]


def open3d_icp(source: Any, target: Any) -> Callable[[], Any]:
    import open3d
    clouds = [open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points))
              for points in (source, target)]
    registration = open3d.pipelines.registration

    def align() -> Any:
        moving, fixed = (cloud.voxel_down_sample(0.25) for cloud in clouds)
        fixed.estimate_normals(open3d.geometry.KDTreeSearchParamKNN(20))
        return registration.registration_icp(
            moving, fixed, 1.0, np.eye(4),
            registration.TransformationEstimationPointToPlane()).transformation

    return align


def open3d_features(source: Any, target: Any) -> Callable[[], Any]:
    """Return the steps of Open3D's tutorial on global registration, with voxels of 2% of size."""
    import open3d
    clouds = [open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points))
              for points in (source, target)]
    registration = open3d.pipelines.registration
    voxel = 0.04 * float(np.sqrt(source.var(axis=0).sum()))
    within = open3d.geometry.KDTreeSearchParamHybrid

    def align() -> Any:
        thinned = [cloud.voxel_down_sample(voxel) for cloud in clouds]
        for cloud in (*thinned, clouds[1]):
            cloud.estimate_normals(within(2 * voxel, 30))
        features = [registration.compute_fpfh_feature(cloud, within(5 * voxel, 100))
                    for cloud in thinned]
        rough = registration.registration_ransac_based_on_feature_matching(
            *thinned, *features, True, 1.5 * voxel,
            registration.TransformationEstimationPointToPoint(False), 3,
            [registration.CorrespondenceCheckerBasedOnEdgeLength(0.9),
             registration.CorrespondenceCheckerBasedOnDistance(1.5 * voxel)],
            registration.RANSACConvergenceCriteria(100000, 0.999))
        return registration.registration_icp(
            *clouds, 0.4 * voxel, rough.transformation,
            registration.TransformationEstimationPointToPlane()).transformation

    return align


def open3d_distances(points: Any, corners: Any) -> Callable[[], Any]:
    """Return the signed distances of the first points, after computing them for all."""
    import open3d
    queries, vertices = (open3d.core.Tensor(side.astype(np.float32)) for side in (points, corners))
    triangles = open3d.core.Tensor(np.arange(len(corners), dtype=np.uint32).reshape(-1, 3))

    def measure() -> Any:
        scene = open3d.t.geometry.RaycastingScene()
        scene.add_triangles(vertices, triangles)
        return scene.compute_signed_distance(queries).numpy()[:10000]

    return measure


def main() -> None:
    peer, path = sys.argv[1:]
    source, target = (np.load(path)[side].astype(float) for side in ("source", "target"))
    of_clouds = {"icp": open3d_icp, "features": open3d_features,
                 "distances": open3d_distances}.get(peer)
    run = of_clouds(source, target) if of_clouds else opencv(source, target, peer == "magsac")
    print(json.dumps({"seconds": best_time(run), "matrix": run().tolist()}))


if __name__ == "__main__":
    main()
