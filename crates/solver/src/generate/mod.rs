//! Fresh exercises from a seed. Candidates are drawn until one has exactly the size that its difficulty
//! sets, so that variants are equally hard.
//!
//! A seed must give the same exercise in every release. The draws are therefore frozen, and candidates
//! are judged only by mathematical facts, never by a heuristic that may improve.

mod automata;
mod languages;
mod random;

use nerode_core::Alphabet;
use nerode_formats::{Description, Notation, Reader, Source, simple_key};

use self::random::Random;
use crate::{Exercise, Given, Kind, Stated};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Difficulty {
    Easy,
    #[default]
    Medium,
    Hard,
}

impl Difficulty {
    pub const NAMES: [(&str, Difficulty); 3] =
        [("easy", Self::Easy), ("medium", Self::Medium), ("hard", Self::Hard)];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    /// By name, or by level from 1 to 3.
    pub fn named(name: &str) -> Option<Self> {
        let by_level =
            name.parse::<usize>().ok().and_then(|level| Self::NAMES.get(level.checked_sub(1)?));
        by_level
            .or(Self::NAMES.iter().find(|(known, _)| *known == name))
            .map(|&(_, difficulty)| difficulty)
    }

    fn pick<T: Copy>(self, by_level: [T; 3]) -> T {
        by_level[self as usize]
    }
}

/// A given, as a spec would write it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    pub alphabet: &'static str,
    /// `language`, `regex` or `automaton`.
    pub key: &'static str,
    pub text: String,
}

/// An exercise that is drawn anew for each student.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variant {
    pub difficulty: Difficulty,
    /// Changing it deals everyone a new variant.
    pub seed: u64,
    /// Whose variant the exercise is at present; `None` for the sample that a teacher sees.
    pub student: Option<String>,
}

impl Kind {
    pub fn can_be_generated(self) -> bool {
        generator(self).is_some()
    }
}

fn generator(kind: Kind) -> Option<fn(&mut Random, Difficulty) -> Option<Generated>> {
    Some(match kind {
        Kind::Dfa | Kind::Nfa => languages::for_automaton,
        Kind::Regex => languages::for_regex,
        Kind::RegexToDfa | Kind::Thompson | Kind::Glushkov => languages::regex_with_subsets,
        Kind::Residuals => languages::regex_with_residuals,
        Kind::Determinize => automata::nondeterministic,
        Kind::RemoveEpsilon | Kind::EpsilonClosure => automata::with_epsilon,
        Kind::Minimize | Kind::Nerode => automata::redundant,
        Kind::Arden => automata::sparse,
        _ => return None,
    })
}

/// `None` for a kind that cannot be generated.
pub fn generate(kind: Kind, difficulty: Difficulty, seed: u64) -> Option<Generated> {
    let (draw, mut random) =
        (generator(kind)?, Random::new(seed, &[kind.name(), difficulty.name()]));
    std::iter::repeat_with(|| draw(&mut random, difficulty)).flatten().next()
}

impl Generated {
    pub fn description(&self) -> Option<Description> {
        let source = Source::new(&self.text);
        let mut reader =
            Reader::new(&source, &Alphabet::of_chars(self.alphabet), Notation::Textbook);
        if self.key == "language" {
            reader.predicate().map(Description::Predicate)
        } else {
            reader.description()
        }
    }
}

impl Exercise {
    /// That student's variant, or the exercise itself if everyone has the same. Case, accents and
    /// punctuation in the identifier do not matter.
    pub fn for_student(&self, student: Option<&str>) -> Exercise {
        let drawn = self.variant.as_ref().and_then(|variant| {
            let seed =
                Random::new(variant.seed, &[&self.id, &simple_key(student.unwrap_or_default())])
                    .next();
            let generated = generate(self.kind, variant.difficulty, seed)?;
            let (alphabet, description) =
                (Alphabet::of_chars(generated.alphabet), generated.description()?);
            let text = match &description {
                Description::Regex(regex) => {
                    nerode_formats::write::regex(regex.regex(), &alphabet, self.settings.notation)
                }
                _ => generated.text,
            };
            let given = Given {
                main: Some(
                    Stated::new(description, &text, &alphabet, self.settings.conventions).into(),
                ),
                ..Given::default()
            };
            Some(Exercise {
                alphabet,
                given,
                variant: Some(Variant { student: student.map(str::to_owned), ..variant.clone() }),
                ..self.clone()
            })
        });
        drawn.unwrap_or_else(|| self.clone())
    }
}
