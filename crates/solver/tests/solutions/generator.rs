//! Generated exercises are worth solving, and those of one difficulty take the same work.

use std::collections::BTreeSet;

use nerode_core::{Budget, Dfa, Nfa};
use nerode_solver::{Difficulty, Exercise, Kind, Solution, Step, generate};

use crate::support::{assert_same_language, automaton, exercise, solved, words};

const SEEDS: u64 = 20;

/// A generated exercise, loaded from its text as a teacher's spec is, and solved.
struct Drawn {
    exercise: Exercise,
    solution: Solution,
}

impl Drawn {
    fn new(kind: Kind, difficulty: Difficulty, seed: u64) -> Self {
        let drawn = generate(kind, difficulty, seed).expect("a generator");
        let table = if drawn.key == "language" { "reference" } else { "given" };
        let (kind, alphabet, key, text) = (kind.name(), drawn.alphabet, drawn.key, drawn.text);
        let exercise = exercise(&format!(
            "kind = '{kind}'\nalphabet = '{alphabet}'\n{table}.{key} = '''\n{text}'''"
        ));
        Self { solution: solved(&exercise), exercise }
    }

    fn text(&self) -> &str {
        self.exercise.stated().expect("a given").text()
    }

    fn given(&self) -> &Nfa {
        self.exercise.reference().expect("a reference").automaton.nfa()
    }

    fn minimal(&self) -> Dfa {
        self.exercise.reference().and_then(|own| own.minimal()).expect("a small DFA").trimmed()
    }

    fn answer_states(&self) -> usize {
        automaton(&self.solution.answer, &self.exercise).nfa().state_count()
    }

    fn steps(&self, is_wanted: impl Fn(&Step) -> bool) -> usize {
        self.solution.steps.iter().filter(|step| is_wanted(step)).count()
    }

    fn width(&self) -> usize {
        self.text().matches(char::is_alphabetic).count()
    }

    /// An automaton of n states has an infinite language if it accepts a word of n letters or more,
    /// and then it accepts one of fewer than 2n.
    fn assert_worth_solving(&self) {
        let (minimal, text) = (self.minimal(), self.text());
        let states = minimal.state_count();
        let mut reached = BTreeSet::from([minimal.initial()]);
        let is_infinite = (1..2 * states).any(|length| {
            reached = reached.iter().flat_map(|&q| minimal.moves(q)).map(|(_, to)| to).collect();
            length >= states && reached.iter().any(|&state| minimal.is_final(state))
        });
        // Merging states is the same work whether or not the language is finite.
        let may_be_finite = matches!(self.exercise.kind, Kind::Minimize | Kind::Nerode);
        assert!(is_infinite || may_be_finite, "a finite language:\n{text}");
        let short_words = words(minimal.letter_count(), states);
        assert!(short_words.iter().any(|word| minimal.accepts(word)), "no word:\n{text}");
        assert!(short_words.iter().any(|word| !minimal.accepts(word)), "every word:\n{text}");
        assert_eq!(self.exercise.validate(), Ok(()), "{text}");
    }
}

/// `expected` is the measure of every easy variant, then of every medium one and every hard one.
fn assert_measures<const N: usize>(
    kind: Kind,
    expected: [[usize; N]; 3],
    measure: impl Fn(&Drawn) -> [usize; N],
) {
    for ((level, difficulty), expected) in Difficulty::NAMES.into_iter().zip(expected) {
        let mut texts = BTreeSet::new();
        for seed in 0..SEEDS {
            let drawn = Drawn::new(kind, difficulty, seed);
            drawn.assert_worth_solving();
            assert_eq!(measure(&drawn), expected, "{kind:?} {level} {seed}:\n{}", drawn.text());
            texts.insert(drawn.text().to_owned());
        }
        assert!(texts.len() >= SEEDS as usize / 2, "{kind:?} {level} repeats itself: {texts:?}");
    }
}

#[test]
fn languages_to_draw_have_equally_many_states() {
    assert_measures(Kind::Dfa, [[3], [4], [6]], |drawn| [drawn.answer_states()]);
    assert_measures(Kind::Nfa, [[3], [4], [6]], |drawn| [drawn.minimal().state_count()]);
}

#[test]
fn languages_to_write_have_a_short_regex() {
    assert_measures(Kind::Regex, [[4], [5], [4]], |drawn| {
        assert_short(drawn);
        [drawn.minimal().state_count()]
    });
}

fn assert_short(drawn: &Drawn) {
    let answer = &drawn.solution.answer;
    assert!(answer.matches(['a', 'b']).count() <= 30, "{answer} for\n{}", drawn.text());
}

#[test]
fn regexes_have_equally_many_letters_and_subsets() {
    assert_measures(Kind::RegexToDfa, [[3, 4], [4, 5], [5, 6]], |drawn| {
        [drawn.width(), drawn.answer_states()]
    });
    assert_measures(Kind::Thompson, [[3], [4], [5]], |drawn| [drawn.width()]);
    assert_measures(Kind::Glushkov, [[4], [5], [6]], |drawn| [drawn.answer_states()]);
}

#[test]
fn regexes_have_equally_many_residuals() {
    assert_measures(Kind::Residuals, [[4, 3], [5, 4], [6, 6]], |drawn| {
        [drawn.width(), drawn.steps(|step| matches!(step, Step::Expansion { .. }))]
    });
}

#[test]
fn nfas_are_not_deterministic_and_have_equally_many_subsets() {
    assert_measures(Kind::Determinize, [[3, 5, 4], [4, 7, 5], [5, 9, 7]], |drawn| {
        let nfa = drawn.given();
        assert!(nfa.as_dfa().is_none() && !nfa.useful().contains(&false), "{}", drawn.text());
        [nfa.state_count(), nfa.edges().len(), drawn.answer_states()]
    });
}

#[test]
fn epsilon_transitions_make_equally_large_closures() {
    for kind in [Kind::RemoveEpsilon, Kind::EpsilonClosure] {
        assert_measures(kind, [[3, 1, 2], [4, 2, 3], [5, 3, 3]], |drawn| {
            let nfa = drawn.given();
            let silent = nfa.edges().iter().filter(|edge| edge.label.is_none()).count();
            let largest = nfa.states().map(|state| nfa.closure([state]).len()).max();
            [nfa.state_count(), silent, largest.expect("a state")]
        });
    }
}

/// Two states of n are equivalent when they agree on the words shorter than n.
fn classes_by_brute_force(dfa: &Dfa) -> usize {
    let words = words(dfa.letter_count(), dfa.state_count() - 1);
    let verdicts = |from: Dfa| words.iter().map(|word| from.accepts(word)).collect::<Vec<_>>();
    dfa.states().map(|state| verdicts(dfa.starting_at(state))).collect::<BTreeSet<_>>().len()
}

#[test]
fn states_merge_after_equally_many_rounds() {
    for kind in [Kind::Minimize, Kind::Nerode] {
        assert_measures(kind, [[5, 3, 2], [6, 4, 3], [8, 5, 3]], |drawn| {
            let dfa = drawn.given().as_dfa().expect("a DFA");
            assert!(dfa.is_complete() && !drawn.given().accessible().contains(&false));
            let rounds = drawn.steps(|step| matches!(step, Step::Round { .. }));
            [dfa.state_count(), classes_by_brute_force(&dfa), rounds]
        });
    }
}

#[test]
fn systems_have_equally_many_equations_and_need_the_lemma() {
    assert_measures(Kind::Arden, [[3, 4], [3, 5], [4, 6]], |drawn| {
        assert_short(drawn);
        assert!(drawn.steps(|step| matches!(step, Step::Lemma(_))) > 0, "{}", drawn.text());
        [drawn.steps(|step| matches!(step, Step::Equation(_))), drawn.given().edges().len()]
    });
}

fn variant_text(spec: &str, student: &str) -> String {
    exercise(spec).for_student(Some(student)).stated().expect("a given").text().to_owned()
}

#[test]
fn a_variant_follows_the_student_the_exercise_and_the_seed() {
    let spec = |id, seed| format!("id = '{id}'\nkind = 'minimize'\nvariant.seed = {seed}");
    let text = |id, seed, student| variant_text(&spec(id, seed), student);
    let own = text("first", 1, "Zoé Martin");
    assert_eq!(own, text("first", 1, "zoe-martin"));
    assert_ne!(own, text("first", 1, "Léo Martin"));
    assert_ne!(own, text("first", 2, "Zoé Martin"));
    assert_ne!(own, text("second", 1, "Zoé Martin"));
}

#[test]
fn a_variant_is_solved_for_its_own_given_in_the_notation_of_the_course() {
    for kind in Kind::all().filter(|kind| kind.can_be_generated() && kind.describes_a_language()) {
        let sample = exercise(&format!("kind = '{}'\nnotation = 'posix'\n[variant]", kind.name()));
        solved(&sample);
        for student in ["ada", "bob", "eve"] {
            let own = sample.for_student(Some(student));
            let (stated, answer) = (own.stated().expect("a given"), solved(&own).answer);
            let [shown, answer] = [stated.text(), &answer];
            if !matches!(kind, Kind::Dfa | Kind::Nfa | Kind::Regex) {
                assert_same_language(answer, shown, &own);
            }
            let answer = automaton(answer, &own);
            for word in words(own.alphabet.len(), 4) {
                let expected = stated.contains(&word, &mut Budget::unlimited());
                assert_eq!(Ok(answer.nfa().accepts(&word)), expected, "{kind:?}:\n{shown}");
            }
        }
    }
}

#[test]
fn an_exercise_without_a_variant_is_the_same_for_everyone() {
    assert_eq!(variant_text("kind = 'thompson'\ngiven.regex = 'ab*'", "ada"), "ab*");
}
