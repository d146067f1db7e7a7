"""Runs in GiNZA's own environment: a JSON list of sentences in on each line, their parses and the seconds out."""

import json
import sys
import time

import ginza
import spacy


def bunsetsu_of(document):
    spans = list(ginza.bunsetu_spans(document))
    owners = {token.i: index for index, span in enumerate(spans) for token in span}
    # Each runs up to the next one's start, so that no text is lost between them.
    starts = [0, *(span.start_char for span in spans[1:]), len(document.text)]
    heads = [owners.get(span.root.head.i, index) for index, span in enumerate(spans)]
    return [(document.text[starts[i] : starts[i + 1]], -1 if head == i else head) for i, head in enumerate(heads)]


def main():
    pipeline = spacy.load("ja_ginza")
    for line in sys.stdin:
        sentences = json.loads(line)
        began = time.process_time()
        documents = [pipeline(sentence) for sentence in sentences]
        seconds = time.process_time() - began
        print(json.dumps({"seconds": seconds, "parses": [bunsetsu_of(document) for document in documents]}), flush=True)


if __name__ == "__main__":
    main()
