//! Grammars, derivations and proofs.

use nerode_grader::{Comparison, GrammarFault as Fault};
use nerode_solver::Lang;

use super::{Message, code, word};
use crate::say;

pub(super) fn comparison(comparison: Comparison, lang: Lang) -> String {
    match comparison {
        Comparison::ProvedEqual => say!(
            lang,
            "your grammar is proved to give the right language",
            "il est prouvé que votre grammaire engendre le bon langage"
        ),
        Comparison::UpTo(n) => say!(
            lang,
            "no difference was found among the words of up to {n} letters; longer words were not compared",
            "aucune différence parmi les mots d'au plus {n} lettres ; les mots plus longs n'ont pas été comparés"
        ),
        Comparison::Differs | _ => say!(lang, "the languages differ", "les langages diffèrent"),
    }
}

pub(super) fn grammar(fault: &Fault, lang: Lang) -> Message {
    let text = match fault {
        Fault::NotRightLinear { rule } => say!(
            lang,
            "{rule} is not right-linear: a variable may only come last",
            "{rule} n'est pas linéaire à droite : une variable ne peut être qu'en dernière position",
            rule = code(rule)
        ),
        Fault::UnitRule { rule } => say!(
            lang,
            "{rule} is a unit rule: replace the variable by its own rules",
            "{rule} est une règle unitaire : remplacez la variable par ses propres règles",
            rule = code(rule)
        ),
        Fault::Derives { derivation } => say!(
            lang,
            "your grammar derives it: {steps}",
            "votre grammaire le dérive : {steps}",
            steps = code(derivation)
        ),
        Fault::WrongStart { start } => say!(
            lang,
            "a derivation starts from the start symbol, {start}",
            "une dérivation part de l'axiome, {start}",
            start = code(start)
        ),
        Fault::NoSuchStep { from, to } => say!(
            lang,
            "no single rule turns {from} into {to}",
            "aucune règle ne fait passer en une étape de {from} à {to}",
            from = code(from),
            to = code(to)
        ),
        Fault::NoSuchRule { rule } => say!(
            lang,
            "{rule} is not a rule of the grammar",
            "{rule} n'est pas une règle de la grammaire",
            rule = code(rule)
        ),
        Fault::NotLeftmost { variable } => say!(
            lang,
            "a leftmost derivation must rewrite {x} first",
            "une dérivation gauche doit d'abord réécrire {x}",
            x = code(variable)
        ),
        Fault::WrongEnd { reached, word: Some(letters) } => say!(
            lang,
            "this ends on {reached}, and should end on {word}",
            "ceci aboutit à {reached}, alors qu'il faut obtenir {word}",
            reached = code(reached),
            word = word(letters, lang)
        ),
        Fault::WrongEnd { reached, .. } => say!(
            lang,
            "this ends on {reached}, which is not a word yet",
            "ceci aboutit à {reached}, qui n'est pas encore un mot",
            reached = code(reached)
        ),
        Fault::OneTreeOnly => say!(
            lang,
            "ambiguity takes two trees, and there is only one here",
            "l'ambiguïté demande deux arbres, et il n'y en a qu'un ici"
        ),
        Fault::SameTree => say!(
            lang,
            "these have the same tree: only the order of the steps differs",
            "ces dérivations ont le même arbre : seul l'ordre des étapes change"
        ),
        Fault::DifferentWords { first, second } => say!(
            lang,
            "the two trees must give the same word, but one gives {u} and the other {v}",
            "les deux arbres doivent donner le même mot, or l'un donne {u} et l'autre {v}",
            u = word(first, lang),
            v = word(second, lang)
        ),
        Fault::RuleDoesNotApply { rule } => say!(
            lang,
            "the rule `{rule}` does not apply to this regex and this word",
            "la règle `{rule}` ne s'applique pas à cette expression et à ce mot",
            rule = rule.name()
        ),
        Fault::MissingPremises { rule, is_true: true } => say!(
            lang,
            "the premises that `{rule}` needs here are not among your lines",
            "les prémisses dont `{rule}` a besoin ici ne sont pas parmi vos lignes",
            rule = rule.name()
        ),
        Fault::MissingPremises { rule, .. } => say!(
            lang,
            "`{rule}` cannot prove this: its premises would be false",
            "`{rule}` ne peut pas prouver ceci : ses prémisses seraient fausses",
            rule = rule.name()
        ),
        Fault::GoalNotProved { goal } => say!(
            lang,
            "no line concludes {goal}",
            "aucune ligne ne conclut {goal}",
            goal = code(goal)
        ),
        _ => format!("{fault:?}"),
    };
    text.into()
}
