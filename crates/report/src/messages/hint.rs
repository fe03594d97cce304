//! Repairs, misconceptions, and what the wrong words have in common.

use nerode_core::{Alphabet, Predicate};
use nerode_formats::write;
use nerode_grader::Misconception;
use nerode_solver::Lang;

use super::{Message, list, property, states};
use crate::say;

pub(super) fn repair(edits: usize, is_proved: bool, added_states: usize, lang: Lang) -> Message {
    let text = match edits {
        1 => say!(
            lang,
            "one change here makes your answer correct",
            "une seule modification ici rend votre réponse correcte"
        ),
        _ => say!(
            lang,
            "{edits} changes make your answer correct",
            "{edits} modifications rendent votre réponse correcte"
        ),
    };
    let additions = (added_states > 0).then(|| {
        say!(
            lang,
            "they include adding {states}",
            "il faut notamment ajouter {states}",
            states = states(added_states, lang)
        )
    });
    let doubt = (!is_proved).then(|| {
        say!(
            lang,
            "this is the best repair found; a smaller one may exist",
            "c'est la meilleure correction trouvée ; il en existe peut-être une plus courte"
        )
    });
    Message::from(text).help(additions).help(doubt)
}

pub(super) fn misconception(misconception: Misconception, lang: Lang) -> String {
    match misconception {
        Misconception::ClosureForgotten => say!(
            lang,
            "this is what comes of forgetting ε-closures: take one at the start and after every letter",
            "c'est ce qu'on obtient en oubliant des ε-fermetures : il en faut une au départ et après chaque lettre"
        ),
        Misconception::FinalOnlyIfAll => say!(
            lang,
            "a subset is final as soon as one of its states is, not only when all are",
            "un sous-ensemble est final dès qu'un de ses états l'est, et pas seulement quand tous le sont"
        ),
        Misconception::FinalsSwapped => say!(
            lang,
            "final and non-final states are swapped: you recognise the complement",
            "les états finaux et non finaux sont échangés : vous reconnaissez le complémentaire"
        ),
        Misconception::ComplementWithoutCompleting => say!(
            lang,
            "complete an automaton before swapping its final states: its sink must become final",
            "complétez l'automate avant d'échanger ses états finaux : son état puits doit devenir final"
        ),
        Misconception::OnlyEpsilon => say!(
            lang,
            "the empty word is a special case: check whether it is in the language",
            "le mot vide est un cas à part : vérifiez s'il appartient au langage"
        ),
        Misconception::Mirror => say!(
            lang,
            "this is the mirror language: the words are read from right to left",
            "c'est le langage miroir : les mots sont lus de droite à gauche"
        ),
        Misconception::PrefixForFactor => say!(
            lang,
            "you look for the factor at the start of the word only, but it may be anywhere",
            "vous ne cherchez le facteur qu'au début du mot, alors qu'il peut être n'importe où"
        ),
        Misconception::SuffixForFactor => say!(
            lang,
            "you look for the factor at the end of the word only, but it may be anywhere",
            "vous ne cherchez le facteur qu'à la fin du mot, alors qu'il peut être n'importe où"
        ),
        Misconception::FactorForAffix => say!(
            lang,
            "you accept the factor anywhere in the word, but its place matters",
            "vous acceptez le facteur n'importe où dans le mot, alors que sa place compte"
        ),
        Misconception::ArdenReversed => say!(
            lang,
            "the star is on the wrong side: `X = AX + B` gives `A*B`, and `X = XA + B` gives `BA*`",
            "l'étoile est du mauvais côté : `X = AX + B` donne `A*B`, et `X = XA + B` donne `BA*`"
        ),
        Misconception::StarOnLastLetter => say!(
            lang,
            "a star applies only to what is just before it: `ab*` is not `(ab)*`",
            "l'étoile ne porte que sur ce qui la précède immédiatement : `ab*` n'est pas `(ab)*`"
        ),
        Misconception::OtherPlus => say!(
            lang,
            "you gave `+` its other meaning: union and one-or-more are mixed up",
            "vous avez donné à `+` son autre sens : vous confondez l'union et « au moins une fois »"
        ),
        _ => misconception.code().to_owned(),
    }
}

pub(super) fn pattern(
    predicate: &Predicate,
    alphabet: &Alphabet,
    are_accepted: bool,
    is_relative: bool,
    lang: Lang,
) -> String {
    let wrong = if are_accepted {
        say!(lang, "wrongly accepted", "acceptés à tort")
    } else {
        say!(lang, "wrongly rejected", "rejetés à tort")
    };
    if let Predicate::OneOf(words) = predicate {
        let listed = list(words.iter().map(|word| write::word(word, alphabet)));
        return match (words.len(), are_accepted) {
            (1, true) => say!(
                lang,
                "no other word than {listed} is {wrong}",
                "aucun autre mot que {listed} n'est accepté à tort"
            ),
            (1, false) => say!(
                lang,
                "no other word than {listed} is {wrong}",
                "aucun autre mot que {listed} n'est rejeté à tort"
            ),
            _ => say!(lang, "the only words {wrong}: {listed}", "seuls mots {wrong} : {listed}"),
        };
    }
    let scope = match (is_relative, are_accepted) {
        (false, _) => say!(lang, "exactly those", "exactement ceux"),
        (true, true) => say!(lang, "those outside the language", "les mots hors du langage"),
        (true, false) => say!(lang, "those of the language", "les mots du langage"),
    };
    say!(
        lang,
        "the words {wrong} are {scope} that {property}",
        "les mots {wrong} sont {scope} qui {property}",
        property = property(predicate, alphabet, lang)
    )
}
