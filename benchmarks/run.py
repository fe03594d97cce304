#!/usr/bin/env python3
"""Runs nerode and foma as whole processes on the same seeded files, checks that they agree, and
prints a Markdown table. Needs foma and GNU time; automata-lib joins in if it is installed."""

import argparse
import importlib.util
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import inputs
from measure import measure

ROOT = Path(__file__).resolve().parent.parent
CLASS_SIZE = 10_000


def row(workload, ours, theirs=None, remark=""):
    ratio = f"{theirs.seconds / ours.seconds:.2f}×" if theirs else ""
    print(f"| {workload} | {ours} | {theirs or remark} | {ratio} |", flush=True)


def agree(workload, ours, theirs):
    if ours != theirs:
        raise SystemExit(f"the results differ on: {workload}")


class Bench:
    def __init__(self, nerode, folder, runs):
        self.binary, self.folder, self.runs = nerode, folder, runs
        self.out = folder / "output.txt"

    def file(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def nerode(self, *arguments, runs=None, **options):
        return measure([self.binary, *arguments], self.out, runs or self.runs, **options)

    def foma(self, *commands, runs=None):
        script = self.file("script.foma", "\n".join(commands) + "\n")
        return measure(["foma", "-q", "-f", script], self.out, runs or self.runs)

    def minimal(self, workload, text):
        source, theirs_file = self.file("input.att", text), self.folder / "foma.att"
        theirs = self.foma(f"read att {source}", "minimize net", f"write att {theirs_file}")
        ours = self.nerode("convert", source, "--to", "min-dfa", "--format", "att")
        agree(workload, canonical(self.out), canonical(theirs_file))
        row(workload, ours, theirs)

    def determinize(self):
        for n in range(16, 20):
            self.minimal(f"Determinise and minimise (a+b)\\*a(a+b)^{n}", inputs.nth_last(n))

    def minimize(self):
        for states in (100_000, 300_000, 1_000_000):
            self.minimal(f"Minimise a random DFA of {states:,} states", inputs.random_dfa(states, 1))

    def grade(self, course, submissions, reports="json"):
        out = self.folder / "reports"
        cost = self.nerode(
            *("grade", submissions, "--exercises", course, "--out", out, "--reports", reports),
            before=lambda: shutil.rmtree(out, ignore_errors=True),
        )
        return cost, json.loads((out / "results.json").read_text())["results"]

    def comparisons(self, answers):
        last = len(inputs.REFERENCE) - 1
        reference = self.file("reference.att", inputs.table_att(inputs.REFERENCE, [last]))
        yield from (f"read att {reference}", "define R;")
        for answer in answers:
            yield from (f"read att {answer}", "define A;")
            for difference in ("A - R", "R - A"):
                yield from ("echo @", f"regex {difference};", "print shortest-string", "clear stack")

    def grading(self):
        submissions = inputs.submissions(self.folder / "class", CLASS_SIZE)
        theirs = self.foma(*self.comparisons(sorted(submissions.glob("*/*.att"))))
        lengths = foma_lengths(self.out.read_text())
        bare_course = inputs.course(self.folder / "bare", partial_credit=False)
        bare, results = self.grade(bare_course, submissions)
        agree("the class", word_lengths(results), lengths)
        row(f"Grade {CLASS_SIZE:,} answers, with both witnesses", bare, theirs)
        marked, results = self.grade(inputs.course(self.folder / "marked"), submissions)
        agree("the marked class", word_lengths(results), lengths)
        row("The same with repairs and marks", marked, theirs)
        if importlib.util.find_spec("automata"):
            script = [sys.executable, ROOT / "benchmarks/by_hand.py"]
            scripted = measure([*script, self.folder / "reference.att", submissions], self.out, 1)
            agree("automata-lib", sum(json.loads(self.out.read_text()), []), lengths)
            row("Both witnesses, against automata-lib", bare, scripted)
        larger = inputs.submissions(self.folder / "faculty", 10 * CLASS_SIZE)
        tenfold, _ = self.grade(bare_course, larger)
        row("Ten times the class", tenfold, remark=f"({tenfold.seconds / bare.seconds:.1f}× the time)")

    def repairs(self):
        for slips in (2, 4, 8):
            cost, results = self.grade(*inputs.slipped_class(self.folder / str(slips), 20, 25, slips))
            wrong = [result["repair"] for result in results if result["verdict"] == "incorrect"]
            proved = sum(repair["proved_smallest"] for repair in wrong if repair)
            counts = f"({len(wrong)} wrong, {sum(map(bool, wrong))} repaired, {proved} proved smallest)"
            row(f"Grade {len(results)} DFAs of 12 states with {slips} slips each", cost, remark=counts)

    def reports(self):
        course = inputs.course(self.folder / "term", exercises=10)
        cost, _ = self.grade(course, inputs.submissions(self.folder / "group", 300, 10), "all")
        row("300 students × 10 exercises, every report", cost)

    def equiv(self, n=24):
        plain = self.file("plain.att", inputs.nth_last(n))
        # Without bb at depth 12, the first word lost is a^11 bb a^12.
        for name, without, lost in (("equal", None, None), ("not equal", (12, "bb"), "a" * 11 + "bb" + "a" * 12)):
            doubled = self.file("doubled.att", inputs.nth_last_doubled(n, without))
            cost = self.nerode("equiv", plain, doubled, "--format", "json", runs=51, statuses=(0, 1))
            found = json.loads(self.out.read_text())
            agree(name, [found["only_in_a"], found["only_in_b"]], [lost and list(lost), None])
            row(f"`equiv` on two NFAs at n = {n}, {name}", cost)

    def check(self):
        rows = [(1, 0), (0, 2), (1, 0)]
        theirs = self.foma(*self.comparisons([self.file("one.att", inputs.table_att(rows, [2]))]), runs=101)
        answer = ROOT / "submissions/student-02/ends-ab.txt"
        ours = self.nerode("check", answer, "--exercises", ROOT / "exercises", runs=101, statuses=(1,))
        row("One `check` in the sample course", ours, theirs)


def canonical(path):
    """A DFA's accessible part, numbered breadth first: equal only for isomorphic automata."""
    moves, finals = {}, set()
    for fields in map(str.split, path.read_text().splitlines()):
        if len(fields) == 1:
            finals.add(fields[0])
        else:
            moves[fields[0], fields[2]] = fields[1]
    order, number, table = ["0"], {"0": 0, None: None}, []
    for state in order:
        for target in (moves.get((state, letter)) for letter in inputs.LETTERS):
            if target not in number:
                number[target] = len(order)
                order.append(target)
            table.append(number[target])
    return table, [state in finals for state in order]


def word_lengths(results):
    words = (result[key] for result in results for key in ("wrongly_accepted", "wrongly_rejected"))
    return [None if word is None else len(word) for word in words]


def foma_lengths(output):
    """After each `@`, foma prints the shortest words, a line each, among its own remarks."""
    def length(block):
        words = [line for line in block.splitlines()[1:] if set(line) <= set(inputs.LETTERS)]
        return len(words[0]) if words else None

    return [length(block) for block in output.split("@")[1:]]


def main():
    workloads = ["determinize", "minimize", "grading", "repairs", "reports", "equiv", "check"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", metavar="WORKLOAD", help=", ".join(workloads))
    parser.add_argument("--runs", type=int, default=3, help="how many times each process is timed")
    parser.add_argument("--nerode", type=Path, help="a binary to time instead of a release build")
    options = parser.parse_args()
    if unknown := set(options.only) - set(workloads):
        parser.error(f"no such workload: {', '.join(unknown)}")
    if missing := [tool for tool in ("foma", "time") if not shutil.which(tool)]:
        parser.error(f"install {' and '.join(missing)} first")
    if not options.nerode:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    binary = options.nerode or ROOT / "target/release/nerode"
    print("| Workload | nerode | foma | Speed-up |\n|---|--:|--:|--:|")
    for workload in options.only or workloads:
        with tempfile.TemporaryDirectory() as folder:
            getattr(Bench(binary, Path(folder), options.runs), workload)()


if __name__ == "__main__":
    main()
