"""Writes a starting corpus for each fuzz target, from the case files that the target names."""

import re
from pathlib import Path

HERE = Path(__file__).parent
CASES = HERE.parent / "crates/report/tests/cases"
CLASS_FILES = [
    'A B_47_assignsubmission_file\nab_LATE_1_2_x.jff\nIdentifiant,Note,Groupe,"Note maximale",Dernière modification (note)\n'
    'Participant47,,G,"20,00","lundi 10 mars 2025, 14:05"\n',
    "nom;prénom;id\nA;B;1\n",
    '[[override]]\nstudent = "a"\nexercise = "b"\nscore = 1\n',
    "<p>[ex]</p><pre>a &gt; b&#955;</pre><table><tr><td>a<sup>*</sup></td></tr></table>",
]


def sections(name):
    for section in ("\n" + (CASES / f"{name}.case").read_text()).split("\n=== ")[1:]:
        heading, _, body = section.partition("\n")
        yield heading, re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), body).encode()


def seeds(target):
    if target.stem == "class_files":
        yield from (text.encode() for text in CLASS_FILES)
    if target.stem == "specs":
        for case in CASES.glob("*.case"):
            yield from (body for heading, body in sections(case.stem) if heading.startswith(("spec", "fault")))
    exercise = -1
    for name in re.findall(r'"([a-z-]+)"', "".join(re.findall(r"answers_to!\(([^)]*)\)", target.read_text()))):
        for heading, body in sections(name):
            if heading == "spec":
                exercise += 1
            else:
                yield bytes([exercise]) + body


for target in (HERE / "fuzz_targets").glob("*.rs"):
    folder = HERE / "corpus" / target.stem
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds(target)):
        (folder / f"seed-{number}").write_bytes(seed)
