//! `properties`: each one decided by looking for what would break it.

use nerode_core::{Dfa, StateId};
use nerode_formats::{NamedNfa, write};

use crate::{Evidence, Exercise, Property, Question, Topic, Value};

pub(super) fn questions(exercise: &Exercise, automaton: &NamedNfa, minimal: &Dfa) -> Vec<Question> {
    let question = |&property: &Property| {
        let breach = breach(property, exercise, automaton, minimal);
        Question {
            topic: Topic::Property(property),
            value: Value::Flag(breach.is_none()),
            evidence: breach.or(Some(Evidence::NoBreach(property))),
        }
    };
    exercise.ask.properties.iter().map(question).collect()
}

fn breach(
    property: Property,
    exercise: &Exercise,
    automaton: &NamedNfa,
    minimal: &Dfa,
) -> Option<Evidence> {
    let (nfa, alphabet) = (automaton.nfa(), &exercise.alphabet);
    let name = |state: StateId| automaton.name(state).into_owned();
    let letter = |letter| write::letter(alphabet.name(letter)).into_owned();
    let first_not =
        |flags: Vec<bool>| flags.iter().position(|flag| !flag).map(StateId::new).map(name);
    match property {
        Property::Deterministic if nfa.initials().len() != 1 => {
            Some(Evidence::InitialStates(nfa.initials().len()))
        }
        Property::Deterministic => nfa.edges().iter().find_map(|edge| match edge.label {
            None => Some(Evidence::EpsilonFrom(name(edge.from))),
            Some(label) => nfa
                .targets(edge.from, edge.label)
                .nth(1)
                .map(|_| Evidence::Choice { state: name(edge.from), letter: letter(label) }),
        }),
        Property::Complete => nfa
            .gaps()
            .next()
            .map(|(state, label)| Evidence::Gap { state: name(state), letter: letter(label) }),
        Property::Trim => first_not(nfa.accessible())
            .map(Evidence::Inaccessible)
            .or_else(|| first_not(nfa.coaccessible()).map(Evidence::Dead)),
        // As everywhere, with or without its sink.
        Property::Minimal => breach(Property::Deterministic, exercise, automaton, minimal)
            .or_else(|| first_not(nfa.accessible()).map(Evidence::Inaccessible))
            .or_else(|| {
                let class = nfa
                    .as_dfa()?
                    .nerode_classes()
                    .classes()
                    .into_iter()
                    .find(|class| class.len() > 1)?;
                Some(Evidence::Equivalent(name(class[0]), name(class[1])))
            }),
        Property::Empty => minimal
            .first_words(1, usize::MAX)
            .first()
            .map(|word| Evidence::Accepted(write::word(word, alphabet))),
        Property::Finite => minimal
            .pump()
            .map(|words| Evidence::Pumped(words.map(|word| write::word(&word, alphabet)))),
    }
}
