//! `--help` in French, for the commands that students use. clap takes its text from doc comments,
//! so each is looked up here; a test fails when one has no translation.

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, Command};
use nerode_report::Lang;

use crate::failure::Failure;

const STUDENT_COMMANDS: [&str; 6] = ["check", "show", "drill", "equiv", "convert", "run"];
const TEMPLATE: &str = "{about}\n\nUtilisation : {usage}\n\n{all-args}{after-help}";

/// The start of an English text, and the whole French one.
const TEXTS: &[(&str, &str)] = &[
    (
        "Checks and grades",
        "Vérifie et note des exercices sur les automates et les langages rationnels",
    ),
    (
        "Exit status",
        "Code de sortie : 0 tout est juste, 1 il y a une erreur, 2 l'appel ou un énoncé est en cause.",
    ),
    ("Judge answers", "Corriger des réponses et expliquer chaque erreur"),
    ("Print an exercise", "Afficher un exercice et une réponse à compléter"),
    ("Start a fresh exercise", "Commencer un nouvel exercice d'entraînement, même sans cours"),
    ("Grade a class", "Noter une classe et écrire les rapports"),
    ("Print reference answers", "Afficher les réponses de référence"),
    ("Test a course", "Tester un cours : ses énoncés, ses réponses de référence et ses exemples"),
    (
        "Start a course",
        "Créer un cours : réglages, exercices, exemples de réponses et intégration continue",
    ),
    ("Write the students' copy", "Écrire la version étudiante des exercices, sans les réponses"),
    ("Print the spec", "Afficher l'énoncé TOML d'un nouvel exercice"),
    (
        "Write the exercise sheet",
        "Écrire la feuille d'exercices et son corrigé, en LaTeX et en HTML",
    ),
    ("Say whether two", "Dire si deux descriptions donnent le même langage"),
    ("Convert between", "Convertir entre expressions rationnelles, automates et grammaires"),
    ("Run words", "Faire lire des mots à un automate ou à une expression"),
    (
        "Print the JSON Schema",
        "Afficher le schéma JSON des énoncés, pour la complétion dans un éditeur",
    ),
    ("Print a shell's", "Afficher le script de complétion d'un shell"),
    ("Print the manual", "Afficher la page de manuel"),
    ("Print this message", "Afficher cette aide, ou celle d'une commande"),
    ("Print help", "Afficher l'aide"),
    ("Print version", "Afficher la version"),
    (
        "A folder of exercises",
        "Un dossier d'exercices ou un fichier [par défaut : le dossier exercises/ le plus proche]",
    ),
    (
        "The language of messages",
        "La langue des messages [par défaut : celle du cours, puis du système]",
    ),
    ("Whose variant", "L'étudiant dont on prend la variante, quand chacun a la sienne"),
    ("Answer files", "Des fichiers ou dossiers de réponses [par défaut : le dossier courant]"),
    ("The exercise that", "L'exercice auquel répondent les fichiers, quel que soit leur nom"),
    ("Check again", "Revérifier dès qu'un fichier change"),
    ("Count the exercises", "Compter aussi les exercices sans réponse, comme non rendus"),
    ("How to print", "La forme des résultats"),
    ("The exercise;", "L'exercice ; sans lui, la liste de tous"),
    ("The kind of exercise", "Le type d'exercice"),
    (
        "The same seed",
        "Une même graine donne toujours le même exercice [par défaut : une nouvelle]",
    ),
    ("easy, medium", "facile, moyen ou difficile ; ou de 1 à 3"),
    ("A file, -", "Un fichier, - pour l'entrée standard, ou une expression rationnelle"),
    ("Another one", "Un autre"),
    ("The letters", "Les lettres, comme `abc` ou `if,then` [par défaut : celles qui apparaissent]"),
    ("How regexes", "La notation des expressions [par défaut : celle du cours, sinon textbook]"),
    ("What to make", "Ce qu'il faut en faire ; nfa laisse un automate tel quel"),
    ("How to write", "Le format de sortie"),
    ("Give a DFA", "Donner son état puits à un AFD, pour qu'aucune transition ne manque"),
    ("How Java", "La façon dont le code Java ou Python suit les transitions"),
    ("The words;", "Les mots ; \"\" ou ε est le mot vide"),
    (
        "Print the lines",
        "Afficher les lignes de ce fichier qui contiennent un mot du langage, comme egrep (notation POSIX)",
    ),
    (
        "With --lines",
        "Avec --lines, afficher plutôt chaque occurrence, la plus à gauche et la plus longue",
    ),
];

fn french(english: Option<&impl ToString>) -> Option<&'static str> {
    let english = english?.to_string();
    TEXTS.iter().find(|(start, _)| english.starts_with(start)).map(|&(_, text)| text)
}

/// Prints the help or the usage error that the process's arguments lead to, and exits.
pub(crate) fn explain(command: Command) {
    let Err(error) = translated(command).try_get_matches() else { return };
    let about = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let (argument, value) = (about(ContextKind::InvalidArg), about(ContextKind::InvalidValue));
    let sentence = match error.kind() {
        ErrorKind::InvalidSubcommand => {
            format!("la commande `{}` n'existe pas", about(ContextKind::InvalidSubcommand))
        }
        ErrorKind::UnknownArgument => format!("`{argument}` n'est pas attendu ici"),
        ErrorKind::MissingRequiredArgument => format!("il manque {argument}"),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            format!("`{value}` ne convient pas pour {argument}")
        }
        _ => error.exit(),
    };
    let choices =
        [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::ValidValue];
    let hint = choices.into_iter().map(about).find(|choices| !choices.is_empty());
    let hint = hint.map(|choices| format!(" ; essayez : {choices}")).unwrap_or_default();
    let failure =
        Failure::new(format!("{sentence}{hint}\nPour l'aide, ajoutez `--help`."), Lang::Fr);
    std::process::exit(failure.report() as i32)
}

fn translated(mut command: Command) -> Command {
    command.build();
    let closing = french(command.get_after_help());
    with_arguments(with_about(command))
        .after_help(closing)
        .subcommand_help_heading("Commandes")
        .mut_subcommands(|inner| match STUDENT_COMMANDS.contains(&inner.get_name()) {
            true => with_arguments(with_about(inner)),
            false => with_about(inner),
        })
}

fn with_about(command: Command) -> Command {
    let about = french(command.get_about());
    command.about(about)
}

fn with_arguments(command: Command) -> Command {
    command.help_template(TEMPLATE).mut_args(argument)
}

fn argument(arg: Arg) -> Arg {
    let mut help = french(arg.get_help()).unwrap_or_default().to_owned();
    if !arg.get_action().takes_values() {
        return arg.help(help);
    }
    if let [default] = arg.get_default_values() {
        help += &format!(" [par défaut : {}]", default.display());
    }
    let values = arg.get_possible_values();
    if !values.is_empty() {
        let names: Vec<&str> = values.iter().map(|value| value.get_name()).collect();
        help += &format!(" [valeurs : {}]", names.join(", "));
    }
    arg.help(help).hide_default_value(true).hide_possible_values(true)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn all_that_a_student_reads_is_translated() {
        let mut command = crate::args::Cli::command();
        command.build();
        for inner in command.get_subcommands() {
            assert!(french(inner.get_about()).is_some(), "{}", inner.get_name());
            for arg in
                inner.get_arguments().filter(|_| STUDENT_COMMANDS.contains(&inner.get_name()))
            {
                assert!(french(arg.get_help()).is_some(), "{} {}", inner.get_name(), arg.get_id());
            }
        }
    }
}
