//! Short questions, their wrong answers, and what shows the right ones.

use nerode_formats::write::spelled_word;
use nerode_grader::{QuestionFault as Fault, WordFault};
use nerode_solver::{Evidence, Lang, Property, Topic};

use super::{Message, code, counted, list, word};
use crate::say;

/// What is asked, in a few words.
pub(crate) fn prompt(topic: &Topic, lang: Lang) -> String {
    let label = topic.label(lang);
    match topic {
        Topic::Property(Property::Empty | Property::Finite) => {
            say!(lang, "is the language {label}?", "le langage est-il {label} ?")
        }
        Topic::Property(_) => {
            say!(lang, "is the automaton {label}?", "l'automate est-il {label} ?")
        }
        Topic::Inside => say!(lang, "words in the language", "des mots du langage"),
        Topic::Outside => say!(lang, "words outside the language", "des mots hors du langage"),
        Topic::Shortest => say!(lang, "a shortest word", "un mot de longueur minimale"),
        Topic::Count(n) => {
            say!(lang, "the number of words of length {n}", "le nombre de mots de longueur {n}")
        }
        Topic::Equal => say!(lang, "are the languages equal?", "les langages sont-ils égaux ?"),
        Topic::Witness => say!(lang, "a word that tells them apart", "un mot qui les distingue"),
        Topic::Derivative => say!(lang, "the derivative", "la dérivée"),
        Topic::Nullable => say!(lang, "does it hold ε?", "contient-elle ε ?"),
        Topic::Match => say!(lang, "the match", "l'occurrence"),
        Topic::MatchStart => {
            say!(lang, "where it starts, counted from 1", "son début, compté à partir de 1")
        }
        Topic::Membership(..) | Topic::Closure(..) | Topic::Set(..) | _ => code(&label),
    }
}

pub(super) fn question(fault: &Fault, lang: Lang) -> Message {
    let label = |topic: &Topic| code(&topic.label(lang));
    let spelled = |letters: &[String]| code(&spelled_word(letters));
    let text = match fault {
        Fault::NoSuchQuestion(topics) => {
            let keys = list(topics.iter().map(|topic| topic.label(lang)));
            return Message::from(say!(
                lang,
                "this answers none of the questions",
                "ceci ne répond à aucune des questions"
            ))
            .help(say!(
                lang,
                "start each line with one of {keys}, then a colon",
                "commencez chaque ligne par {keys}, puis deux-points"
            ));
        }
        Fault::Unanswered(topic) => say!(
            lang,
            "there is no answer for {key}",
            "il manque la réponse pour {key}",
            key = label(topic)
        ),
        Fault::WrongFlag { topic, said, evidence: shown } => {
            return Message::from(wrong_flag(topic, *said, lang))
                .help(shown.as_ref().map(|shown| evidence(shown, lang)));
        }
        Fault::WrongNumber(topic) => {
            say!(lang, "this is not {what}", "ce n'est pas {what}", what = prompt(topic, lang))
        }
        Fault::WrongClosure { state, other, is_missing: true } => say!(
            lang,
            "the closure of {p} lacks {q}",
            "il manque {q} dans la fermeture de {p}",
            p = code(state),
            q = code(other)
        ),
        Fault::WrongClosure { state, other, .. } => say!(
            lang,
            "ε-transitions do not lead from {p} to {q}",
            "les ε-transitions ne mènent pas de {p} à {q}",
            p = code(state),
            q = code(other)
        ),
        Fault::WrongWord { topic, word: letters, fault } => {
            wrong_word(&word(letters, lang), &label(topic), fault, lang)
        }
        Fault::TooFewWords { topic, found, wanted } => say!(
            lang,
            "{key} needs {wanted}, and has {found}",
            "{key} : il faut {wanted}, vous en donnez {found}",
            key = topic.as_ref().map_or_else(|| say!(lang, "the exercise", "l'exercice"), label),
            wanted =
                counted(*wanted, lang, ["word", "different words"], ["mot", "mots différents"])
        ),
        Fault::NotSeparated { first, second, are_equivalent: true, .. } => say!(
            lang,
            "{u} and {v} are equivalent: no suffix separates them",
            "{u} et {v} sont équivalents : aucun suffixe ne les sépare",
            u = spelled(first),
            v = spelled(second)
        ),
        Fault::NotSeparated { first, second, suffix: Some(suffix), .. } => say!(
            lang,
            "the suffix {w} does not separate {u} from {v}: {uw} and {vw} get the same verdict",
            "le suffixe {w} ne sépare pas {u} de {v} : {uw} et {vw} ont le même verdict",
            w = spelled(suffix),
            u = spelled(first),
            v = spelled(second),
            uw = spelled(&[&first[..], suffix].concat()),
            vw = spelled(&[&second[..], suffix].concat())
        ),
        Fault::NotSeparated { first, second, .. } => say!(
            lang,
            "none of your suffixes separates {u} from {v}",
            "aucun de vos suffixes ne sépare {u} de {v}",
            u = spelled(first),
            v = spelled(second)
        ),
        _ => format!("{fault:?}"),
    };
    text.into()
}

fn wrong_flag(topic: &Topic, said: bool, lang: Lang) -> String {
    match (topic, said) {
        (Topic::Membership(_, text), true) => say!(
            lang,
            "{u} is not in the language",
            "{u} n'appartient pas au langage",
            u = code(text)
        ),
        (Topic::Membership(_, text), false) => {
            say!(lang, "{u} is in the language", "{u} appartient au langage", u = code(text))
        }
        (_, true) => say!(
            lang,
            "{asked} The answer is no",
            "{asked} La réponse est non",
            asked = prompt(topic, lang)
        ),
        (_, false) => say!(
            lang,
            "{asked} The answer is yes",
            "{asked} La réponse est oui",
            asked = prompt(topic, lang)
        ),
    }
}

fn wrong_word(word: &str, key: &str, fault: &WordFault, lang: Lang) -> String {
    match fault {
        WordFault::NotInLanguage => {
            say!(lang, "{word} is not in the language", "{word} n'appartient pas au langage")
        }
        WordFault::InLanguage => {
            say!(lang, "{word} is in the language", "{word} appartient au langage")
        }
        WordFault::NotShortest => say!(
            lang,
            "{word} is in the language, but a shorter one is too",
            "{word} appartient au langage, mais il y en a un plus court"
        ),
        WordFault::InBoth => {
            say!(lang, "{word} is in both languages", "{word} appartient aux deux langages")
        }
        WordFault::InNeither => say!(
            lang,
            "{word} is in neither language",
            "{word} n'appartient à aucun des deux langages"
        ),
        WordFault::NotInSet => {
            say!(lang, "{word} does not belong in {key}", "{word} n'a pas sa place dans {key}")
        }
        WordFault::LeftOut => say!(lang, "{key} lacks {word}", "il manque {word} dans {key}"),
        WordFault::Before(other) => say!(
            lang,
            "{word} comes before {other}",
            "{word} vient avant {other}",
            other = code(&spelled_word(other))
        ),
        WordFault::NotInLine => {
            say!(lang, "{word} is not in the line", "{word} n'est pas dans la ligne")
        }
        WordFault::NotLeftmost => say!(
            lang,
            "{word} matches, but another match starts further left",
            "{word} convient, mais une autre occurrence commence plus à gauche"
        ),
        WordFault::NotLongest => say!(
            lang,
            "{word} matches, but a longer match starts at the same place",
            "{word} convient, mais une occurrence plus longue commence au même endroit"
        ),
        _ => format!("{word}: {fault:?}"),
    }
}

pub(crate) fn evidence(evidence: &Evidence, lang: Lang) -> String {
    match evidence {
        Evidence::InitialStates(n) => {
            say!(lang, "it has {n} initial states", "il a {n} états initiaux")
        }
        Evidence::EpsilonFrom(state) => {
            say!(lang, "{p} has an ε-transition", "{p} a une ε-transition", p = code(state))
        }
        Evidence::Choice { state, letter } => say!(
            lang,
            "{p} has two transitions on {a}",
            "{p} a deux transitions par {a}",
            p = code(state),
            a = code(letter)
        ),
        Evidence::Gap { state, letter } => say!(
            lang,
            "{p} has no transition on {a}",
            "{p} n'a pas de transition par {a}",
            p = code(state),
            a = code(letter)
        ),
        Evidence::Inaccessible(state) => {
            say!(lang, "no word leads to {p}", "aucun mot ne mène à {p}", p = code(state))
        }
        Evidence::Dead(state) => say!(
            lang,
            "no final state is reached from {p}",
            "aucun état final n'est atteint depuis {p}",
            p = code(state)
        ),
        Evidence::Equivalent(first, second) => say!(
            lang,
            "{p} and {q} accept the same words",
            "{p} et {q} acceptent les mêmes mots",
            p = code(first),
            q = code(second)
        ),
        Evidence::NoBreach(property) => no_breach(*property, lang),
        Evidence::Accepted(text) => say!(lang, "it accepts {u}", "il accepte {u}", u = code(text)),
        Evidence::Pumped([u, v, w]) => say!(
            lang,
            "it accepts every word of {all}",
            "il accepte tous les mots de {all}",
            all = code(&format!("{u}({v})*{w}").replace('ε', ""))
        ),
        Evidence::Run(sets) => code(&sets.join(" → ")),
        Evidence::Derivation(steps) => code(steps),
        Evidence::OnlyIn { word, is_first: true } => say!(
            lang,
            "{u} is in the first language only",
            "{u} n'est que dans le premier langage",
            u = code(word)
        ),
        Evidence::OnlyIn { word, .. } => say!(
            lang,
            "{u} is in the second language only",
            "{u} n'est que dans le second langage",
            u = code(word)
        ),
        Evidence::SameMinimal => {
            say!(lang, "they have the same minimal automaton", "ils ont le même automate minimal")
        }
        _ => format!("{evidence:?}"),
    }
}

fn no_breach(property: Property, lang: Lang) -> String {
    match property {
        Property::Deterministic => say!(
            lang,
            "one initial state, no ε, and one transition per letter at most",
            "un seul état initial, pas de ε, et au plus une transition par lettre"
        ),
        Property::Complete => say!(
            lang,
            "every state has a transition on every letter",
            "chaque état a une transition par chaque lettre"
        ),
        Property::Trim => say!(
            lang,
            "every state is on the path of an accepted word",
            "chaque état est sur le chemin d'un mot accepté"
        ),
        Property::Minimal => say!(
            lang,
            "every state is accessible, and no two are equivalent",
            "tous les états sont accessibles, et aucun n'est équivalent à un autre"
        ),
        Property::Empty => {
            say!(lang, "no final state is accessible", "aucun état final n'est accessible")
        }
        Property::Finite => say!(
            lang,
            "no accepted word goes round a cycle",
            "aucun mot accepté ne passe par un cycle"
        ),
        _ => property.name().to_owned(),
    }
}
