//! The kinds of exercise, and what each accepts in a spec.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    Dfa,
    Nfa,
    Regex,
    RegexToDfa,
    Determinize,
    Minimize,
    Nerode,
    Arden,
    Residuals,
    Thompson,
    Glushkov,
    EpsilonClosure,
    RemoveEpsilon,
    Complete,
    Trim,
    Operation,
    Equivalence,
    Properties,
    Membership,
    Words,
    WordSets,
    Derivative,
    EpsilonFree,
    ParseRegex,
    Match,
    Distinguish,
    RegularGrammar,
    Grammar,
    Derivation,
    Ambiguity,
    /// A chain of other kinds, each applied to the answer before it.
    Parts,
}

/// What a kind works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// A `[reference]`, which students do not see.
    Hidden,
    /// Any description of a regular language.
    Language,
    Regex,
    Automaton,
    Dfa,
    /// A grammar of any sort.
    Grammar,
    /// A regular language or a grammar of any sort.
    Any,
    /// Words and sets of words only.
    Nothing,
}

/// A kind's name, its input, and the keys that it takes in `[require]`, `[given]` and `[ask]`.
type Profile = (Kind, &'static str, Input, &'static [&'static str]);

const DFA: &[&str] = &["complete", "minimal", "max_states"];
const DFA_WITH_METHOD: &[&str] = &["complete", "minimal", "max_states", "method"];
const METHOD: &[&str] = &["method"];

const PROFILES: &[Profile] = &[
    (Kind::Dfa, "dfa", Input::Hidden, DFA),
    (Kind::Nfa, "nfa", Input::Hidden, &["complete", "max_states"]),
    (Kind::Regex, "regex", Input::Hidden, &[]),
    (Kind::RegexToDfa, "regex-to-dfa", Input::Regex, DFA_WITH_METHOD),
    (Kind::Determinize, "determinize", Input::Automaton, DFA_WITH_METHOD),
    (Kind::Minimize, "minimize", Input::Dfa, DFA_WITH_METHOD),
    (Kind::Nerode, "nerode", Input::Dfa, METHOD),
    (Kind::Arden, "arden", Input::Automaton, METHOD),
    (Kind::Residuals, "residuals", Input::Language, DFA_WITH_METHOD),
    (Kind::Thompson, "thompson", Input::Regex, &[]),
    (Kind::Glushkov, "glushkov", Input::Regex, &[]),
    (Kind::EpsilonClosure, "epsilon-closure", Input::Automaton, &[]),
    (Kind::RemoveEpsilon, "remove-epsilon", Input::Automaton, &[]),
    (Kind::Complete, "complete", Input::Automaton, &[]),
    (Kind::Trim, "trim", Input::Automaton, &[]),
    (
        Kind::Operation,
        "operation",
        Input::Language,
        &[
            "complete",
            "minimal",
            "max_states",
            "method",
            "deterministic",
            "operation",
            "second",
            "morphism",
        ],
    ),
    (Kind::Equivalence, "equivalence", Input::Language, &["second"]),
    (Kind::Properties, "properties", Input::Automaton, &["properties"]),
    (Kind::Membership, "membership", Input::Any, &["words"]),
    (Kind::Words, "words", Input::Language, &["inside", "outside", "shortest", "count"]),
    (Kind::WordSets, "word-sets", Input::Nothing, &["word", "sets"]),
    (Kind::Derivative, "derivative", Input::Regex, &["word", "nullable"]),
    (Kind::EpsilonFree, "epsilon-free", Input::Regex, &[]),
    (Kind::ParseRegex, "parse-regex", Input::Regex, &[]),
    (Kind::Match, "match", Input::Regex, &["word", "line"]),
    (Kind::Distinguish, "distinguish", Input::Any, &["count"]),
    (Kind::RegularGrammar, "regular-grammar", Input::Language, &["no_unit_rules"]),
    (Kind::Grammar, "grammar", Input::Any, &["up_to"]),
    (Kind::Derivation, "derivation", Input::Grammar, &["word", "leftmost"]),
    (Kind::Ambiguity, "ambiguity", Input::Grammar, &["word"]),
    (Kind::Parts, "parts", Input::Language, DFA_WITH_METHOD),
];

impl Kind {
    pub fn all() -> impl Iterator<Item = Kind> {
        PROFILES.iter().map(|profile| profile.0)
    }

    pub fn named(name: &str) -> Option<Kind> {
        Self::all().find(|kind| kind.name() == name)
    }

    /// The value of `kind` in a spec.
    pub fn name(self) -> &'static str {
        self.profile().1
    }

    /// Whether the answer is another description of the same language, which a next part can work on.
    pub fn describes_a_language(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Dfa | Nfa
                | Regex
                | RegexToDfa
                | Determinize
                | Minimize
                | Arden
                | Thompson
                | Glushkov
                | RemoveEpsilon
                | Complete
                | Trim
                | EpsilonFree
                | RegularGrammar
        )
    }

    /// Whether the language may be a `[reference]`, which students do not see.
    pub(crate) fn may_hide(self) -> bool {
        self.input() == Input::Hidden || matches!(self, Self::Grammar | Self::Parts)
    }

    pub(crate) fn input(self) -> Input {
        self.profile().2
    }

    pub(crate) fn heeds(self, key: &str) -> bool {
        self.profile().3.contains(&key)
    }

    /// Profiles are in the order of the variants.
    fn profile(self) -> &'static Profile {
        &PROFILES[self as usize]
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn profiles_are_in_the_order_of_the_variants() {
        assert!(super::Kind::all().enumerate().all(|(at, kind)| kind as usize == at));
    }
}
