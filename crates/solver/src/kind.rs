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
}

/// A kind's name, its input, and the keys of `[require]` that it heeds.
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

    /// Whether the answer is an automaton or a regex, which a next part can work on.
    pub fn describes_a_language(self) -> bool {
        !matches!(self, Self::Nerode | Self::Residuals | Self::Parts)
    }

    pub(crate) fn input(self) -> Input {
        self.profile().2
    }

    pub(crate) fn heeds(self, requirement: &str) -> bool {
        self.profile().3.contains(&requirement)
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
