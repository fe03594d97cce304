//! What the readers say about a file.

use nerode_formats::{Expected, FileKind, IssueKind, Shape};
use nerode_solver::Lang;

use super::{Message, code};
use crate::say;

pub fn reading(issue: &IssueKind, lang: Lang) -> Message {
    let plain = |text: String| Message::from(text);
    match issue {
        IssueKind::Empty => plain(say!(lang, "there is no answer in this file", "ce fichier ne contient pas de réponse"))
            .help(say!(lang, "write your answer, then save the file", "écrivez votre réponse, puis enregistrez le fichier")),
        IssueKind::TooLarge { limit } => plain(say!(lang, "this file is larger than {size} kB, and was not read", "ce fichier dépasse {size} ko, et n'a pas été lu", size = limit / 1000)),
        IssueKind::Unsupported(kind) => unsupported(*kind, lang),
        IssueKind::WrongShape { expected, found } => plain(say!(
            lang,
            "the exercise asks for {expected}, but this looks like {found}",
            "l'exercice demande {expected}, mais ceci ressemble à {found}",
            expected = shape(*expected, lang),
            found = shape(*found, lang)
        ))
        .help(say!(lang, "`nerode show` with the exercise's id prints a blank answer to fill in", "`nerode show` suivi du nom de l'exercice affiche une réponse à compléter")),
        IssueKind::Damaged { format, detail } => {
            plain(say!(lang, "this {format} file is damaged: {detail}", "ce fichier {format} est endommagé : {detail}", detail = code(detail))).help(save_again(lang))
        }
        IssueKind::MissingField { format, field } => {
            plain(say!(lang, "this {format} file lacks `{field}`", "il manque `{field}` dans ce fichier {format}")).help(save_again(lang))
        }
        IssueKind::UnknownStateId { id } => {
            plain(say!(lang, "a transition refers to state {id}, which does not exist", "une transition mentionne l'état {id}, qui n'existe pas", id = code(id))).help(save_again(lang))
        }
        IssueKind::DuplicateStateId { id } => {
            plain(say!(lang, "two states have the id {id}", "deux états portent l'identifiant {id}", id = code(id))).help(save_again(lang))
        }
        IssueKind::UnclosedBracket { bracket } => plain(say!(lang, "this `{bracket}` is never closed", "ce `{bracket}` n'est jamais refermé"))
            .help(say!(lang, "add the closing bracket, or write `\\{bracket}` if it is a letter", "refermez-le, ou écrivez `\\{bracket}` s'il s'agit d'une lettre")),
        IssueKind::UnopenedBracket { bracket } => plain(say!(lang, "this `{bracket}` closes nothing", "ce `{bracket}` ne ferme rien"))
            .help(say!(lang, "remove it or add the opening bracket; write `\\{bracket}` if it is a letter", "retirez-le ou ajoutez le signe ouvrant ; écrivez `\\{bracket}` s'il s'agit d'une lettre")),
        IssueKind::MissingOperand { operator } => plain(say!(lang, "{sign} has nothing to apply to", "{sign} ne s'applique à rien", sign = code(operator)))
            .help(say!(lang, "add the missing expression (`ε` for the empty word), or put `\\` before a sign that is a letter", "ajoutez l'expression manquante (`ε` pour le mot vide), ou mettez `\\` devant un signe qui est une lettre")),
        IssueKind::BadRepetition => plain(say!(lang, "this repetition cannot be read", "cette répétition est illisible"))
            .help(say!(lang, "write `a^3`, `a^*`, `a^+` or `a{{2,5}}`, the smaller number first", "écrivez `a^3`, `a^*`, `a^+` ou `a{{2,5}}`, le plus petit nombre en premier")),
        IssueKind::BadRange => plain(say!(lang, "this range is reversed or too wide", "cet intervalle est inversé ou trop large"))
            .help(say!(lang, "write the first letter first, as in `[a-c]`", "écrivez la première lettre en premier, comme dans `[a-c]`")),
        IssueKind::DanglingEscape => plain(say!(lang, "nothing follows this `\\`", "rien ne suit ce `\\`"))
            .help(say!(lang, "remove it, or write `\\\\` for the letter", "retirez-le, ou écrivez `\\\\` pour la lettre")),
        IssueKind::TooLong { limit } => plain(say!(lang, "this has more than {limit} lines or signs, and was not read", "ceci dépasse {limit} lignes ou signes, et n'a pas été lu")),
        IssueKind::TooDeep { limit } => plain(say!(lang, "this is nested more than {limit} levels deep", "plus de {limit} niveaux sont imbriqués ici"))
            .help(say!(lang, "remove the brackets that are not needed", "retirez les parenthèses inutiles")),
        IssueKind::SeveralRegexes => plain(say!(lang, "one regex is expected, and this is a second line", "une seule expression est attendue, et voici une deuxième ligne"))
            .help(say!(lang, "keep the regex on one line, and start other lines with `#`", "gardez l'expression sur une ligne, et commencez les autres lignes par `#`")),
        IssueKind::NotATransition => plain(say!(lang, "this line is not a transition", "cette ligne n'est pas une transition")).help(say!(
            lang,
            "write a state, a letter and a state, as in `q0 a q1`; start a remark with `#`",
            "écrivez un état, une lettre et un état, comme `q0 a q1` ; commencez une remarque par `#`"
        )),
        IssueKind::NotAnAttLine => plain(say!(lang, "this line is not AT&T text", "cette ligne n'est pas au format AT&T")).help(say!(
            lang,
            "write `0 1 a a` for a transition and `1` for a final state, with tabs between the fields",
            "écrivez `0 1 a a` pour une transition et `1` pour un état final, avec des tabulations entre les champs"
        )),
        IssueKind::MissingLabel => plain(say!(lang, "this transition has no label", "cette transition n'a pas d'étiquette"))
            .help(say!(lang, "give it a letter, or `ε` if it reads nothing", "donnez-lui une lettre, ou `ε` si elle ne lit rien")),
        IssueKind::RowLength { expected, found } => plain(say!(
            lang,
            "this row has {cells} after its state, but the table has {columns}",
            "cette ligne a {cells} après son état, mais la table a {columns}",
            cells = super::counted(*found, lang, ["cell", "cells"], ["case", "cases"]),
            columns = super::counted(*expected, lang, ["column", "columns"], ["colonne", "colonnes"])
        ))
        .help(say!(lang, "write `-` where there is no transition, and `1,2` for several states", "écrivez `-` là où il n'y a pas de transition, et `1,2` pour plusieurs états")),
        IssueKind::NotASet => plain(say!(lang, "this is not a set of states", "ceci n'est pas un ensemble d'états"))
            .help(say!(lang, "put each set between braces, as in `{{0,1}} {{2}}`", "mettez chaque ensemble entre accolades, comme `{{0,1}} {{2}}`")),
        IssueKind::NotAnEquation => plain(say!(lang, "this equation cannot be read", "cette équation est illisible"))
            .help(say!(lang, "write one a line, as in `X0 = aX1 + b` or `a^-1 L = b*`", "écrivez-en une par ligne, comme `X0 = aX1 + b` ou `a^-1 L = b*`")),
        IssueKind::NotLinear => plain(say!(lang, "an unknown is out of place here", "une inconnue est mal placée ici")).help(say!(
            lang,
            "each term has at most one unknown, outside any star, and on the same side in every line: `aX1` or `X1 a`",
            "chaque terme a au plus une inconnue, hors de toute étoile, et du même côté dans toutes les lignes : `aX1` ou `X1 a`"
        )),
        IssueKind::UnknownVariable { name } => plain(say!(lang, "{name} is neither a letter nor an unknown with an equation", "{name} n'est ni une lettre ni une inconnue ayant une équation", name = code(name)))
            .help(say!(lang, "name each unknown after its state: `X0` for state `0`", "nommez chaque inconnue d'après son état : `X0` pour l'état `0`")),
        IssueKind::NotAnInference => plain(say!(lang, "this line is not a step of a proof", "cette ligne n'est pas une étape de preuve"))
            .help(say!(lang, "write a regex, `⊢` or `~`, a word and a rule, as in `a* ~ aa (StarSeq)`", "écrivez une expression, `⊢` ou `~`, un mot et une règle, comme `a* ~ aa (StarSeq)`")),
        IssueKind::NotASeparation => plain(say!(lang, "this line is not two words and a suffix", "cette ligne ne donne pas deux mots et un suffixe"))
            .help(say!(lang, "write `a, ab: b`, with `ε` for the empty word", "écrivez `a, ab : b`, avec `ε` pour le mot vide")),
        IssueKind::AnsweredTwice => plain(say!(lang, "this question is already answered above", "cette question a déjà une réponse plus haut"))
            .help(say!(lang, "keep one answer, on one line", "gardez une seule réponse, sur une seule ligne")),
        IssueKind::NotARule => plain(say!(lang, "this line is not a rule of a context-free grammar", "cette ligne n'est pas une règle de grammaire algébrique"))
            .help(say!(lang, "write one variable, an arrow and its alternatives, as in `S -> aSb | ε`", "écrivez une variable, une flèche et ses membres droits, comme `S -> aSb | ε`")),
        IssueKind::Expected(what) => plain(say!(lang, "expected {what} here", "on attend ici {what}", what = expected(*what, lang))),
        IssueKind::UnknownFunction { name, suggestion } => plain(say!(lang, "there is no predicate called {name}", "aucun prédicat ne s'appelle {name}", name = code(name)))
            .help(suggestion.as_deref().map(|name| did_you_mean(name, lang))),
        IssueKind::ForeignLetter { letter, alphabet } => plain(say!(
            lang,
            "{letter} is not a letter of the alphabet {alphabet}",
            "{letter} n'est pas une lettre de l'alphabet {alphabet}",
            letter = code(&nerode_formats::write::letter(letter)),
            alphabet = code(alphabet)
        ))
        .help((letter == "A").then(|| say!(lang, "for any letter, write `Σ`", "pour une lettre quelconque, écrivez `Σ`"))),
        IssueKind::LabelSplit { label } => plain(say!(lang, "the label {label} is read as a choice of letters", "l'étiquette {label} est lue comme un choix de lettres", label = code(label)))
            .help(say!(lang, "JFLAP itself reads it as one word: draw one arrow per letter", "JFLAP, lui, la lit comme un seul mot : tracez une flèche par lettre")),
        IssueKind::SpacesTrimmed { label } => plain(say!(lang, "the spaces in {label} are ignored", "les espaces de {label} sont ignorées", label = code(label)))
            .help(say!(lang, "JFLAP itself takes a space for a letter: remove them", "JFLAP, lui, prend une espace pour une lettre : retirez-les")),
        IssueKind::TypedEpsilon { label } => plain(say!(lang, "the label {label} is read as the empty word", "l'étiquette {label} est lue comme le mot vide", label = code(label)))
            .help(say!(lang, "the drawing tool itself takes it for a letter: leave the label empty", "l'outil de dessin, lui, la prend pour une lettre : laissez l'étiquette vide")),
        IssueKind::WordLabel { label } => plain(say!(lang, "the label {label} is read as a word, one letter after the other", "l'étiquette {label} est lue comme un mot, une lettre après l'autre", label = code(label)))
            .help(say!(lang, "for a choice of letters, write `{choice}`", "pour un choix de lettres, écrivez `{choice}`", choice = if label.contains(',') { "[ab]" } else { "a,b" })),
        IssueKind::ReadAs { text, meaning } => plain(say!(lang, "{text} is read as {meaning}", "{text} est lu comme {meaning}", text = code(text), meaning = code(meaning))),
        IssueKind::BracesAsRepetition => plain(say!(lang, "these braces are read as a repetition of what precedes them", "ces accolades sont lues comme une répétition de ce qui les précède"))
            .help(say!(lang, "for a choice of letters, write `(0+1)`", "pour un choix de lettres, écrivez `(0+1)`")),
        IssueKind::LongExponent { exponent } => plain(say!(lang, "this is read as the power {exponent}", "ceci est lu comme la puissance {exponent}"))
            .help(say!(lang, "if a digit is a letter here, put the power in braces, as in `0^{{2}}1`", "si un chiffre est ici une lettre, mettez la puissance entre accolades, comme `0^{{2}}1`")),
        IssueKind::InitialChosen { state } => plain(say!(lang, "{state} is taken as the initial state, as this format has it", "{state} est pris pour état initial, comme le veut ce format", state = code(state))),
        IssueKind::UndefinedName { name } => plain(say!(lang, "{name} is mentioned, but has no line of its own", "{name} est mentionné, mais n'a pas de ligne à son nom", name = code(name)))
            .help(say!(lang, "check its spelling, or add its line", "vérifiez son orthographe, ou ajoutez sa ligne")),
        IssueKind::SeveralPictures { count } => plain(say!(lang, "this file has {count} pictures of automata, and nerode will not guess which is meant", "ce fichier contient {count} dessins d'automates, et nerode ne devine pas lequel est le bon"))
            .help(say!(lang, "keep one `tikzpicture` in the file", "gardez un seul `tikzpicture` dans le fichier")),
        IssueKind::NotDrawnPlainly => plain(say!(lang, "this part of the picture cannot be read as states and arrows", "cette partie du dessin ne se lit pas comme des états et des flèches"))
            .help(say!(lang, "write each state and each arrow on its own, with no loop or macro", "écrivez chaque état et chaque flèche séparément, sans boucle ni macro")),
        IssueKind::ColoursRead => plain(say!(lang, "with no other mark, green is read as initial and blue as final", "faute d'autre marque, le vert est lu comme initial et le bleu comme final")),
        IssueKind::LineSkipped => plain(say!(lang, "this line is taken for a title or a remark, and skipped", "cette ligne est prise pour un titre ou une remarque, et ignorée")),
        _ => plain(issue.code().to_owned()),
    }
}

pub(super) fn did_you_mean(name: &str, lang: Lang) -> String {
    say!(lang, "did you mean {name}?", "vouliez-vous dire {name} ?", name = code(name))
}

fn save_again(lang: Lang) -> String {
    say!(
        lang,
        "save the file again from the tool that made it",
        "enregistrez de nouveau le fichier depuis l'outil qui l'a créé"
    )
}

fn unsupported(kind: FileKind, lang: Lang) -> Message {
    let retype = || {
        say!(
            lang,
            "hand in a plain text file, or the file that your drawing tool saves",
            "rendez un fichier en texte brut, ou le fichier qu'enregistre votre outil de dessin"
        )
    };
    let redraw =
        || say!(lang, "draw a finite automaton instead", "dessinez plutôt un automate fini");
    let (what, help) = match kind {
        FileKind::Pdf => (say!(lang, "a PDF", "un PDF"), retype()),
        FileKind::Image => (say!(lang, "a photo or a picture", "une photo ou une image"), retype()),
        FileKind::WordProcessor => (
            say!(
                lang,
                "a Word or other office document",
                "un document Word ou d'une autre suite bureautique"
            ),
            retype(),
        ),
        FileKind::Archive => (say!(lang, "an archive", "une archive"), retype()),
        FileKind::Binary => (say!(lang, "binary data", "un contenu binaire"), retype()),
        FileKind::Pushdown => (say!(lang, "a pushdown automaton", "un automate à pile"), redraw()),
        FileKind::Turing => (say!(lang, "a Turing machine", "une machine de Turing"), redraw()),
        FileKind::Transducer => (
            say!(lang, "a transducer, with outputs", "un transducteur, avec des sorties"),
            redraw(),
        ),
        FileKind::OtherDocument | _ => (
            say!(lang, "a document with no automaton in it", "un document sans automate"),
            retype(),
        ),
    };
    Message::from(say!(
        lang,
        "this file is {what}, which nerode cannot judge",
        "ce fichier est {what}, que nerode ne sait pas corriger"
    ))
    .help(help)
}

fn shape(shape: Shape, lang: Lang) -> String {
    match shape {
        Shape::Automaton => say!(lang, "an automaton", "un automate"),
        Shape::Regex => say!(lang, "a regex", "une expression rationnelle"),
        Shape::Equations => say!(lang, "equations", "des équations"),
        Shape::Grammar => say!(lang, "a grammar", "une grammaire"),
        Shape::Partition => say!(lang, "classes of states", "des classes d'états"),
        _ => format!("{shape:?}"),
    }
}

fn expected(what: Expected, lang: Lang) -> String {
    match what {
        Expected::Symbol(symbol) => code(symbol),
        Expected::Predicate => say!(
            lang,
            "a predicate such as `contains(\"ab\")`",
            "un prédicat tel que `contains(\"ab\")`"
        ),
        Expected::QuotedWord => say!(lang, "a word in quotes", "un mot entre guillemets"),
        Expected::QuotedLetter => {
            say!(lang, "one letter in quotes", "une seule lettre entre guillemets")
        }
        Expected::Number => say!(lang, "a whole number", "un nombre entier"),
        Expected::PositiveNumber => {
            say!(lang, "a whole number from 1", "un entier au moins égal à 1")
        }
        Expected::Comparison => {
            say!(lang, "`==`, `!=`, `<`, `<=`, `>` or `>=`", "`==`, `!=`, `<`, `<=`, `>` ou `>=`")
        }
        Expected::YesOrNo => say!(lang, "`yes` or `no`", "`oui` ou `non`"),
        Expected::SetName => say!(
            lang,
            "a given set, `u` for the given word, or a function such as `prefixes`",
            "un ensemble donné, `u` pour le mot donné, ou une fonction telle que `prefixes`"
        ),
        Expected::Connective => say!(lang, "`and`, `or` or the end", "`and`, `or` ou la fin"),
        Expected::NumericLetters => say!(
            lang,
            "an alphabet of numbers (for `sum`) or of digits of the base (for `value`)",
            "un alphabet de nombres (pour `sum`) ou de chiffres de la base (pour `value`)"
        ),
        _ => format!("{what:?}"),
    }
}
