"""Japanese text: normalising, morphemes, readings, numbers and word classes."""
