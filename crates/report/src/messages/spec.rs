//! What is wrong with a teacher's file.

use nerode_solver::{Flaw, Lang, SolveError, SpecIssueKind, ValueKind};

use super::reading::did_you_mean;
use super::{Message, code, list, reading, states};
use crate::say;

pub fn spec(issue: &SpecIssueKind, lang: Lang) -> Message {
    use SpecIssueKind as Kind;
    let plain = |text: String| Message::from(text);
    let options = |suggestion: &Option<String>, all: &[String]| match suggestion {
        Some(name) => did_you_mean(name, lang),
        None => say!(
            lang,
            "the possibilities here: {all}",
            "les possibilités ici : {all}",
            all = list(all)
        ),
    };
    match issue {
        Kind::Syntax(detail) => plain(say!(
            lang,
            "this is not valid TOML: {detail}",
            "ceci n'est pas du TOML valide : {detail}"
        ))
        .help((!detail.contains("escape")).then(|| say!(lang, "keys are English words, a text with an apostrophe goes between double quotes, and a decimal has a point", "les clés sont en anglais, un texte avec une apostrophe se met entre guillemets droits (\"…\"), et un décimal prend un point")))
        .help(detail.contains("escape").then(|| {
            say!(
                lang,
                "a text with backslashes goes between single quotes",
                "un texte contenant des barres obliques inverses se met entre apostrophes"
            )
        })),
        Kind::UnknownKey { key, suggestion, known } => {
            plain(say!(lang, "unknown key {key}", "clé inconnue {key}", key = code(key)))
                .help(options(suggestion, known))
        }
        Kind::MissingKey(key) => plain(say!(lang, "`{key}` is missing", "il manque `{key}`")),
        Kind::BadValue { key, expected } => plain(say!(
            lang,
            "{key} must be {what}",
            "{key} doit être {what}",
            key = code(key),
            what = value(*expected, lang)
        )),
        Kind::UnknownChoice { value, suggestion, choices } => plain(say!(
            lang,
            "unknown value {value}",
            "valeur inconnue {value}",
            value = code(value)
        ))
        .help(options(suggestion, choices)),
        Kind::OneOf(keys) => plain(say!(
            lang,
            "exactly one of these is needed here: {keys}",
            "il faut ici exactement une de ces clés : {keys}",
            keys = list(keys)
        )),
        Kind::WrongTable { kind, expected } => plain(say!(
            lang,
            "the kind `{kind}` takes `[{expected}]` instead of this table",
            "le type `{kind}` attend `[{expected}]` à la place de cette table",
            kind = kind.name()
        )),
        Kind::UnsuitableGiven { kind, needs } => plain(say!(
            lang,
            "the kind `{kind}` works on {what}, and this is not one",
            "le type `{kind}` porte sur {what}, et ce n'est pas le cas ici",
            kind = kind.name(),
            what = input(*needs, lang)
        )),
        Kind::UnusedRequirement { key, kind } => plain(say!(
            lang,
            "`{key}` has no meaning for the kind `{kind}`",
            "`{key}` n'a pas de sens pour le type `{kind}`",
            kind = kind.name()
        )),
        Kind::RepeatedLetter(letter) => plain(say!(
            lang,
            "the letter {a} is in the alphabet twice",
            "la lettre {a} figure deux fois dans l'alphabet",
            a = code(letter)
        ))
        .help(say!(
            lang,
            "write `\"abc\"` with no separator, or a list: `[\"a\", \"b\"]`",
            "écrivez `\"abc\"` sans séparateur, ou une liste : `[\"a\", \"b\"]`"
        )),
        Kind::DuplicateId { id, other } => plain(say!(
            lang,
            "the id {id} is already used by {other}",
            "l'identifiant {id} est déjà utilisé par {other}",
            id = code(id),
            other = code(other)
        ))
        .help(say!(
            lang,
            "give one of them another `id`",
            "donnez un autre `id` à l'un des deux"
        )),
        Kind::UnreadableFile { name, reason } => plain(say!(
            lang,
            "cannot read {name}: {reason}",
            "impossible de lire {name} : {reason}",
            name = code(name)
        )),
        Kind::NoMethod => plain(say!(
            lang,
            "`method` marks the pairs of a product: it needs a union, an intersection or a difference of two DFAs",
            "`method` note les couples d'un produit : il faut une union, une intersection ou une différence de deux AFD"
        )),
        Kind::NoInitialState => plain(say!(
            lang,
            "this automaton has no initial state",
            "cet automate n'a pas d'état initial"
        )),
        Kind::Reading(issue) => reading(issue, lang),
        Kind::NoGenerator(kind) => plain(no_generator(*kind, lang)),
        Kind::DamagedSeal => plain(say!(
            lang,
            "this sealed reference is damaged, or its exercise was edited",
            "cette référence scellée est endommagée, ou son exercice a été modifié"
        ))
        .help(say!(
            lang,
            "get a fresh copy of the exercises",
            "récupérez une nouvelle version des exercices"
        )),
        Kind::Flaw(flaw) => plain(self::flaw(flaw, lang)),
        Kind::Unsolvable(error) => plain(solve_error(*error, lang)),
        _ => plain(issue.code().to_owned()),
    }
}

pub fn no_generator(kind: nerode_solver::Kind, lang: Lang) -> String {
    let kinds = list(
        nerode_solver::Kind::all().filter(|kind| kind.can_be_generated()).map(|kind| kind.name()),
    );
    say!(
        lang,
        "the kind `{kind}` cannot be generated; these can: {kinds}",
        "le type `{kind}` ne peut pas être engendré ; ceux-ci le peuvent : {kinds}",
        kind = kind.name()
    )
}

fn flaw(flaw: &Flaw, lang: Lang) -> String {
    match flaw {
        Flaw::EmptyLanguage => say!(
            lang,
            "the language of this exercise is empty",
            "le langage de cet exercice est vide"
        ),
        Flaw::UniversalLanguage => say!(
            lang,
            "the language of this exercise is universal: it holds every word",
            "le langage de cet exercice est universel : il contient tous les mots"
        ),
        Flaw::NothingToDo(nerode_solver::Kind::Minimize | nerode_solver::Kind::Nerode) => say!(
            lang,
            "the given automaton is already minimal",
            "l'automate donné est déjà minimal"
        ),
        Flaw::NothingToDo(kind) => say!(
            lang,
            "the given is already its own answer for `{kind}`",
            "la donnée est déjà sa propre réponse pour `{kind}`",
            kind = kind.name()
        ),
        Flaw::Disagreement { word, is_in_language: true } => say!(
            lang,
            "{u} is listed in `reject`, but is in the language",
            "{u} figure dans `reject`, mais appartient au langage",
            u = code(word)
        ),
        Flaw::Disagreement { word, .. } => say!(
            lang,
            "{u} is listed in `accept`, but is not in the language",
            "{u} figure dans `accept`, mais n'appartient pas au langage",
            u = code(word)
        ),
        _ => format!("{flaw:?}"),
    }
}

pub fn solve_error(error: SolveError, lang: Lang) -> String {
    match error {
        SolveError::TooLarge => {
            say!(lang, "this is too large to compute", "ceci est trop grand pour être calculé")
        }
        SolveError::NotRegular => say!(
            lang,
            "this grammar is neither right- nor left-linear, so it gives no automaton",
            "cette grammaire n'est linéaire ni à droite ni à gauche : elle ne donne pas d'automate"
        ),
        SolveError::TooManyStates(count) => say!(
            lang,
            "`max_states` cannot be met: the smallest answer found has {states}",
            "`max_states` ne peut pas être respecté : la plus petite réponse trouvée a {states}",
            states = states(count, lang)
        ),
        SolveError::NoAnswer => say!(
            lang,
            "this exercise has no right answer: the word is not in the language, or what it asks for does not exist",
            "cet exercice n'a pas de bonne réponse : le mot n'est pas dans le langage, ou ce qu'il demande n'existe pas"
        ),
        SolveError::NothingGiven | _ => say!(
            lang,
            "this exercise has nothing to be solved from",
            "cet exercice n'a pas de donnée permettant de le résoudre"
        ),
    }
}

fn input(input: nerode_solver::Input, lang: Lang) -> String {
    use nerode_solver::Input;
    match input {
        Input::Regex => say!(lang, "a regex", "une expression rationnelle"),
        Input::Automaton => {
            say!(lang, "an automaton or its equations", "un automate ou ses équations")
        }
        Input::Dfa => say!(lang, "a deterministic automaton", "un automate déterministe"),
        Input::Grammar => say!(lang, "a grammar", "une grammaire"),
        Input::Hidden | Input::Language | Input::Any | Input::Nothing | _ => say!(
            lang,
            "a regular language that students can see",
            "un langage rationnel visible des étudiants"
        ),
    }
}

fn value(kind: ValueKind, lang: Lang) -> String {
    match kind {
        ValueKind::String => say!(lang, "a text in quotes", "un texte entre guillemets"),
        ValueKind::Strings => say!(
            lang,
            "a list of texts, such as `[\"ab\", \"\"]`",
            "une liste de textes, comme `[\"ab\", \"\"]`"
        ),
        ValueKind::Boolean => {
            say!(lang, "`true` or `false`, without quotes", "`true` ou `false`, sans guillemets")
        }
        ValueKind::Count => say!(lang, "a whole number, not negative", "un entier positif ou nul"),
        ValueKind::NotNegative => say!(lang, "a number, not negative", "un nombre positif ou nul"),
        ValueKind::Positive => say!(lang, "a number above zero", "un nombre strictement positif"),
        ValueKind::Share => say!(lang, "a number from 0 to 1", "un nombre entre 0 et 1"),
        ValueKind::Table => say!(lang, "a table, written `[name]`", "une table, écrite `[nom]`"),
        ValueKind::Tables => say!(
            lang,
            "a list of tables, each written `[[name]]`",
            "une liste de tables, chacune écrite `[[nom]]`"
        ),
        ValueKind::Text => say!(
            lang,
            "a text, or `{{ en = \"…\", fr = \"…\" }}`",
            "un texte, ou `{{ en = \"…\", fr = \"…\" }}`"
        ),
        ValueKind::Alphabet => say!(
            lang,
            "letters without spaces in them: `\"abc\"`, `[\"if\", \"then\"]` or `{{ class = \"[0-9]\" }}`",
            "des lettres sans espace : `\"abc\"`, `[\"if\", \"then\"]` ou `{{ class = \"[0-9]\" }}`"
        ),
        ValueKind::Morphism => say!(
            lang,
            "a word for every letter, as in `{{ a = \"01\", b = \"\" }}`",
            "un mot pour chaque lettre, comme `{{ a = \"01\", b = \"\" }}`"
        ),
        ValueKind::Sets => say!(
            lang,
            "named lists of words, as in `{{ A = [\"a\", \"ab\"] }}`",
            "des listes de mots nommées, comme `{{ A = [\"a\", \"ab\"] }}`"
        ),
        ValueKind::Id => say!(
            lang,
            "usable as a file name, such as `ends-ab`",
            "utilisable comme nom de fichier, par exemple `finit-par-ab`"
        ),
        _ => format!("{kind:?}"),
    }
}
