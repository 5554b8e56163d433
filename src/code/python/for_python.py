import random

from .common import example_objective
from .one_plus_one import search

if __name__ == "__main__":
    print(*search(example_objective, n=20, evaluations=2000, rng=random.Random(1)))
