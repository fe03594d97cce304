"""Seeded inputs for the benchmarks, as AT&T text, which both nerode and foma read."""

import random
from pathlib import Path

LETTERS = "ab"
# The class's exercise: words that contain abaa. A row per state, and the last one is final.
FACTOR = "abaa"
REFERENCE = [(1, 0), (1, 2), (3, 0), (4, 2), (4, 4)]
WITNESSES_ONLY = 'partial_credit = false\nfeedback = "counterexample"\n'


def att(edges, finals):
    lines = [f"{source}\t{target}\t{letter}\t{letter}\n" for source, letter, target in edges]
    return "".join(lines + [f"{state}\n" for state in finals])


def table_att(rows, finals):
    cells = ((state, zip(LETTERS, row)) for state, row in enumerate(rows))
    return att(((state, letter, to) for state, row in cells for letter, to in row), finals)


def nth_last(n):
    """The usual NFA of (a+b)*a(a+b)^n, whose minimal DFA has 2^(n+1) states."""
    edges = [(0, "a", 0), (0, "b", 0), (0, "a", 1)]
    edges += [(state, letter, state + 1) for state in range(1, n + 1) for letter in LETTERS]
    return att(edges, [n + 1])


def nth_last_doubled(n, without=None):
    """The same language on twice the states, which also remember the last letter read."""
    def state(depth, letter):
        return 1 + 2 * depth + LETTERS.index(letter)

    starts = [0, state(0, "a"), state(0, "b")]
    edges = [(start, letter, state(0, letter)) for start in starts for letter in LETTERS]
    edges += [(start, "a", state(1, "a")) for start in starts]
    for depth in range(1, n + 1):
        lasts = "a" if depth == 1 else LETTERS
        edges += [
            (state(depth, last), letter, state(depth + 1, letter))
            for last in lasts
            for letter in LETTERS
            if (depth, last + letter) != without
        ]
    return att(edges, [state(n + 1, letter) for letter in LETTERS])


def random_dfa(states, seed):
    rng = random.Random(seed)
    rows = [[rng.randrange(states) for _ in LETTERS] for _ in range(states)]
    return table_att(rows, [state for state in range(states) if rng.random() < 0.5])


def answer(rng):
    """The reference on 5 to 12 states, some of them copies; two in three then get 1 to 3 slips."""
    count = rng.randint(len(REFERENCE), 12)
    others = [*range(1, len(REFERENCE))]
    others += [rng.randrange(len(REFERENCE)) for _ in range(count - len(REFERENCE))]
    rng.shuffle(others)
    copy_of = [0, *others]
    copies = {original: [s for s in range(count) if copy_of[s] == original] for original in copy_of}
    rows = [[rng.choice(copies[to]) for to in REFERENCE[original]] for original in copy_of]
    finals = set(copies[len(REFERENCE) - 1])
    for _ in range(rng.choice([0, 0, 1, 1, 2, 3])):
        if rng.random() < 0.25:
            finals ^= {rng.randrange(count)}
        else:
            rng.choice(rows)[rng.randrange(len(LETTERS))] = rng.randrange(count)
    # foma crashes on some automata with inaccessible states.
    return table_att(rows, sorted(finals)) if is_accessible(rows) else answer(rng)


def slipped_class(folder: Path, exercises, students, slips):
    """Random DFAs of 12 states as references, and copies of them with some transitions redirected."""
    rng = random.Random(slips)
    for number in range(exercises):
        rows = [[0]] * 2
        while not is_accessible(rows):
            rows = [[rng.randrange(12) for _ in LETTERS] for _ in range(12)]
        finals = rng.sample(range(12), 5)
        spec = f"kind = 'dfa'\nreference.automaton = '''\n{table_att(rows, finals)}'''\n"
        files = {f"exercises/random{number}.toml": spec}
        for student in range(students):
            own = [list(row) for row in rows]
            for cell in rng.sample(range(24), slips):
                own[cell // 2][cell % 2] = (own[cell // 2][cell % 2] + rng.randrange(1, 12)) % 12
            files[f"submissions/student-{student}/random{number}.att"] = table_att(own, finals)
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)
    return folder / "exercises", folder / "submissions"


def is_accessible(rows):
    found = [0]
    for state in found:
        found.extend(set(rows[state]) - set(found))
    return len(found) == len(rows)


def course(folder: Path, exercises=1, partial_credit=True):
    folder.mkdir(parents=True)
    for number in range(exercises):
        (folder / f"factor{number}.toml").write_text(
            f'kind = "dfa"\nalphabet = "{LETTERS}"\npoints = 4\n'
            f"{'' if partial_credit else WITNESSES_ONLY}"
            f"reference.language = 'contains(\"{FACTOR}\")'\n"
        )
    return folder


def submissions(folder: Path, students, exercises=1):
    rng = random.Random(students)
    for student in range(students):
        own = folder / f"student-{student:06}"
        own.mkdir(parents=True)
        for number in range(exercises):
            (own / f"factor{number}.att").write_text(answer(rng))
    return folder
