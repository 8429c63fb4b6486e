"""Posterior draws and Helmert parameters on public data."""

import numpy as np
from paraview import simple

from definitions import in_proj
from support import Case, columns_of, fit, main, output, points_of, reference_data

DATA = reference_data()


def metropolis(log_density, start, steps, random):
    """A thousand plain chains side by side; returns the second half of each."""
    state = start + steps * random.normal(size=(1000, len(start)))
    density = log_density(state)
    kept = []
    for turn in range(3000):
        trial = state + steps * random.normal(size=state.shape)
        trial_density = log_density(trial)
        moves = np.log(random.uniform(size=len(state))) < trial_density - density
        state = np.where(moves[:, None], trial, state)
        density = np.where(moves, trial_density, density)
        if turn >= 1500 and turn % 50 == 0:
            kept.append(state)
    return np.concatenate(kept)


class Reference(Case):
    def test_draws_agree_with_metropolis(self):
        table = np.genfromtxt(DATA / "regression" / "NakayaData.csv", delimiter=",", names=True)
        source = np.c_[table["indepV1"], table["indepV2"]]
        target = np.c_[table["depV1"], table["depV2"]]
        x, y = source @ [1, 1j], target @ [1, 1j]

        def named(state):
            a1, a2, b1, b2, log_noise = state.T
            explained = (b1 ** 2 + b2 ** 2) * np.var(x)
            return dict(a1=a1, a2=a2, b1=b1, b2=b2, Scale=np.hypot(b1, b2),
                        RotationDegrees=np.degrees(np.arctan2(b2, b1)),
                        NoiseLevel=np.exp(log_noise),
                        BayesianRSquared=explained / (explained + 2 * np.exp(2 * log_noise)))

        for priors in ([], [("a1", 0, 0.05), ("b2", 0.4, 0.05)], [("Scale", 1.3, 0.03)]):
            def log_density(state):
                v = named(state)
                fitted = (v["a1"] + 1j * v["a2"])[:, None] + (v["b1"] - 1j * v["b2"])[:, None] * x
                error = np.sum(np.abs(y - fitted) ** 2, axis=1)
                return (-2 * len(x) * state[:, 4] - error / (2 * v["NoiseLevel"] ** 2)
                        - sum((v[name] - mean) ** 2 / (2 * sd ** 2) for name, mean, sd in priors))

            slope, shift = np.polyfit(x, y, 1)
            start = np.array([shift.real, shift.imag, slope.real, -slope.imag, -1])
            expected = named(metropolis(log_density, start, 0.04, self.random))
            filter = fit(source, target, Priors=[str(v) for row in priors for v in row])
            draws = columns_of(output(simple.DrawTransformations(Fit=filter, Count=30000)))
            for name, values in expected.items():
                with self.subTest(priors=priors, name=name):
                    levels = [0.05, 0.25, 0.5, 0.75, 0.95]
                    self.assertNear(np.quantile(draws[name], levels), np.quantile(values, levels),
                                    0.1 * np.std(values))

    def test_datum(self):
        readers = [simple.LandmarkReader(FileName=str(DATA / "datum" / name))
                   for name in ("SK-42.txt", "SK-95.txt")]
        filter = fit(*readers)
        result = self.assertClean(filter)
        matrix = result["TransformationMatrix"]
        self.assertNear(matrix[:3, 3], [-0.8780, -10.0450, 1.7448], 1e-3)
        self.assertNear(result["Scale"], 1.0000000008, 1e-10)
        self.assertNear(matrix[0, 1:3], [-3.1994e-6, 1.6928e-6], 1e-10)
        by_proj = in_proj(result["ProjString"], points_of(readers[0]))
        self.assertNear(by_proj, points_of(filter), 1e-6)
        # Locking the scale must give what the closed form of a rigid fit gives.
        self.assertNear(points_of(fit(*readers, Priors=["Scale", "1", "0"])),
                        points_of(fit(*readers, "Rigid")), 1e-8)


main()
