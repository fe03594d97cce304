//! What an exercise asks: the teacher's words, or a sentence made from its kind and its given.

use nerode_core::Word;
use nerode_formats::{Description, write};
use nerode_solver::{Exercise, Kind, Lang, Operation, Question, Stated, Topic};

use super::Block;
use super::kinds::wording;
use crate::messages::{code, prompt, property, states};
use crate::{number, say};

/// The teacher's title, or else the name of the kind.
pub fn title(exercise: &Exercise, lang: Lang) -> String {
    exercise
        .title
        .as_ref()
        .map_or_else(|| wording(exercise, lang).0, |title| title.get(lang).to_owned())
}

pub(crate) fn statement(exercise: &Exercise, lang: Lang) -> Vec<Block> {
    let mut blocks = question(exercise, lang);
    if !exercise.given.is_hidden {
        blocks.extend(
            exercise
                .given
                .main()
                .into_iter()
                .chain(exercise.given.second())
                .map(|stated| given(stated, exercise, lang)),
        );
    }
    blocks.extend(details(exercise, lang));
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
            .map_or_else(|| wording(part, lang).1, |text| text.get(lang).to_owned());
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
                task = wording(exercise, lang).1
            )
        }
        None => wording(exercise, lang).1,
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

/// The words, sets and questions that go with the language.
fn details(exercise: &Exercise, lang: Lang) -> Vec<Block> {
    let (given, alphabet) = (&exercise.given, &exercise.alphabet);
    let word = |word: &Word| write::word(word, alphabet);
    let mut lines: Vec<String> =
        given.word.iter().map(|own| format!("u = {}", word(own))).collect();
    lines.extend(given.line.iter().map(|line| write::word(line, alphabet).replace('␣', " ")));
    lines.extend(given.sets.iter().map(|(name, words)| {
        format!("{name} = {{{}}}", words.iter().map(word).collect::<Vec<_>>().join(", "))
    }));
    if let Some(own) = given.main().map(Stated::alphabet).filter(|_| !given.morphism.is_empty()) {
        let (from, to) = if given.operation == Some(Operation::Image) {
            (own, alphabet)
        } else {
            (alphabet, own)
        };
        lines.push(
            from.names()
                .zip(&given.morphism)
                .map(|(letter, image)| {
                    format!("h({}) = {}", write::letter(letter), write::word(image, to))
                })
                .collect::<Vec<_>>()
                .join(", "),
        );
    }
    let mut blocks = Vec::from_iter((!lines.is_empty()).then(|| Block::Lines(lines.join("\n"))));
    if matches!(exercise.kind, Kind::Properties | Kind::Membership | Kind::Words | Kind::WordSets) {
        let counts = [(Topic::Inside, exercise.ask.inside), (Topic::Outside, exercise.ask.outside)];
        let count = |topic: &Topic| {
            counts
                .iter()
                .find(|(own, _)| own == topic)
                .map(|(_, count)| format!(" ({count})"))
                .unwrap_or_default()
        };
        let asked = |question: &Question| prompt(&question.topic, lang) + &count(&question.topic);
        let questions: Vec<String> =
            exercise.questions().unwrap_or_default().iter().map(asked).collect();
        blocks.push(Block::Paragraph(say!(
            lang,
            "Asked: {all}",
            "À traiter : {all}",
            all = (questions.join(if lang == Lang::Fr { " ; " } else { "; " }) + ".")
                .replace("? ;", "?")
                .replace("?;", "?")
                .replace("?.", "?")
        )));
    }
    blocks
}

fn given(stated: &Stated, exercise: &Exercise, lang: Lang) -> Block {
    let alphabet = stated.alphabet();
    match stated.description() {
        Description::Automaton(automaton) => {
            Block::Automaton(automaton.to_nfa(alphabet.len()), alphabet.clone())
        }
        Description::Predicate(predicate) => Block::Paragraph(say!(
            lang,
            "The language: the words that {property}.",
            "Le langage : les mots qui {property}.",
            property = property(predicate, alphabet, lang)
        )),
        // A file from another tool is not for reading.
        Description::Regex(regex) if stated.text().starts_with('<') => {
            Block::Lines(write::regex(regex.regex(), alphabet, exercise.settings.notation))
        }
        Description::Grammar(grammar) => Block::Lines(write::grammar(grammar, alphabet)),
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
        (require.deterministic && !require.minimal).then(|| {
            say!(lang, "The automaton must be deterministic.", "L'automate doit être déterministe.")
        }),
        require.no_unit_rules.then(|| {
            say!(
                lang,
                "Use no rule of the form `A -> B`.",
                "N'utilisez aucune règle de la forme `A -> B`."
            )
        }),
        require.leftmost.then(|| {
            say!(lang, "The derivation must be leftmost.", "Donnez une dérivation gauche.")
        }),
        super::kinds::convention(exercise, lang),
        require.method.then(|| {
            say!(lang, "Show your working: it is marked.", "Détaillez la méthode : elle est notée.")
        }),
    ];
    sentences.into_iter().flatten().filter(|_| exercise.kind != Kind::Parts).collect()
}
