//! Loading a spec, judging an answer, and gathering the cases that break a rule.

use fastrand::Rng;
use nerode_formats::Source;
use nerode_grader::{Judge, Judgement, Severity};
use nerode_solver::{Course, Difficulty, Exercise, Kind, Verdict, generate, load_exercises};

use crate::machine::Machine;

pub(crate) const POINTS: f64 = 4.0;

/// Each seed, with a generator of its own.
pub(crate) fn seeds(count: u64) -> impl Iterator<Item = (u64, Rng)> {
    let factor = std::env::var("NERODE_SEED_FACTOR")
        .map_or(1, |factor| factor.parse().expect("NERODE_SEED_FACTOR is a whole number"));
    (0..count * factor).map(|seed| (seed, Rng::with_seed(seed)))
}

pub(crate) struct Task {
    pub(crate) spec: String,
    judge: Judge<'static>,
}

impl Task {
    pub(crate) fn load(spec: String) -> Self {
        let no_files = |_: &str| Err("no such file".to_owned());
        let (exercises, issues) =
            load_exercises(&Source::new(&spec), "task", &Course::default(), &no_files);
        let exercise = exercises.leak().first().unwrap_or_else(|| panic!("{spec}\n{issues:?}"));
        Self { judge: Judge::new(exercise).expect("a solvable exercise"), spec }
    }

    /// `settings` are lines of TOML with dotted keys.
    pub(crate) fn new(kind: Kind, alphabet: &str, key: &str, text: &str, settings: &str) -> Self {
        let is_hidden = matches!(kind, Kind::Dfa | Kind::Nfa | Kind::Regex);
        let (kind, table) = (kind.name(), if is_hidden { "reference" } else { "given" });
        Self::load(format!(
            "kind = '{kind}'\nalphabet = '{alphabet}'\npoints = {POINTS}\n{settings}\n\
             {table}.{key} = '''\n{text}'''\n"
        ))
    }

    pub(crate) fn about(kind: Kind, machine: &Machine, settings: &str) -> Self {
        Self::new(kind, machine.alphabet(), "automaton", &machine.table(), settings)
    }

    /// The seed also picks the difficulty.
    pub(crate) fn generated(kind: Kind, seed: u64, settings: &str) -> Self {
        let difficulty = Difficulty::NAMES[seed as usize % 3].1;
        let given = generate(kind, difficulty, seed).expect("a kind that can be generated");
        Self::new(kind, given.alphabet, given.key, &given.text, settings)
    }

    pub(crate) fn exercise(&self) -> &Exercise {
        self.judge.exercise()
    }

    /// The given automaton; for a regex, Thompson's.
    pub(crate) fn machine(&self) -> Machine {
        Machine::of(self.exercise().reference().expect("a reference").automaton.nfa())
    }

    pub(crate) fn mark(&self, answer: &str) -> Marked<'_> {
        let source = Source::new(answer);
        Marked { task: self, judgement: self.judge.judge(&source), source }
    }
}

pub(crate) struct Marked<'t> {
    task: &'t Task,
    source: Source,
    pub(crate) judgement: Judgement,
}

impl Marked<'_> {
    pub(crate) fn score(&self) -> f64 {
        self.judgement.score
    }

    pub(crate) fn is_right(&self) -> bool {
        self.judgement.verdict == Verdict::Correct && self.score() == POINTS
    }

    pub(crate) fn is_wrong(&self) -> bool {
        self.judgement.verdict == Verdict::Incorrect && (0.0..POINTS).contains(&self.score())
    }

    /// The word wrongly accepted and the word wrongly rejected.
    pub(crate) fn words(&self) -> [Option<String>; 2] {
        [&self.judgement.wrongly_accepted, &self.judgement.wrongly_rejected]
            .map(|word| word.as_ref().map(|letters| letters.concat()))
    }

    /// The line of each error, from 1; 0 for an error that has none.
    pub(crate) fn error_lines(&self) -> Vec<usize> {
        let errors = self.judgement.findings.iter().filter(|f| f.severity == Severity::Error);
        errors.map(|error| error.span.map_or(0, |span| self.source.position(span).line)).collect()
    }

    fn describe(&self) -> String {
        let findings = self.judgement.findings.iter().map(|finding| {
            let line = finding.span.map_or(0, |span| self.source.position(span).line);
            format!("  {:?} {}@{line} -{}\n", finding.severity, finding.kind.code(), finding.cost)
        });
        format!(
            "{}answer:\n{}\n{:?} {} {:?}\n{}",
            self.task.spec,
            self.source.text(),
            self.judgement.verdict,
            self.score(),
            self.judgement.repair,
            findings.collect::<String>()
        )
    }
}

/// Working with one slip in it.
pub(crate) struct Slipped {
    pub(crate) text: String,
    /// The line of the slip, from 1. Several if the text could have come from a slip on any of them.
    pub(crate) lines: Vec<usize>,
    /// The rows, rounds or equations written.
    pub(crate) steps: usize,
}

/// Counts the cases, and keeps those that fail so that the shortest can be shown.
#[derive(Default)]
pub(crate) struct Tally {
    checks: usize,
    failures: Vec<(&'static str, String)>,
}

impl Tally {
    pub(crate) fn check(&mut self, holds: bool, rule: &'static str, answers: &[&Marked]) {
        self.check_noting(holds, rule, answers, "");
    }

    fn check_noting(&mut self, holds: bool, rule: &'static str, answers: &[&Marked], note: &str) {
        self.checks += 1;
        if !holds {
            let answers: String = answers.iter().map(|answer| answer.describe()).collect();
            self.failures.push((rule, format!("{answers}{note}")));
        }
    }

    pub(crate) fn right(&mut self, task: &Task, answer: &str) {
        let marked = task.mark(answer);
        self.check(marked.is_right(), "a right answer gets full marks", &[&marked]);
    }

    pub(crate) fn one_slip(&mut self, task: &Task, slipped: &Slipped) {
        let marked = task.mark(&slipped.text);
        // Unless the method is marked, a slip that leaves the result right costs nothing.
        if marked.is_right() && !task.exercise().settings.require.method {
            return;
        }
        // All that is left may be a one-state automaton for ∅ or Σ*, which gets zero.
        if slipped.steps == 1 && marked.is_wrong() && marked.score() == 0.0 {
            return;
        }
        let is_placed = matches!(marked.error_lines()[..], [line] if slipped.lines.contains(&line));
        let (holds, rule) = match (marked.is_wrong(), is_placed) {
            (false, _) => (false, "a slip costs something"),
            (_, false) => (false, "a slip is one error, on its line"),
            _ => (slipped.steps < 5 || marked.score() >= POINTS / 2.0, "a slip keeps half"),
        };
        self.check_noting(holds, rule, &[&marked], &format!("slip on line {:?}", slipped.lines));
    }

    /// `least` guards against a test that skips nearly all of its cases.
    pub(crate) fn finish(mut self, least: usize) {
        self.failures.sort_by_key(|(rule, case)| (*rule, case.len()));
        let report: String = self
            .failures
            .chunk_by(|one, other| one.0 == other.0)
            .map(|cases| {
                let shortest: Vec<&str> = cases.iter().take(2).map(|case| &*case.1).collect();
                format!(
                    "\n=== {}: {} failures\n{}\n",
                    cases[0].0,
                    cases.len(),
                    shortest.join("\n\n")
                )
            })
            .collect();
        assert!(self.failures.is_empty(), "of {} checks:{report}", self.checks);
        assert!(self.checks >= least, "only {} checks were made", self.checks);
    }
}

/// The settings under which working is tested.
pub(crate) const METHODS: [&str; 2] = ["require.method = true", "require.method = false"];
