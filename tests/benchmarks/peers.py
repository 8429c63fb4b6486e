"""Times OpenCV or Open3D on saved points, and prints the seconds and the matrix as JSON.

It runs in a process of its own, with the system's Python: both libraries load a second VTK.
"""

import itertools
import json
import sys
import time
from typing import Any, Callable, List, Tuple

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


def features_of(cloud: Any, voxel: float) -> Tuple[Any, Any]:
    import open3d
    within = open3d.geometry.KDTreeSearchParamHybrid
    thinned = cloud.voxel_down_sample(voxel)
    thinned.estimate_normals(within(2 * voxel, 30))
    return thinned, open3d.pipelines.registration.compute_fpfh_feature(
        thinned, within(5 * voxel, 100))


def register_pair(source: Any, target: Any, of_source: Tuple[Any, Any], of_target: Tuple[Any, Any],
                  voxel: float) -> Any:
    import open3d
    registration = open3d.pipelines.registration
    rough = registration.registration_ransac_based_on_feature_matching(
        of_source[0], of_target[0], of_source[1], of_target[1], True, 1.5 * voxel,
        registration.TransformationEstimationPointToPoint(False), 3,
        [registration.CorrespondenceCheckerBasedOnEdgeLength(0.9),
         registration.CorrespondenceCheckerBasedOnDistance(1.5 * voxel)],
        registration.RANSACConvergenceCriteria(100000, 0.999))
    return registration.registration_icp(source, target, 0.4 * voxel, rough.transformation,
                                         registration.TransformationEstimationPointToPlane())


def open3d_features(source: Any, target: Any) -> Callable[[], Any]:
    """Return the steps of Open3D's tutorial on global registration, with voxels of 2% of size."""
    import open3d
    moving, fixed = (open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points))
                     for points in (source, target))
    voxel = 0.04 * float(np.sqrt(source.var(axis=0).sum()))

    def align() -> Any:
        fixed.estimate_normals(open3d.geometry.KDTreeSearchParamHybrid(2 * voxel, 30))
        return register_pair(moving, fixed, features_of(moving, voxel), features_of(fixed, voxel),
                             voxel).transformation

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


def open3d_multiway(scans: List[Any]) -> Callable[[], Any]:
    """Return Open3D's multiway recipe for scans in any pose.

    Every pair is registered as in its tutorial on global registration, from features that are
    computed once for each scan. A spanning tree of the best pairs gives the starting poses, and the
    pose graph is optimised with all other pairs as uncertain edges.
    """
    import open3d
    clouds = [open3d.geometry.PointCloud(open3d.utility.Vector3dVector(scan)) for scan in scans]
    registration = open3d.pipelines.registration
    voxel = 0.04 * float(np.median([np.sqrt(scan.var(axis=0).sum()) for scan in scans]))

    def align() -> Any:
        prepared = [features_of(cloud, voxel) for cloud in clouds]
        for cloud in clouds:
            cloud.estimate_normals(open3d.geometry.KDTreeSearchParamHybrid(2 * voxel, 30))
        pairs = {(i, j): register_pair(clouds[i], clouds[j], prepared[i], prepared[j], voxel)
                 for i, j in itertools.combinations(range(len(clouds)), 2)}
        poses, tree = {0: np.eye(4)}, set()
        while len(poses) < len(clouds):
            i, j = max((pair for pair in pairs if (pair[0] in poses) != (pair[1] in poses)),
                       key=lambda pair: float(pairs[pair].fitness))
            matrix = pairs[i, j].transformation
            poses.update({i: poses[j] @ matrix} if j in poses
                         else {j: poses[i] @ np.linalg.inv(matrix)})
            tree.add((i, j))
        graph = registration.PoseGraph()
        for index in range(len(clouds)):
            graph.nodes.append(registration.PoseGraphNode(poses[index]))
        for (i, j), found in pairs.items():
            information = registration.get_information_matrix_from_point_clouds(
                clouds[i], clouds[j], 0.4 * voxel, found.transformation)
            graph.edges.append(registration.PoseGraphEdge(
                i, j, found.transformation, information, (i, j) not in tree))
        registration.global_optimization(
            graph, registration.GlobalOptimizationLevenbergMarquardt(),
            registration.GlobalOptimizationConvergenceCriteria(),
            registration.GlobalOptimizationOption(0.4 * voxel, 0.25, 1, 0))
        return np.array([node.pose for node in graph.nodes])

    return align


def main() -> None:
    peer, path = sys.argv[1:]
    source, target = (np.load(path)[side].astype(float) for side in ("source", "target"))
    if peer == "multiway":  # The scans are joined, and the target says where each ends.
        align = open3d_multiway(np.split(source, target.astype(int)))
        start = time.perf_counter()
        poses = align().tolist()
        print(json.dumps({"seconds": time.perf_counter() - start, "matrix": poses}))
        return
    of_clouds = {"icp": open3d_icp, "features": open3d_features,
                 "distances": open3d_distances}.get(peer)
    run = of_clouds(source, target) if of_clouds else opencv(source, target, peer == "magsac")
    print(json.dumps({"seconds": best_time(run), "matrix": run().tolist()}))


if __name__ == "__main__":
    main()
