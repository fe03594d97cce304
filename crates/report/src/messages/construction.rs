//! What is wrong with an automaton or a regex that had to have one particular form.

use nerode_core::ClosureSide;
use nerode_grader::ConstructionFault as Fault;
use nerode_solver::{Conventions, Lang};

use super::{Message, code, word};
use crate::say;

pub(super) fn construction(fault: &Fault, lang: Lang) -> Message {
    let text = match fault {
        Fault::NotTheConstruction => say!(
            lang,
            "the language is right, but this is not the automaton that the construction gives",
            "le langage est le bon, mais ce n'est pas l'automate que donne la construction"
        ),
        Fault::OtherConvention { own, course } => say!(
            lang,
            "this would be right in a course where {own}; in this one, {course}",
            "ce serait juste dans un cours où {own} ; dans celui-ci, {course}",
            both = (convention(own, course, lang), convention(course, own, lang)),
            own = &both.0,
            course = &both.1
        ),
        Fault::EpsilonLeft { state } => say!(
            lang,
            "{state} still has an ε-transition",
            "{state} a encore une ε-transition",
            state = code(state)
        ),
        Fault::DeadState { state } => say!(
            lang,
            "no final state is reached from {state}, which must be removed",
            "aucun état final n'est atteint depuis {state}, qui doit être supprimé",
            state = code(state)
        ),
        Fault::PairFinality { state, should_be_final: true } => say!(
            lang,
            "for this operation, the pair {state} must be final",
            "pour cette opération, le couple {state} doit être final",
            state = code(state)
        ),
        Fault::PairFinality { state, .. } => say!(
            lang,
            "for this operation, the pair {state} must not be final",
            "pour cette opération, le couple {state} ne doit pas être final",
            state = code(state)
        ),
        Fault::StarOverEpsilon { part } => say!(
            lang,
            "in {part}, what is repeated holds the empty word",
            "dans {part}, ce qui est répété contient le mot vide",
            part = code(part)
        ),
        Fault::MissingBrackets { part } => say!(
            lang,
            "{part} needs brackets: each operation gets its own, with two operands at most",
            "il manque des parenthèses autour de {part} : chaque opération a les siennes, avec deux opérandes au plus",
            part = code(part)
        ),
        Fault::WrongGrouping { part, word: letters } => {
            let text = say!(
                lang,
                "{part} is not a part of the expression: star binds tightest, then concatenation, then union",
                "{part} n'est pas une sous-expression : l'étoile est prioritaire, puis la concaténation, puis l'union",
                part = code(part)
            );
            let witness = letters.as_ref().map(|letters| {
                say!(
                    lang,
                    "the two readings differ on {word}",
                    "les deux lectures diffèrent sur {word}",
                    word = word(letters, lang)
                )
            });
            return Message::from(text).help(witness);
        }
        _ => format!("{fault:?}"),
    };
    text.into()
}

/// The choice on which `own` differs from `other`.
fn convention(own: &Conventions, other: &Conventions, lang: Lang) -> String {
    match (
        own.merges_states != other.merges_states,
        own.is_closure_strict != other.is_closure_strict,
        own.closure_side,
    ) {
        (true, ..) if own.merges_states => {
            say!(lang, "a concatenation merges two states", "une concaténation fusionne deux états")
        }
        (true, ..) => say!(
            lang,
            "a concatenation adds an ε-transition",
            "une concaténation ajoute une ε-transition"
        ),
        (_, true, _) if own.is_closure_strict => say!(
            lang,
            "a closure follows at least one ε-transition",
            "une fermeture suit au moins une ε-transition"
        ),
        (_, true, _) => {
            say!(
                lang,
                "a closure holds its own state",
                "tout état appartient à sa propre ε-fermeture"
            )
        }
        (.., ClosureSide::Before) => say!(
            lang,
            "the closure is taken before the letter",
            "la fermeture se prend avant la lettre"
        ),
        (.., ClosureSide::After) => say!(
            lang,
            "the closure is taken after the letter",
            "la fermeture se prend après la lettre"
        ),
        (.., ClosureSide::Both) => say!(
            lang,
            "the closure is taken on both sides of the letter",
            "la fermeture se prend des deux côtés de la lettre"
        ),
    }
}
