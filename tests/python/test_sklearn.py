"""The transformer for scikit-learn."""
import numpy
import pandas
import pytest
from sklearn.utils.estimator_checks import check_estimator

from borderline.sklearn import VanishingIdeal


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("per_class", [False, True])
def test_it_is_an_estimator(per_class):
    check_estimator(VanishingIdeal(per_class=per_class))


def test_each_ring_gets_its_circle():
    angles = numpy.random.default_rng(1).uniform(0, 7, 60)
    radii = numpy.repeat([1, 2], 30)
    frame = pandas.DataFrame({"u": 700 + radii * numpy.cos(angles), "v": radii * numpy.sin(angles)})
    model = VanishingIdeal(0.001, per_class=True).fit(frame, radii)
    assert list(model.get_feature_names_out()) == ["g[u^2|1]", "g[u^2|2]"]
    features = model.transform(frame)
    assert list(model.classes_[features.argmin(axis=1)]) == list(radii)
    expected = numpy.abs([item(frame.to_numpy()) for item in model.polynomials_]).T * 30 ** 0.5
    numpy.testing.assert_allclose(features, expected, atol=1e-2)
    near = model.transform(pandas.DataFrame({"u": [701.01], "v": [0]}))[0, 0]
    # On the unit circle u^2 + v^2 - 1 has the norm 1 for each point.
    assert near == pytest.approx(1.01 ** 2 - 1, rel=0.02)
