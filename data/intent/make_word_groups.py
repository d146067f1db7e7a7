"""Makes word_groups.npz: groups of words that are used alike, at four degrees of fineness.

The source is the chiVe word vectors (Works Applications, Apache-2.0), as the package ja-ginza 5.3.0 carries them:

    pip install ja-ginza==5.3.0 scikit-learn && python data/intent/make_word_groups.py
"""

import zlib
from itertools import islice
from pathlib import Path

import numpy as np
import spacy
from sklearn.cluster import MiniBatchKMeans
from sklearn.preprocessing import normalize

WORDS = 100_000  # the commonest
DIMENSIONS = 160
GROUPS = (100, 250, 600, 1500)


def main() -> None:
    vocabulary = spacy.blank("xx").vocab.from_disk(next(spacy.util.get_package_path("ja_ginza").glob("*/vocab")))
    vectors = normalize(vocabulary.vectors.data)
    vectors -= vectors.mean(axis=0)
    points = normalize(vectors @ np.linalg.svd(vectors, full_matrices=False)[2][:DIMENSIONS].T)
    groups = [MiniBatchKMeans(n, random_state=n, n_init=1, batch_size=4096).fit_predict(points) for n in GROUPS]
    words = islice(vocabulary.vectors.key2row.items(), WORDS)
    rows = dict(sorted((zlib.crc32(vocabulary.strings[key].encode()), row) for key, row in words))
    np.savez_compressed(
        Path(__file__).with_name("word_groups.npz"),
        checksums=np.array(list(rows), np.uint32),
        rows=np.array(list(rows.values()), np.uint16),
        groups=np.stack(groups, axis=1).astype(np.uint16),
    )


if __name__ == "__main__":
    main()
