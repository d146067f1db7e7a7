"""What each part of the learned method is worth, and the paper's four variants."""

from benchmarks.common import print_table
from benchmarks.intent_corpora import corpus_path
from dialogue.config import load_config
from dialogue.evaluation import intent_study, splits
from dialogue.intent import read_corpus, shipped_dialogues
from dialogue.parsing import Parser


def public(name: str, every: int = 1) -> list[splits.Split]:
    return splits.held_out(read_corpus(corpus_path(name, "train"))[::every], read_corpus(corpus_path(name, "dev")))


def main() -> None:
    divided = {
        "massive": public("massive"),
        "asdc": public("asdc"),
        "jmultiwoz (a quarter of train)": public("jmultiwoz", every=4),
        "shipped (a fifth held out)": splits.cross_validation(shipped_dialogues(), 5)[:1],
    }
    config = load_config().intent.model_copy(update={"method": "learned"})
    plan = intent_study.Plan("", paper_experiment=True, ablations=True)
    studies = [intent_study.conduct(parts, Parser.load(), config, plan) for parts in divided.values()]

    rows = [["Nothing (accuracy)", *(f"{100 * study.scores.accuracy.value:.1f}" for study in studies)]]
    for results in zip(*(study.ablations for study in studies), strict=True):
        changes = [f"{100 * r.comparison.difference.value:+.1f}{'*' * (r.comparison.p_value < 0.05)}" for r in results]
        rows.append([results[0].without.replace("_", " "), *changes])
    print_table("The learned method without each part (points; * is p < 0.05)", ["Without", *divided], rows)

    experiments = [study.paper_experiment for study in studies]
    rows = [
        [name, *(f"{100 * e.variants[name].precision:.1f} / {100 * e.variants[name].recall:.1f}" for e in experiments)]
        for name in experiments[0].variants
    ]
    rows.append(["best λ", *(max(e.dependency_weights, key=lambda p: p.recall).dependency_weight for e in experiments)])
    rows.append(["best ω", *(max(e.penalties, key=lambda p: (p.recall, p.penalty)).penalty for e in experiments)])
    print_table("The paper's variants (precision / recall, %)", ["Variant", *divided], rows)


if __name__ == "__main__":
    main()
