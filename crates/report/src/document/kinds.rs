//! What each kind is called, and what it asks when the teacher has written no statement.

use nerode_core::ClosureSide;
use nerode_solver::{Exercise, Kind, Lang, Operation};

use crate::say;

/// A kind's name, and its question.
pub(super) fn usual_wording(kind: Kind, lang: Lang) -> (String, String) {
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
            "De l'expression à l'AFD|Construisez un automate déterministe qui reconnaît le langage de l'expression rationnelle."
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
        Kind::Thompson => say!(
            lang,
            "Thompson's construction|Build Thompson's automaton for the regular expression.",
            "Construction de Thompson|Construisez l'automate de Thompson de l'expression rationnelle."
        ),
        Kind::Glushkov => say!(
            lang,
            "Glushkov's automaton|Build the position automaton of the regular expression.",
            "Automate de Glushkov|Construisez l'automate des positions de l'expression rationnelle."
        ),
        Kind::EpsilonClosure => say!(
            lang,
            "ε-closures|Give the ε-closure of each state.",
            "ε-fermetures|Donnez l'ε-fermeture de chaque état."
        ),
        Kind::RemoveEpsilon => say!(
            lang,
            "Removing ε-transitions|Remove the automaton's ε-transitions.",
            "Suppression des ε-transitions|Supprimez les ε-transitions de l'automate."
        ),
        Kind::Complete => {
            say!(lang, "Completion|Complete the automaton.", "Complétion|Complétez l'automate.")
        }
        Kind::Trim => say!(
            lang,
            "Trimming|Keep only the automaton's states that are both accessible and co-accessible.",
            "Émondage|Ne gardez de l'automate que les états à la fois accessibles et co-accessibles."
        ),
        Kind::Equivalence => say!(
            lang,
            "Equivalence|Are these two languages equal? If not, give a word that is in one and not in the other.",
            "Équivalence|Ces deux langages sont-ils égaux ? Sinon, donnez un mot qui est dans l'un et pas dans l'autre."
        ),
        Kind::Properties => say!(
            lang,
            "Properties of an automaton|Answer yes or no about the automaton and its language.",
            "Propriétés d'un automate|Répondez par oui ou par non au sujet de l'automate et de son langage."
        ),
        Kind::Membership => say!(
            lang,
            "Membership|Say whether each word is in the language.",
            "Appartenance|Dites si chaque mot appartient au langage."
        ),
        Kind::Words => say!(
            lang,
            "Words of a language|Answer these questions about the words of the language.",
            "Mots d'un langage|Répondez à ces questions sur les mots du langage."
        ),
        Kind::WordSets => say!(
            lang,
            "Sets of words|List the words of each set.",
            "Ensembles de mots|Énumérez les mots de chaque ensemble."
        ),
        Kind::Derivative => say!(
            lang,
            "Derivative|Give the derivative of the expression by the word `u`.",
            "Dérivée|Donnez la dérivée de l'expression par le mot `u`."
        ),
        Kind::EpsilonFree => say!(
            lang,
            "No ε under a star|Rewrite the expression so that no starred part holds ε.",
            "Pas de ε sous une étoile|Réécrivez l'expression pour qu'aucune partie étoilée ne contienne ε."
        ),
        Kind::ParseRegex => say!(
            lang,
            "Priorities|Put brackets around every operation of the expression, as its priorities imply.",
            "Priorités|Parenthésez chaque opération de l'expression, selon les priorités."
        ),
        Kind::Match => say!(
            lang,
            "Matching proof|Prove that the expression matches the word `u`.",
            "Preuve de reconnaissance|Prouvez que l'expression reconnaît le mot `u`."
        ),
        Kind::RegularGrammar => say!(
            lang,
            "Right-linear grammar|Give a right-linear grammar for the language.",
            "Grammaire linéaire à droite|Donnez une grammaire linéaire à droite qui engendre le langage."
        ),
        Kind::Grammar => say!(
            lang,
            "Grammar|Give a context-free grammar for the language.",
            "Grammaire|Donnez une grammaire algébrique qui engendre le langage."
        ),
        Kind::Derivation => say!(
            lang,
            "Derivation|Give a derivation of the word `u`, or its tree.",
            "Dérivation|Donnez une dérivation du mot `u`, ou son arbre."
        ),
        Kind::Ambiguity => say!(
            lang,
            "Ambiguity|Show that the grammar is ambiguous: give two different derivation trees of one word.",
            "Ambiguïté|Montrez que la grammaire est ambiguë : donnez deux arbres de dérivation différents d'un même mot."
        ),
        Kind::Parts => say!(
            lang,
            "Exercise in parts|Each part starts from your answer to the one before.",
            "Exercice en plusieurs parties|Chaque partie part de votre réponse à la précédente."
        ),
        Kind::Operation | Kind::Distinguish | _ => kind.name().to_owned(),
    };
    halves(&both)
}

/// The same, for the kinds whose question depends on the exercise.
pub(super) fn wording(exercise: &Exercise, lang: Lang) -> (String, String) {
    #[expect(clippy::wildcard_enum_match_arm, reason = "`usual_wording` has every kind")]
    let both = match exercise.kind {
        Kind::Operation => say!(
            lang,
            "Operation on languages|Give an automaton for {what}.",
            "Opération sur les langages|Donnez un automate qui reconnaît {what}.",
            what = operation(exercise.given.operation, lang)
        ),
        Kind::Derivative if exercise.ask.nullable => say!(
            lang,
            "Derivative|Give the derivative of the expression by the word `u`, and say whether it holds ε.",
            "Dérivée|Donnez la dérivée de l'expression par le mot `u`, et dites si elle contient ε."
        ),
        Kind::Match if exercise.has_questions() => say!(
            lang,
            "Leftmost-longest match|Give the leftmost match of the expression in the line below it, and the longest of those.",
            "Occurrence la plus à gauche|Parmi les occurrences de l'expression qui commencent le plus à gauche dans la ligne qui suit, donnez la plus longue."
        ),
        Kind::Distinguish => say!(
            lang,
            "Inequivalent words|Give {n} words that are pairwise inequivalent for the language, with suffixes that tell them apart.",
            "Mots non équivalents|Donnez {n} mots deux à deux non équivalents pour le langage, avec des suffixes qui les séparent.",
            n = exercise.words_to_distinguish().unwrap_or_default()
        ),
        Kind::Ambiguity if exercise.given.word.is_some() => say!(
            lang,
            "Ambiguity|Give two different derivation trees of the word `u`.",
            "Ambiguïté|Donnez deux arbres de dérivation différents du mot `u`."
        ),
        kind => return usual_wording(kind, lang),
    };
    halves(&both)
}

fn halves(both: &str) -> (String, String) {
    let (name, question) = both.split_once('|').unwrap_or((both, ""));
    (name.to_owned(), question.to_owned())
}

fn operation(operation: Option<Operation>, lang: Lang) -> String {
    match operation.unwrap_or(Operation::Union) {
        Operation::Intersection => {
            say!(lang, "the intersection of the two languages", "l'intersection des deux langages")
        }
        Operation::Difference => say!(
            lang,
            "the words of the first language that are not in the second",
            "les mots du premier langage qui ne sont pas dans le second"
        ),
        Operation::Complement => {
            say!(lang, "the complement of the language", "le complémentaire du langage")
        }
        Operation::Concatenation => say!(
            lang,
            "the first language followed by the second",
            "la concaténation du premier langage et du second"
        ),
        Operation::Star => say!(lang, "the star of the language", "l'étoile du langage"),
        Operation::Mirror => say!(lang, "the mirror of the language", "le miroir du langage"),
        Operation::Image => say!(
            lang,
            "the image of the language by the morphism `h`",
            "l'image du langage par le morphisme `h`"
        ),
        Operation::InverseImage => say!(
            lang,
            "the words whose image by the morphism `h` is in the language",
            "les mots dont l'image par le morphisme `h` est dans le langage"
        ),
        Operation::Union | _ => {
            say!(lang, "the union of the two languages", "l'union des deux langages")
        }
    }
}

/// The course's choice, for the kinds on which courses differ.
pub(super) fn convention(exercise: &Exercise, lang: Lang) -> Option<String> {
    let (kind, conventions) = (exercise.kind, exercise.settings.conventions);
    if kind == Kind::Thompson && conventions.merges_states {
        Some(say!(
            lang,
            "A concatenation merges two states.",
            "Une concaténation fusionne deux états."
        ))
    } else if kind == Kind::Thompson {
        Some(say!(
            lang,
            "A concatenation adds an ε-transition.",
            "Une concaténation ajoute une ε-transition."
        ))
    } else if kind == Kind::EpsilonClosure && conventions.is_closure_strict {
        Some(say!(
            lang,
            "A closure follows at least one ε-transition.",
            "Une fermeture suit au moins une ε-transition."
        ))
    } else {
        (kind == Kind::RemoveEpsilon).then(|| match conventions.closure_side {
            ClosureSide::Before => say!(
                lang,
                "Take the closure before each letter.",
                "Prenez la fermeture avant chaque lettre."
            ),
            ClosureSide::After => say!(
                lang,
                "Take the closure after each letter.",
                "Prenez la fermeture après chaque lettre."
            ),
            ClosureSide::Both => say!(
                lang,
                "Take the closure before and after each letter.",
                "Prenez la fermeture avant et après chaque lettre."
            ),
        })
    }
}
