//! The file that `show` prints: the statement as comments, then room for the answer.

use nerode_formats::{Notation, comment_sign, write};
use nerode_solver::{Exercise, Kind, Lang};

use super::text::plain;
use super::{statement, title};
use crate::messages::colon;
use crate::{number, say};

/// An answer file that says how to fill it in. As it stands it counts as empty.
pub fn blank_answer(exercise: &Exercise, lang: Lang) -> String {
    let sign = comment_sign(&exercise.alphabet);
    let comment = |text: &str| {
        text.lines()
            .map(|line| format!("{}\n", format!("{sign} {line}").trim_end()))
            .collect::<String>()
    };
    let heading = format!(
        "{} · {} ({} pt)",
        exercise.id,
        title(exercise, lang),
        number(exercise.settings.points, lang)
    );
    let mut file = comment(&format!("{heading}\n\n{}", plain(&statement(exercise, lang))));
    if let Some(student) = exercise.variant.as_ref().and_then(|variant| variant.student.as_ref()) {
        file +=
            &comment(&format!("\n{}{} {student}", say!(lang, "student", "étudiant"), colon(lang)));
    }
    let questions =
        if exercise.parts.is_empty() { std::slice::from_ref(exercise) } else { &exercise.parts };
    for question in questions {
        let (advice, skeleton) = form(question, lang);
        let heading =
            if exercise.parts.is_empty() { String::new() } else { format!("[{}]\n", question.id) };
        file += &format!("\n{heading}{}{skeleton}", comment(&advice));
    }
    file
}

/// Whose variant an answer says that it is, in the line that [`blank_answer`] gave it.
pub fn declared_student(answer: &str) -> Option<&str> {
    let mut comments =
        answer.lines().filter_map(|line| line.trim_start().strip_prefix('#')?.split_once(':'));
    let (_, student) = comments.find(|(key, _)| {
        matches!(nerode_formats::simple_key(key).as_str(), "student" | "etudiant")
    })?;
    Some(student.trim()).filter(|student| !student.is_empty())
}

/// How to write the answer, and its first lines.
fn form(exercise: &Exercise, lang: Lang) -> (String, String) {
    let plain_letter =
        exercise.alphabet.names().find(|name| name.starts_with(char::is_alphanumeric));
    let a = plain_letter.or(exercise.alphabet.names().next()).map_or("a".into(), write::letter);
    let automaton = say!(
        lang,
        "Name the initial and final states, then write one transition a line: q0 {a} q1\nA table is fine too, with -> before the initial state and <- before final ones.",
        "Indiquez l'état initial et les états finaux, puis une transition par ligne : q0 {a} q1\nUne table convient aussi, avec -> devant l'état initial et <- devant les états finaux."
    );
    let states = say!(lang, "initial:\nfinal:\n", "initial :\nfinal :\n");
    let notation = match exercise.settings.notation {
        Notation::Posix => say!(
            lang,
            "Union is |, star is *, + is one or more, . is any letter, and ε or () is the empty word.",
            "L'union s'écrit |, l'étoile *, « au moins une fois » +, une lettre quelconque . et le mot vide ε ou ()."
        ),
        Notation::Glob => say!(
            lang,
            "* is any word, ? any letter, [a-c] one of some letters, and {{ab,c}} a choice.",
            "* désigne un mot quelconque, ? une lettre, [a-c] une lettre parmi d'autres et {{ab,c}} un choix."
        ),
        Notation::Textbook | _ => say!(
            lang,
            "Union is + or |, star is *, and ε or eps is the empty word.",
            "L'union s'écrit + ou |, l'étoile * et le mot vide ε ou eps."
        ),
    };
    let subsets = say!(
        lang,
        "As working, name each state by its subset, {{0,2}}, or define it on a line: D = {{0,2}}",
        "Pour la méthode, nommez chaque état par son sous-ensemble, {{0,2}}, ou définissez-le : D = {{0,2}}"
    );
    let rounds = say!(
        lang,
        "As working, write Moore's rounds, one a line: P0 = {{0,1,2}} {{3}}",
        "Pour la méthode, écrivez les étapes de Moore, une par ligne : P0 = {{0,1,2}} {{3}}"
    );
    let (lines, skeleton) = match exercise.kind {
        Kind::Dfa | Kind::Glushkov | Kind::RemoveEpsilon | Kind::Complete | Kind::Trim => {
            (vec![automaton], states)
        }
        Kind::Operation if exercise.factors().is_some() => (
            vec![
                automaton,
                say!(
                    lang,
                    "As working, name each state by its pair: (p,q)",
                    "Pour la méthode, nommez chaque état par son couple : (p,q)"
                ),
            ],
            states,
        ),
        Kind::Nfa | Kind::Thompson | Kind::Operation => (
            vec![
                automaton,
                say!(
                    lang,
                    "An ε-transition is written q0 ε q1 or q0 eps q1.",
                    "Une ε-transition s'écrit q0 ε q1 ou q0 eps q1."
                ),
            ],
            states,
        ),
        Kind::Regex | Kind::EpsilonFree | Kind::ParseRegex => (
            vec![
                say!(
                    lang,
                    "Write the expression on one line.",
                    "Écrivez l'expression sur une ligne."
                ),
                notation,
            ],
            String::new(),
        ),
        Kind::RegexToDfa => {
            let numbering = say!(
                lang,
                "Subsets refer to Thompson's automaton, numbered from 0 as each piece is finished.\nTo use your own NFA, write it under a line NFA: and the DFA under a line DFA:",
                "Les sous-ensembles renvoient à l'automate de Thompson, numéroté à partir de 0,\nles opérandes avant leur opérateur. Pour partir de votre propre AFN, écrivez-le sous\nune ligne AFN : et l'AFD sous une ligne AFD :"
            );
            (vec![automaton, subsets, numbering], String::new())
        }
        Kind::Determinize => (vec![automaton, subsets], states),
        Kind::Minimize => (vec![rounds, automaton], states),
        Kind::Nerode => (
            vec![
                say!(
                    lang,
                    "Write the classes on one line, each between braces: {{0,2}} {{1}}",
                    "Écrivez les classes sur une ligne, chacune entre accolades : {{0,2}} {{1}}"
                ),
                rounds,
            ],
            String::new(),
        ),
        Kind::Arden => {
            let advice = say!(
                lang,
                "Write the system, then each step, one equation a line: X0 = {a}X1 + ε\nThe last line gives the language, with no unknown left.",
                "Écrivez le système, puis chaque étape, une équation par ligne : X0 = {a}X1 + ε\nLa dernière ligne donne le langage, sans plus aucune inconnue."
            );
            let unknowns = exercise.unknowns().ok().filter(|names| {
                names.len() < 30 && !exercise.given.is_derived && !exercise.is_given_as_equations()
            });
            (
                vec![advice, notation],
                unknowns.into_iter().flatten().map(|name| format!("{name} =\n")).collect(),
            )
        }
        Kind::Residuals => {
            let advice = say!(
                lang,
                "The language is L. Write one derivative a line, naming each new residual: {a}^-1 L = {a}* = L1\nEquations such as L = {a}L1 + ε are fine too, and so is the automaton of the residuals.",
                "Le langage est L. Écrivez une dérivée par ligne, en nommant chaque nouveau résidu : {a}^-1 L = {a}* = L1\nDes équations comme L = {a}L1 + ε conviennent aussi, de même que l'automate des résidus."
            );
            (vec![advice, notation], String::new())
        }
        Kind::Match if !exercise.has_questions() => {
            let advice = say!(
                lang,
                "Write one step a line, in any order: a regex, ~, a word, and a rule: {a}* ~ {a} (StarSeq)\nThe rules are Empty, Char, Seq, OrLeft, OrRight, StarEmpty and StarSeq.",
                "Écrivez une étape par ligne, dans n'importe quel ordre : une expression, ~, un mot\net une règle : {a}* ~ {a} (StarSeq)\nLes règles sont Empty, Char, Seq, OrLeft, OrRight, StarEmpty et StarSeq."
            );
            (vec![advice], String::new())
        }
        Kind::EpsilonClosure
        | Kind::Equivalence
        | Kind::Properties
        | Kind::Membership
        | Kind::Words
        | Kind::WordSets
        | Kind::Derivative
        | Kind::Match => {
            let advice = say!(
                lang,
                "Answer after each colon: yes or no, a number, or a list with commas.\nε or eps is the empty word, and ∅ or none an empty list.",
                "Répondez après chaque deux-points : oui ou non, un nombre, ou une liste avec des virgules.\nε ou eps est le mot vide, et ∅ ou aucun une liste vide."
            );
            let questions = exercise
                .questions()
                .ok()
                .filter(|_| !exercise.given.is_derived || exercise.kind != Kind::EpsilonClosure)
                .unwrap_or_default();
            let lines = questions
                .iter()
                .map(|question| format!("{}{}\n", question.topic.label(lang), colon(lang)));
            (
                [advice]
                    .into_iter()
                    .chain((exercise.kind == Kind::Derivative).then_some(notation))
                    .chain((exercise.kind == Kind::Match).then(|| {
                        say!(
                            lang,
                            "Positions count from 1.",
                            "Les positions se comptent à partir de 1."
                        )
                    }))
                    .collect(),
                lines.collect(),
            )
        }
        Kind::Distinguish => (
            vec![say!(
                lang,
                "List the words, then give each pair a suffix that completes one and not the other: ε, {a}: {a}\nOne list, suffixes: …, may stand for all the pairs.",
                "Listez les mots, puis donnez à chaque paire un suffixe qui n'en fait accepter qu'un : ε, {a} : {a}\nUne seule liste, suffixes : …, peut servir à toutes les paires."
            )],
            say!(lang, "words:\n", "mots :\n"),
        ),
        Kind::RegularGrammar | Kind::Grammar => (
            vec![say!(
                lang,
                "Write one variable a line, the start symbol first: S -> {a}S | ε",
                "Écrivez les règles de chaque variable sur une ligne, l'axiome en premier : S -> {a}S | ε"
            )],
            String::new(),
        ),
        Kind::Derivation | Kind::Ambiguity => (
            vec![say!(
                lang,
                "Write a derivation, S => {a}S => {a}, or a tree, S({a} S(ε)).",
                "Écrivez une dérivation, S => {a}S => {a}, ou un arbre, S({a} S(ε))."
            )],
            String::new(),
        ),
        Kind::Parts | _ => (Vec::new(), String::new()),
    };
    (lines.join("\n"), skeleton)
}
