//! Reference answers, and the steps that lead to them as data. `nerode-report` words the steps.

use nerode_core::{Alphabet, Budget};
use nerode_formats::write::Table;
use nerode_formats::{NamedNfa, Reader, Source};

use crate::given::SOLVING_STEPS;
use crate::{Exercise, Kind, Question, SolveError, Stated, kinds};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The result alone, as a student would type it.
    pub answer: String,
    /// The result with its working, which earns full marks under `method = true`.
    pub worked_answer: String,
    pub steps: Vec<Step>,
}

/// What an automaton shown among the steps is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    Thompson,
    Subsets,
    Minimal,
    Residuals,
    Product,
    Answer,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Step {
    /// The steps of this part follow.
    Part(String),
    Automaton(Role, NamedNfa),
    /// The result, when it is not an automaton.
    Result(String),
    /// One step of the subset construction; without `from`, the initial closure.
    Subset {
        from: Option<(String, String)>,
        used: Vec<String>,
        closure: String,
        name: String,
        is_final: bool,
    },
    Inaccessible(Vec<String>),
    SinkAdded(String),
    /// A round of Moore's algorithm, with a pair of states and a letter for each class it splits.
    Round {
        line: String,
        splits: Vec<[String; 3]>,
        is_stable: bool,
    },
    /// An equation of the automaton's own system.
    Equation(String),
    Lemma(String),
    Substitution {
        line: String,
        unknown: String,
    },
    /// `a⁻¹e1`, the regex it gives, and that residual's name.
    Derivative {
        of: String,
        letter: String,
        regex: String,
        name: String,
        is_new: bool,
    },
    /// A residual's equation, once its derivatives are known.
    Expansion {
        line: String,
        is_nullable: bool,
    },
    /// One short answer, with what shows it.
    Answer {
        question: Question,
        text: String,
    },
    /// A state and its ε-closure.
    Closure {
        state: String,
        closure: String,
    },
    /// A position of a regex: its number, its letter, and the positions that may follow it.
    Position {
        number: usize,
        letter: String,
        follow: String,
    },
    /// A part of a regex, and the first and last states of its piece of Thompson's automaton.
    Fragment {
        regex: String,
        initial: String,
        accepting: String,
    },
    /// States from which no final state is reached.
    Dead(Vec<String>),
    /// A part of a regex, and the same without ε under its stars.
    Rewrite {
        from: String,
        to: String,
    },
    /// A grammar on the way to the result, before its unit rules are removed.
    UnitRules(String),
    /// A suffix, and the one of two words that it completes.
    Separation {
        completed: String,
        other: String,
        suffix: String,
    },
    Tree(Outline),
}

/// A tree of text: a derivation tree, a regex's, or a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline {
    pub label: String,
    pub children: Vec<Outline>,
}

impl Outline {
    pub fn new(label: String, children: Vec<Outline>) -> Self {
        Self { label, children }
    }
}

impl Solution {
    /// A solution whose steps are not part of the answer.
    pub(crate) fn of_text(mut steps: Vec<Step>, answer: String) -> Self {
        steps.push(Step::Result(answer.trim_end().to_owned()));
        Self { worked_answer: answer.clone(), answer, steps }
    }

    /// A solution whose result is an automaton, with `working` above it in the worked answer.
    pub(crate) fn of_automaton(
        mut steps: Vec<Step>,
        working: &str,
        role: Role,
        automaton: NamedNfa,
        alphabet: &Alphabet,
    ) -> Self {
        let answer = Table::new(&automaton, alphabet).text();
        steps.push(Step::Automaton(role, automaton));
        let gap = if working.is_empty() { "" } else { "\n" };
        Self { worked_answer: format!("{working}{gap}{answer}"), answer, steps }
    }

    /// The answer file that earns full marks on `exercise`, with working only if that needs it.
    pub fn file_for(&self, exercise: &Exercise) -> &str {
        let needs_working = |exercise: &Exercise| exercise.settings.require.method;
        if needs_working(exercise) || exercise.parts.iter().any(needs_working) {
            &self.worked_answer
        } else {
            &self.answer
        }
    }
}

impl Exercise {
    pub fn solve(&self) -> Result<Solution, SolveError> {
        let budget = &mut Budget::new(SOLVING_STEPS);
        match self.kind {
            Kind::Dfa => kinds::construct::dfa(self),
            Kind::Nfa => kinds::construct::nfa(self, budget),
            Kind::Regex => kinds::construct::regex(self, budget),
            Kind::RegexToDfa | Kind::Determinize => kinds::subsets::solve(self, budget),
            Kind::Minimize => kinds::moore::minimize(self, budget),
            Kind::Nerode => kinds::moore::nerode(self, budget),
            Kind::Arden => kinds::arden::solve(self, budget),
            Kind::Residuals => kinds::residuals::solve(self, budget),
            Kind::Thompson | Kind::Glushkov | Kind::RemoveEpsilon | Kind::Complete | Kind::Trim => {
                kinds::construction::solve(self, budget)
            }
            Kind::Operation => kinds::operation::solve(self, budget),
            Kind::Match if self.given.line.is_none() => kinds::proof::solve(self, budget),
            Kind::EpsilonClosure
            | Kind::Equivalence
            | Kind::Properties
            | Kind::Membership
            | Kind::Words
            | Kind::WordSets
            | Kind::Derivative
            | Kind::Match => kinds::questions::solve(self),
            Kind::EpsilonFree => kinds::rewrite::epsilon_free(self, budget),
            Kind::ParseRegex => kinds::rewrite::bracketed(self),
            Kind::Distinguish => kinds::distinguish::solve(self, budget),
            Kind::RegularGrammar | Kind::Grammar => kinds::grammar::solve(self),
            Kind::Derivation | Kind::Ambiguity => kinds::grammar::derivations(self, budget),
            Kind::Parts => kinds::parts::solve(self),
        }
    }

    /// The reference answer, as something that a next part can be about.
    pub(crate) fn outcome(&self) -> Option<Stated> {
        let source =
            Source::new(self.kind.describes_a_language().then(|| self.solve())?.ok()?.answer);
        let description =
            Reader::new(&source, &self.alphabet, self.settings.notation).description()?;
        Some(Stated::new(description, source.text(), &self.alphabet, self.settings.conventions))
    }
}
