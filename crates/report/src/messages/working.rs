//! The sentences about working that come in several forms.

use nerode_solver::Lang;

use super::{code, word};
use crate::say;

pub(super) fn how_to_show(lang: Lang) -> String {
    say!(
        lang,
        "`nerode show` with the exercise's id says how to write it",
        "`nerode show` suivi du nom de l'exercice indique comment l'écrire"
    )
}

pub(super) fn not_expanded(residual: &str, letter: Option<&str>, lang: Lang) -> String {
    let residual = code(residual);
    match letter.map(code) {
        Some(a) => say!(
            lang,
            "a residual is missing: derive {residual} by {a}",
            "il manque un résidu : dérivez {residual} par {a}"
        ),
        None => say!(
            lang,
            "{residual} appears, but is never expanded",
            "{residual} apparaît, mais n'est jamais développé"
        ),
    }
}

pub(super) fn finality(state: &str, should_be_final: bool, lang: Lang) -> String {
    let state = code(state);
    if should_be_final {
        say!(
            lang,
            "{state} holds a final state, so it must be final",
            "{state} contient un état final, il doit donc être final"
        )
    } else {
        say!(
            lang,
            "{state} holds no final state, so it must not be final",
            "{state} ne contient aucun état final, il ne doit donc pas être final"
        )
    }
}

pub(super) fn missed_split(first: &str, second: &str, letter: Option<&str>, lang: Lang) -> String {
    let (p, q) = (code(first), code(second));
    match letter.map(code) {
        Some(a) => say!(
            lang,
            "{p} and {q} must be split: {a} leads them into different classes of the round before",
            "{p} et {q} doivent être séparés : {a} les mène dans des classes différentes de l'étape précédente"
        ),
        None => say!(
            lang,
            "{p} and {q} were apart in the round before, and classes never merge",
            "{p} et {q} étaient séparés à l'étape précédente, et les classes ne fusionnent jamais"
        ),
    }
}

pub(super) fn quotient(state: &str, letter: Option<&str>, lang: Lang) -> String {
    let state = code(state);
    match letter.map(code) {
        Some(a) => say!(
            lang,
            "the transition from {state} on {a} does not follow your last partition",
            "la transition de {state} par {a} ne suit pas votre dernière partition"
        ),
        None => say!(
            lang,
            "{state} is not the class of the initial state",
            "{state} n'est pas la classe de l'état initial"
        ),
    }
}

pub(super) fn equation(unknown: &str, letters: &[String], is_missing: bool, lang: Lang) -> String {
    let (x, word) = (code(unknown), word(letters, lang));
    if is_missing {
        say!(
            lang,
            "the equation of {x} does not match the automaton: it leaves out {word}",
            "l'équation de {x} ne correspond pas à l'automate : elle oublie {word}"
        )
    } else {
        say!(
            lang,
            "the equation of {x} does not match the automaton: it adds {word}",
            "l'équation de {x} ne correspond pas à l'automate : elle ajoute {word}"
        )
    }
}

pub(super) fn expansion(residual: &str, letter: Option<&str>, lang: Lang) -> String {
    let residual = code(residual);
    match letter.map(code) {
        Some(a) => say!(
            lang,
            "the derivative of {residual} by {a} is wrong",
            "la dérivée de {residual} par {a} est fausse"
        ),
        None => say!(
            lang,
            "the equation of {residual} is wrong about whether it holds ε",
            "l'équation de {residual} contient ε à tort, ou l'oublie"
        ),
    }
}

pub(super) fn own_nfa(letters: &[String], is_accepted: bool, lang: Lang) -> String {
    let word = word(letters, lang);
    if is_accepted {
        say!(
            lang,
            "your NFA accepts {word}, which the regex does not match",
            "votre AFN accepte {word}, que l'expression ne reconnaît pas"
        )
    } else {
        say!(
            lang,
            "your NFA rejects {word}, which the regex matches",
            "votre AFN rejette {word}, que l'expression reconnaît"
        )
    }
}
