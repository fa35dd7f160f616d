"""Rules that answer without looking at the picture, and how far above chance they score.

    python -m tests.lessons.blind [--sheets] [LESSON...]

prints the best rule for each kind of question.
"""

import re
import sys
from collections import Counter, defaultdict
from itertools import combinations
from statistics import fmean

from retroforest.engine.course.practice import chosen, films_for
from retroforest.engine.course.problems.choosing import problem_set
from retroforest.engine.lessons.catalog import LESSONS

SEEDS = range(1, 31)
PER_SEED = 12
DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉−", "0123456789-", ",")


def sample(slug, seeds=SEEDS):
    """The questions that a student would meet on generated scenarios, in order."""
    lesson, met = LESSONS[slug], []
    for seed in seeds:
        films = list(films_for(lesson, lesson.generator.usual(seed), seed))
        met += [posed.within(films) | {"seed": seed} for posed in chosen(films, seed, PER_SEED)]
    return met


def numbers(text):
    return [float(found) for found in re.findall(r"-?\d+(?:\.\d+)?", text.translate(DIGITS))]


def words(text):
    return set(re.findall(r"\w+", text))


def texts(question):
    return [text for _, text in question["options"]]


def right(question):
    typed = question.get("typed")
    return typed["value"] if typed else texts(question)[question["answer"]]


def by_score(question, score):
    """The chance of being right with an option of the highest score, ties being drawn by lot."""
    scores = [score(i, text) for i, text in enumerate(texts(question))]
    return (scores[question["answer"]] == max(scores)) / scores.count(max(scores))


def by_guess(question, guess):
    """The same for one answer, given as its text. If it is not on offer, any option is taken."""
    if "typed" in question:
        return float(guess is not None and numbers(str(guess)) == numbers(right(question)))
    return by_score(question, lambda _, text: text == guess)


def fixed_rules(question):
    told = numbers(question["prompt"])
    if "typed" in question:
        guesses = {
            "largest number": max(told, default=None),
            "smallest number": min(told or [None]),
        }
        guesses |= {f"number {i + 1} of the prompt": (told[i:] or [None])[0] for i in range(4)}
        return {name: by_guess(question, guess) for name, guess in guesses.items()}
    size, prompt = len(question["options"]), words(question["prompt"])
    measures = {
        "number": lambda text: (numbers(text) or [0])[0],
        "last number": lambda text: (numbers(text) or [0])[-1],
        "length": len,
        "likeness to the prompt": lambda text: len(words(text) & prompt),
    }
    rules = {f"option {j + 1}": by_score(question, lambda i, _, j=j: i == j) for j in range(5)}
    rules["last option"] = by_score(question, lambda i, _: i == size - 1)
    for name, measure in measures.items():
        order = sorted(map(measure, texts(question)))
        for which, wanted in (("smallest", 0), ("middle", size // 2), ("largest", -1)):
            rules[f"{which} {name}"] = by_score(
                question, lambda _, text, m=measure, value=order[wanted]: m(text) == value
            )
    return rules


def features(question):
    told = numbers(question["prompt"])[:6]
    found = words(re.sub(r"\d", "", question["prompt"]))
    found |= {(i, j, (a > b) - (a < b)) for (i, a), (j, b) in combinations(enumerate(told), 2)}
    cuts = (1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 22, 26, 32, 40, 50)
    return found | {(i, cut) for i, a in enumerate(told) for cut in cuts if a > cut}


def learned_rules(seen):
    """What can be learnt from other seeds: the commonest answer, and the best clue in a prompt."""
    wins, shapes = Counter(map(right, seen)), Counter(shape(right(q)) for q in seen)
    offered = Counter(shape(text) for q in seen for text in texts(q))
    clued = [(features(q), q["group"]) for q in seen]

    def split(clue):
        return [Counter(g for has, g in clued if (clue in has) == side) for side in (False, True)]

    clues = sorted({clue for has, _ in clued for clue in has}, key=str)
    best = max(clues, key=lambda clue: sum(max(side.values(), default=0) for side in split(clue)))
    sides = [max(side, key=side.get, default=None) for side in split(best)]

    def scores(question):
        group = sides[best in features(question)]
        if "typed" in question:
            common = by_guess(question, wins.most_common(1)[0][0])
            return {"commonest answer": common, "prompt alone": by_guess(question, group)}
        keys = [key for key, _ in question["options"]]
        return {
            "commonest answer": by_score(question, lambda _, text: wins[text]),
            "likeliest wording": by_score(
                question, lambda _, text: (shapes[shape(text)] + 0.3) / (offered[shape(text)] + 1)
            ),
            "prompt alone": by_score(question, lambda i, _: group in (str(i), keys[i])),
        }

    return scores


def shape(text):
    """A text without its names and numbers."""
    return re.sub(r"\b[A-Z]\b|-?[\d.]+", "#", text.translate(DIGITS))


def scored(questions):
    """For each of the questions of one kind, what each rule scores."""
    halves = [[q for q in questions if q["seed"] % 2 == half] for half in (1, 0)]
    learned = [learned_rules(half or questions) for half in halves]
    for last, question in zip([None, *questions], questions, strict=False):
        rules = fixed_rules(question) | learned[question["seed"] % 2](question)
        rules["same as last time"] = by_guess(question, last and right(last))
        if question["options"] and last:
            old = right(last)
            rules["not as last time"] = by_score(question, lambda _, text, old=old: text != old)
        yield question, rules


def leads(questions):
    """By kind, and for "all": the best rule, its lead over chance in points, and the count.

    Chance for a typed number is one in as many as its kind has answers, but nothing in "all".
    """
    kinds, rows = defaultdict(list), defaultdict(list)
    for question in questions:
        kinds[question["kind"]].append(question)
    for kind, asked in kinds.items():
        answers = max(5, len(set(map(right, asked))))
        for question, rules in scored(asked):
            size = len(question["options"])
            for name, chance in ((kind, 1 / (size or answers)), ("all", size and 1 / size)):
                rows[name].append({rule: score - chance for rule, score in rules.items()})
    best = {}
    for name, row in rows.items():
        rules = sorted({rule for each in row for rule in each})
        lead, rule = max((fmean(each.get(rule, 0) for each in row), rule) for rule in rules)
        best[name] = rule, round(100 * lead, 1), len(row)
    return best


def long_set(slug):
    """The questions of a long problem set, in fifteen groups that stand for seeds."""
    problems = problem_set([LESSONS[slug]], 150, 1)
    return [each.question | {"seed": i // 10} for i, each in enumerate(problems)]


if __name__ == "__main__":
    draw = long_set if "--sheets" in sys.argv else sample
    for slug in [word for word in sys.argv[1:] if word != "--sheets"] or LESSONS:
        for kind, (rule, lead, count) in sorted(leads(draw(slug)).items()):
            print(f"{slug:20}{kind:26}{count:4} questions {lead:+6.1f}  {rule}")
