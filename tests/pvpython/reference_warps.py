"""Warps by SciPy and NumPy, as expected values."""

import itertools

import numpy as np
from scipy.interpolate import RBFInterpolator


def scipy_spline(source, target, value=0, weights=None):
    weights = np.ones(len(source)) if weights is None else weights
    radius = np.sqrt(np.trace(np.cov(source.T, aweights=weights, bias=True)))
    return rbf(source, target, value * radius ** (4 - source.shape[1]) * weights.mean() / weights)


def rbf(source, target, smoothing):
    kernel = "thin_plate_spline" if source.shape[1] == 2 else "linear"
    return RBFInterpolator(source, target, kernel=kernel, degree=1, smoothing=smoothing)


def monomials(points, degree):
    powers = itertools.product(range(degree + 1), repeat=points.shape[1])
    return np.transpose([np.prod(points ** p, axis=1) for p in powers if sum(p) <= degree])


def rms(offsets):
    return np.sqrt(np.mean(np.sum(np.square(offsets), axis=1)))
