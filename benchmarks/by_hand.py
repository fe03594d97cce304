"""What a teacher would script with automata-lib: `by_hand.py REFERENCE SUBMISSIONS` prints, for
each answer, the lengths of its shortest wrongly accepted and wrongly rejected words."""

import json
import sys
from pathlib import Path

from automata.fa.dfa import DFA


def read(path):
    transitions, finals = {}, set()
    for fields in map(str.split, path.read_text().splitlines()):
        if len(fields) == 1:
            finals.add(fields[0])
        else:
            transitions.setdefault(fields[0], {})[fields[2]] = fields[1]
    return DFA(
        states=set(transitions),
        input_symbols={"a", "b"},
        transitions=transitions,
        initial_state="0",
        final_states=finals,
    )


def shortest(dfa):
    return None if dfa.isempty() else len(next(iter(dfa)))


reference = read(Path(sys.argv[1]))
answers = map(read, sorted(Path(sys.argv[2]).glob("*/*.att")))
json.dump([[shortest(dfa - reference), shortest(reference - dfa)] for dfa in answers], sys.stdout)
