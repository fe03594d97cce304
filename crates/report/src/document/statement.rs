//! What an exercise asks: the teacher's words, or a sentence made from its kind and its given.

use nerode_formats::{Description, write};
use nerode_solver::{Exercise, Kind, Lang, Stated};

use super::Block;
use crate::messages::{code, property, states};
use crate::{number, say};

/// The teacher's title, or else the name of the kind.
pub fn title(exercise: &Exercise, lang: Lang) -> String {
    exercise
        .title
        .as_ref()
        .map_or_else(|| wording(exercise.kind, lang).0, |title| title.get(lang).to_owned())
}

pub(crate) fn statement(exercise: &Exercise, lang: Lang) -> Vec<Block> {
    let mut blocks = question(exercise, lang);
    if !exercise.given.is_hidden {
        blocks.extend(exercise.given.main().map(|stated| given(stated, exercise, lang)));
    }
    let alphabet = code(&write::alphabet(&exercise.alphabet));
    let facts =
        [say!(lang, "The alphabet is {alphabet}.", "L'alphabet est {alphabet}.")].into_iter();
    blocks.push(Block::Paragraph(
        facts.chain(requirements(exercise, lang)).collect::<Vec<_>>().join(" "),
    ));
    for part in &exercise.parts {
        let points = say!(lang, "{n} pt", "{n} pt", n = number(part.settings.points, lang));
        let task = part
            .statement
            .as_ref()
            .map_or_else(|| wording(part.kind, lang).1, |text| text.get(lang).to_owned());
        let sentences = [format!("`[{}]` ({points})", part.id), task]
            .into_iter()
            .chain(requirements(part, lang));
        blocks.push(Block::Paragraph(sentences.collect::<Vec<_>>().join(" ")));
    }
    blocks
}

fn question(exercise: &Exercise, lang: Lang) -> Vec<Block> {
    let text = match &exercise.statement {
        Some(text) => text.get(lang).to_owned(),
        None if exercise.given.is_hidden => {
            let source = exercise.title.as_ref().map_or_else(
                || say!(lang, "see your exercise sheet", "voir votre feuille d'exercices"),
                |title| title.get(lang).to_owned(),
            );
            say!(
                lang,
                "{task} The language: {source}.",
                "{task} Le langage : {source}.",
                task = wording(exercise.kind, lang).1
            )
        }
        None => wording(exercise.kind, lang).1,
    };
    let paragraph = |text: &str| {
        // Indented lines are the teacher's own layout.
        if text.lines().all(|line| line.starts_with("  ")) {
            Block::Lines(text.to_owned())
        } else {
            Block::Paragraph(text.replace('\n', " "))
        }
    };
    text.split("\n\n").map(paragraph).collect()
}

fn given(stated: &Stated, exercise: &Exercise, lang: Lang) -> Block {
    match stated.description() {
        Description::Automaton(automaton) => {
            Block::Automaton(automaton.to_nfa(exercise.alphabet.len()))
        }
        Description::Predicate(predicate) => Block::Paragraph(say!(
            lang,
            "The language: the words that {property}.",
            "Le langage : les mots qui {property}.",
            property = property(predicate, &exercise.alphabet, lang)
        )),
        // A file from another tool is not for reading.
        Description::Regex(regex) if stated.text().starts_with('<') => {
            Block::Lines(exercise.print(regex.regex()))
        }
        Description::Grammar(grammar) => Block::Lines(write::grammar(grammar, &exercise.alphabet)),
        Description::Regex(_) | Description::Equations(_) | _ => {
            Block::Lines(stated.text().lines().map(str::trim).collect::<Vec<_>>().join("\n"))
        }
    }
}

fn requirements(exercise: &Exercise, lang: Lang) -> Vec<String> {
    let require = exercise.settings.require;
    let is_implied = matches!(exercise.kind, Kind::Minimize | Kind::Residuals);
    let sentences = [
        require.complete.then(|| {
            say!(lang, "The automaton must be complete.", "L'automate doit être complet.")
        }),
        (require.minimal && !is_implied)
            .then(|| say!(lang, "The automaton must be minimal.", "L'automate doit être minimal.")),
        require.max_states.map(|max| {
            say!(
                lang,
                "Use at most {states}.",
                "Utilisez au plus {states}.",
                states = states(max, lang)
            )
        }),
        require.method.then(|| {
            say!(lang, "Show your working: it is marked.", "Détaillez la méthode : elle est notée.")
        }),
    ];
    sentences.into_iter().flatten().filter(|_| exercise.kind != Kind::Parts).collect()
}

/// A kind's name, and its question.
fn wording(kind: Kind, lang: Lang) -> (String, String) {
    let both = match kind {
        Kind::Dfa => say!(
            lang,
            "Deterministic automaton|Give a deterministic automaton for the language.",
            "Automate déterministe|Donnez un automate déterministe qui reconnaît le langage."
        ),
        Kind::Nfa => say!(
            lang,
            "Automaton|Give an automaton, deterministic or not, for the language.",
            "Automate|Donnez un automate, déterministe ou non, qui reconnaît le langage."
        ),
        Kind::Regex => say!(
            lang,
            "Regular expression|Give a regular expression for the language.",
            "Expression rationnelle|Donnez une expression rationnelle qui décrit le langage."
        ),
        Kind::RegexToDfa => say!(
            lang,
            "From regex to DFA|Build a deterministic automaton for the regular expression.",
            "De l'expression à l'AFD|Construisez un automate déterministe qui reconnaît l'expression rationnelle."
        ),
        Kind::Determinize => say!(
            lang,
            "Determinisation|Determinise the automaton.",
            "Déterminisation|Déterminisez l'automate."
        ),
        Kind::Minimize => {
            say!(lang, "Minimisation|Minimise the automaton.", "Minimisation|Minimisez l'automate.")
        }
        Kind::Nerode => say!(
            lang,
            "Nerode classes|Give the Nerode classes of the automaton's states.",
            "Classes de Nerode|Donnez les classes de Nerode des états de l'automate."
        ),
        Kind::Arden => say!(
            lang,
            "Arden's lemma|Use Arden's lemma to find a regular expression for the language.",
            "Lemme d'Arden|À l'aide du lemme d'Arden, trouvez une expression rationnelle du langage."
        ),
        Kind::Residuals => say!(
            lang,
            "Residuals|Give all the residuals of the language.",
            "Résidus|Donnez tous les résidus du langage."
        ),
        Kind::Parts => say!(
            lang,
            "Exercise in parts|Each part starts from your answer to the one before.",
            "Exercice en plusieurs parties|Chaque partie part de votre réponse à la précédente."
        ),
        _ => kind.name().to_owned(),
    };
    let (name, question) = both.split_once('|').unwrap_or((&both, ""));
    (name.to_owned(), question.to_owned())
}
