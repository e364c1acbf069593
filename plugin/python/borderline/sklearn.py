"""A transformer for scikit-learn, on the method abm with Kera's gradient-weighted norm."""

from __future__ import annotations

import warnings
from typing import Any

import numpy
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils import validation
from sklearn.utils.multiclass import check_classification_targets

from ._call import call
from ._library import BorderlineWarning
from ._results import Result
from ._values import Term

__all__ = ["VanishingIdeal"]


class VanishingIdeal(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Finds the polynomials that almost vanish on the samples, and makes a feature of each.

    A feature is the size of a polynomial's value: small near the samples that it was fitted to,
    and large away from them. It is scaled by the polynomial's gradient there, and so is roughly
    in the units of X. Features are computed in doubles.

    Parameters
    ----------
    eps : float, default=0.1
        The threshold below which a polynomial counts as vanishing: about the noise in one
        coordinate. It is the same for all columns, so scale them first.
    max_degree : int or None, default=2
        The highest degree of a polynomial. None sets no bound, and suits only small tables.
    per_class : bool, default=False
        Fit one ideal to the samples of each class in y, and join their features.
    centre : bool, default=True
        Measure each ideal's polynomials from the middle of its samples, and not from the origin.
    absolute : bool, default=True
        If false, the features keep their signs.
    threads : int, default=1
        How many threads a fit uses. The result is the same.

    Attributes
    ----------
    results_ : list of borderline.Result
        The result of `borderline.basis` for each ideal.
    polynomials_ : list of borderline.Polynomial
        One for each feature, in the variables x0, x1, ...
    classes_ : ndarray
        With `per_class`, the class of each result.
    n_features_in_ : int
    feature_names_in_ : ndarray
        If X has names for its columns.
    """

    def __init__(self, eps: float = 0.1, *, max_degree: int | None = 2, per_class: bool = False,
                 centre: bool = True, absolute: bool = True, threads: int = 1) -> None:
        self.eps = eps
        self.max_degree = max_degree
        self.per_class = per_class
        self.centre = centre
        self.absolute = absolute
        self.threads = threads

    def _validate(self, *data: Any, reset: bool) -> Any:
        # The method became a function in scikit-learn 1.6.
        check = getattr(validation, "validate_data", None) or type(self)._validate_data
        return check(self, *data, reset=reset, dtype=[numpy.float64, numpy.float32])

    def _fit_ideal(self, samples: NDArray[Any]) -> Result:
        options = {"method": "abm", "norm": "gradient", "eps": self.eps, "centre": self.centre,
                   "max_degree": self.max_degree, "threads": self.threads, "transpose": False,
                   "variables": [f"x{j}" for j in range(samples.shape[1])]}
        # Repeated samples are usual here, so they are merged before the library would remark on it.
        result: Result = call("basis", {"points": numpy.unique(samples, axis=0)}, options)
        return result

    def fit(self, X: Any, y: Any = None) -> VanishingIdeal:
        """Finds the polynomials. y holds the classes, and is used only with `per_class`."""
        if self.eps is None:
            raise ValueError("eps must be a number")
        if self.per_class:
            X, y = self._validate(X, y, reset=True)
            check_classification_targets(y)
            self.classes_ = numpy.unique(y)
            groups = [X[y == label] for label in self.classes_]
        else:
            groups = [self._validate(X, reset=True)]
        self.results_ = [self._fit_ideal(samples) for samples in groups]
        self.polynomials_ = [item for result in self.results_ for item in result.polynomials]
        if not self.polynomials_:
            warnings.warn("no polynomial vanishes, so there are no features: raise eps or "
                          "max_degree", BorderlineWarning, stacklevel=2)
        return self

    def transform(self, X: Any) -> NDArray[Any]:
        """A column for each of `polynomials_`."""
        validation.check_is_fitted(self)
        X = self._validate(X, reset=False)
        features: NDArray[Any] = numpy.hstack([_values(result, X) for result in self.results_])
        features = numpy.abs(features) if self.absolute else features
        features = features.astype(X.dtype, copy=False)
        return features

    def get_feature_names_out(self, input_features: Any = None) -> NDArray[Any]:
        """Each feature is named after its polynomial's border term and class: "g[x0*x1|setosa]"."""
        validation.check_is_fitted(self)
        names = validation._check_feature_names_in(self, input_features)
        labels = [f"|{label}" for label in self.classes_] if self.per_class else [""]
        return numpy.array([f"g[{Term(names, polynomial.lead.exponents)}{label}]"
                            for result, label in zip(self.results_, labels)
                            for polynomial in result.polynomials], dtype=object)

    def _more_tags(self) -> dict[str, Any]:
        """Before scikit-learn 1.6."""
        return {"requires_y": self.per_class, "preserves_dtype": [numpy.float64, numpy.float32]}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.required = self.per_class
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags


def _values(result: Result, samples: NDArray[Any]) -> NDArray[Any]:
    """The polynomials share their terms, so each term is evaluated once."""
    centred = "centred_polynomials" in result
    polynomials = result.centred_polynomials if centred else result.polynomials
    points = samples - numpy.array(result.centre if centred else [0], dtype=float)
    terms = {term: None for polynomial in polynomials for term in polynomial.terms}
    weights = numpy.array([[float(polynomial.terms.get(term, 0)) for polynomial in polynomials]
                           for term in terms]).reshape(len(terms), len(polynomials))
    table = numpy.empty((len(points), len(terms)), order="F")
    for column, term in zip(table.T, numpy.array(list(terms))):
        column[:] = numpy.prod(points[:, term > 0] ** term[term > 0], axis=1)
    # The norm sums the gradient over the points; this makes it a mean.
    values: NDArray[Any] = table @ weights * numpy.sqrt(result.point_count)
    return values
