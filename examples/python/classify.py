"""Classifies two of scikit-learn's sets by vanishing polynomials, and by a polynomial kernel.

Both are scored on the same five folds. Their settings are fixed, and not tuned to either set.
"""

from sklearn.datasets import load_breast_cancer, load_wine
from sklearn.decomposition import PCA
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import StratifiedKFold, cross_validate
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

from borderline.sklearn import VanishingIdeal

# Eight components have 45 terms up to degree 2, about as many as a class of wine has samples.
MODELS = {
    "vanishing ideal": make_pipeline(
        StandardScaler(), PCA(8, svd_solver="full"), VanishingIdeal(eps=0.5, per_class=True),
        StandardScaler(), LogisticRegression(max_iter=1000)),
    "polynomial SVM": make_pipeline(StandardScaler(), SVC(kernel="poly", degree=2, coef0=1)),
}

print(f"{'set':<15}{'model':<17}{'accuracy':<18}seconds")
for name, load in [("wine", load_wine), ("breast cancer", load_breast_cancer)]:
    for title, model in MODELS.items():
        scores = cross_validate(model, *load(return_X_y=True), error_score="raise",
                                cv=StratifiedKFold(5, shuffle=True, random_state=0))
        accuracy = scores["test_score"]
        seconds = (scores["fit_time"] + scores["score_time"]).sum()
        print(f"{name:<15}{title:<17}{accuracy.mean():.3f} +/- {accuracy.std():.3f}   "
              f"{seconds:.2f}")
