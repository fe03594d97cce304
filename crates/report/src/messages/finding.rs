//! What the grader says about an answer.

use nerode_formats::Notation;
use nerode_grader::{Effort, Finding, FindingKind, Trace};
use nerode_solver::Lang;

use super::{
    Message, code, colon, construction, grammar, hint, list, question, reading, states, trace,
    word, working,
};
use crate::say;

/// The whole message, with its part, and what was expected if that may be shown.
pub(crate) fn finding(finding: &Finding, lang: Lang) -> Message {
    let mut message = sentence(&finding.kind, lang);
    if finding.is_consequence {
        message.text =
            say!(lang, "as a consequence, {text}", "par conséquent, {text}", text = &message.text);
    }
    if finding.is_repeat {
        message.text = say!(lang, "likewise, {text}", "de même, {text}", text = &message.text);
    }
    if let Some(part) = &finding.part {
        message.text = format!("[{part}] {}", message.text);
    }
    message.help(
        finding
            .expected
            .as_deref()
            .map(|text| say!(lang, "expected: {text}", "attendu : {text}", text = code(text))),
    )
}

fn sentence(kind: &FindingKind, lang: Lang) -> Message {
    use FindingKind as Kind;
    let plain = |text: String| Message::from(text);
    let run = |run: &Option<Trace>| {
        run.as_ref().map(|run| {
            format!("{}{} {}", say!(lang, "run", "calcul"), colon(lang), trace(run, lang))
        })
    };
    let yours = |run: &Option<Trace>| {
        if run.is_some() {
            say!(lang, "your automaton", "votre automate")
        } else {
            say!(lang, "your answer", "votre réponse")
        }
    };
    match kind {
        Kind::Reading(issue) => reading(issue, lang),
        Kind::Missing => plain(say!(lang, "no answer was handed in", "aucune réponse n'a été rendue")),
        Kind::FileError { reason } => plain(say!(lang, "the file cannot be read: {reason}", "le fichier ne peut pas être lu : {reason}")),
        Kind::SeveralFiles { judged, others } => plain(say!(
            lang,
            "several files answer this exercise: {judged} is shown here, and there is also {others}",
            "plusieurs fichiers répondent à cet exercice : {judged} est présenté ici, et il y a aussi {others}",
            judged = code(judged),
            others = list(others.iter().take(10))
        ))
        .help(say!(lang, "keep one file per exercise", "gardez un seul fichier par exercice")),
        Kind::PartsNotFound { parts } => plain(say!(lang, "no part of the exercise was found in this file", "aucune partie de l'exercice n'a été trouvée dans ce fichier"))
            .help(say!(lang, "put each answer under its heading: {headings}", "placez chaque réponse sous son titre : {headings}", headings = list(parts.iter().map(|part| format!("[{part}]"))))),
        Kind::OtherNotation { course: Notation::Posix } => plain(say!(lang, "your answer would be right if `+` meant union and `.` concatenation", "votre réponse serait juste si `+` désignait l'union et `.` la concaténation"))
            .help(say!(lang, "in this course `+` is one or more and `.` is any letter; union is `|`", "dans ce cours, `+` signifie « au moins une fois » et `.` une lettre quelconque ; l'union s'écrit `|`")),
        Kind::OtherNotation { .. } => plain(say!(lang, "your answer would be right if `+` meant one or more and `.` any letter", "votre réponse serait juste si `+` signifiait « au moins une fois » et `.` une lettre quelconque"))
            .help(say!(lang, "in this course `a+b` is a union; write `a^+` for one or more, and `Σ` for any letter", "dans ce cours, `a+b` est une union ; écrivez `a^+` pour « au moins une fois », et `Σ` pour une lettre quelconque")),
        Kind::Undecided => plain(say!(lang, "this answer is too large for nerode to decide; a teacher must look at it", "cette réponse est trop grande pour que nerode tranche ; un enseignant doit l'examiner")),
        Kind::InternalFault { detail } => plain(say!(lang, "nerode failed on this answer, through no fault of yours; a teacher must look at it", "nerode a échoué sur cette réponse, sans que vous y soyez pour rien ; un enseignant doit l'examiner")).help(code(detail)),
        Kind::MarkFromTeacher => plain(say!(lang, "this copy cannot count partial credit; your teacher's will", "les points partiels ne sont pas calculés ici ; ils le seront lors de la correction")),
        Kind::WrongOnLongerWord { length } => plain(say!(lang, "your answer is right on every word of up to {length} letters, but wrong on a longer word", "votre réponse est juste sur tous les mots d'au plus {length} lettres, mais fausse sur un mot plus long")),
        Kind::NeedsEarlierPart => plain(say!(lang, "this copy can check this part only once the part before it is right", "cette partie ne peut être vérifiée ici que si la précédente est juste")),
        Kind::OtherVariant { declared, expected } => plain(say!(lang, "this file answers the variant of {declared}, and was judged against that of {expected}", "ce fichier répond à la variante de {declared}, et a été corrigé avec celle de {expected}", declared = code(declared), expected = code(expected))),
        Kind::Withheld => plain(say!(lang, "there is a mistake, of which this exercise shows no more detail", "il y a une erreur, que cet exercice ne détaille pas davantage")),

        Kind::WronglyAccepted { word: letters, run: path } => {
            plain(say!(lang, "{word} should be rejected, but {yours} accepts it", "{word} devrait être rejeté, mais {yours} l'accepte", word = word(letters, lang), yours = yours(path))).help(run(path))
        }
        Kind::WronglyRejected { word: letters, run: path } => {
            plain(say!(lang, "{word} should be accepted, but {yours} rejects it", "{word} devrait être accepté, mais {yours} le rejette", word = word(letters, lang), yours = yours(path))).help(run(path))
        }
        Kind::NoWork(effort) => plain(no_work(*effort, lang)),

        Kind::NoInitialState => plain(say!(lang, "no state is initial", "aucun état n'est initial"))
            .help(say!(lang, "mark one: a line `initial: q0`, or `->` before its row", "marquez-en un : une ligne `initial : q0`, ou `->` devant sa ligne")),
        Kind::SeveralInitialStates { first, second } => plain(say!(lang, "{p} and {q} are both initial, but a DFA has one initial state", "{p} et {q} sont tous deux initiaux, or un AFD n'a qu'un état initial", p = code(first), q = code(second))),
        Kind::Nondeterministic { state, letter, first, second } => plain(say!(
            lang,
            "from {state}, the letter {a} leads to both {p} and {q}: the automaton is not deterministic",
            "depuis {state}, la lettre {a} mène à la fois en {p} et en {q} : l'automate n'est pas déterministe",
            state = code(state), a = code(letter), p = code(first), q = code(second)
        )),
        Kind::EpsilonTransition { state } => plain(say!(lang, "{state} has an ε-transition, which a DFA cannot have", "{state} a une ε-transition, ce qu'un AFD ne permet pas", state = code(state))),
        Kind::WordTransition { state, word: letters } => plain(say!(
            lang,
            "a transition from {state} reads {word}, but a DFA reads one letter at a time",
            "une transition depuis {state} lit {word}, or un AFD lit une lettre à la fois",
            state = code(state), word = word(letters, lang)
        )),
        Kind::MissingTransition { state, letters } => plain(say!(lang, "{state} has no transition on {a}, but the automaton must be complete", "{state} n'a pas de transition par {a}, or l'automate doit être complet", state = code(state), a = code(letters)))
            .help(say!(lang, "if no word can be accepted from there, add a transition to a sink state", "si aucun mot ne peut plus être accepté, ajoutez une transition vers un état puits")),
        Kind::MergeableStates { first, second } => plain(say!(lang, "{p} and {q} accept the same words and can be merged: the automaton is not minimal", "{p} et {q} acceptent les mêmes mots et peuvent être fusionnés : l'automate n'est pas minimal", p = code(first), q = code(second))),
        Kind::InaccessibleState { state } => plain(say!(lang, "no word leads to {state}, which can be removed", "aucun mot ne mène à {state}, qui peut être supprimé", state = code(state))),
        Kind::NotMinimal { states: count } => plain(say!(lang, "the minimal automaton has fewer than your {states}", "votre automate a {states} ; l'automate minimal en a moins", states = states(*count, lang))),
        Kind::TooManyStates { states: count, allowed } => plain(say!(lang, "your automaton has {states}, and the limit is {allowed}", "votre automate a {states}, et la limite est de {allowed}", states = states(*count, lang))),

        Kind::UnknownState { name } => plain(say!(lang, "{name} is not a state of the automaton", "{name} n'est pas un état de l'automate", name = code(name))),
        Kind::StateLeftOut { state } => plain(say!(lang, "the state {state} is in no class", "l'état {state} n'est dans aucune classe", state = code(state))),
        Kind::StateRepeated { state } => plain(say!(lang, "the state {state} is in two classes", "l'état {state} est dans deux classes", state = code(state))),
        Kind::WronglyMerged { first, second, word: letters } => plain(say!(
            lang,
            "{p} and {q} are not equivalent: {word} is accepted from {p} and not from {q}",
            "{p} et {q} ne sont pas équivalents : {word} est accepté depuis {p} mais pas depuis {q}",
            p = code(first), q = code(second), word = word(letters, lang)
        )),
        Kind::WronglySplit { first, second } => plain(say!(lang, "no word separates {p} from {q}: they belong in the same class", "aucun mot ne sépare {p} de {q} : ils vont dans la même classe", p = code(first), q = code(second))),
        Kind::MergedResiduals { state, first, second, suffix } => {
            let spelled = |letters: &[String]| code(&nerode_formats::write::spelled_word(letters));
            plain(say!(
                lang,
                "{u} and {v} both lead to {state}, but their residuals differ: {word} is in the residual by {u} only",
                "{u} et {v} mènent tous deux à {state}, mais leurs résidus diffèrent : {word} n'est que dans le résidu par {u}",
                u = spelled(first), v = spelled(second), state = code(state), word = word(suffix, lang)
            ))
        }
        Kind::EqualResiduals { first, second } => plain(say!(lang, "{p} and {q} are the same residual: no word separates them", "{p} et {q} sont le même résidu : aucun mot ne les sépare", p = code(first), q = code(second))),
        Kind::NotAResidual { text } => plain(say!(lang, "{text} is not a residual of the language", "{text} n'est pas un résidu du langage", text = code(text))),
        Kind::ResidualNotExpanded { residual, letter } => plain(working::not_expanded(residual, letter.as_deref(), lang)),

        Kind::WorkingMissing => plain(say!(lang, "this exercise asks for the working, and only the result is given", "cet exercice demande le détail de la méthode, et seul le résultat est donné")).help(working::how_to_show(lang)),
        Kind::WorkingIncomplete => plain(say!(lang, "some steps of the working are missing", "il manque des étapes de la méthode")).help(working::how_to_show(lang)),
        Kind::WrongInitialSubset { state } => plain(say!(lang, "{state} is not the initial subset: that holds the initial states, and all that ε-transitions lead to from them", "{state} n'est pas le sous-ensemble initial : celui-ci réunit les états initiaux et tous ceux où ils mènent par ε", state = code(state))),
        Kind::WrongSubset { state, letter } => plain(say!(lang, "this is not the set of states that {a} leads to from {state}", "ce n'est pas l'ensemble des états atteints depuis {state} en lisant {a}", a = code(letter), state = code(state))),
        Kind::WrongFinality { state, should_be_final } => plain(working::finality(state, *should_be_final, lang)),
        Kind::RowNotExpanded { state } => plain(say!(lang, "{state} is reached, but its transitions were never worked out", "{state} est atteint, mais ses transitions n'ont jamais été calculées", state = code(state))),
        Kind::WrongFirstRound => plain(say!(lang, "the first round must set the final states apart from the others", "la première étape doit séparer les états finaux des autres")),
        Kind::MissedSplit { first, second, letter } => plain(working::missed_split(first, second, letter.as_deref(), lang)),
        Kind::NeedlessSplit { first, second } => plain(say!(lang, "no letter separates {p} from {q} at this round", "aucune lettre ne sépare {p} de {q} à cette étape", p = code(first), q = code(second))),
        Kind::StoppedEarly { first, second, letter } => plain(say!(lang, "this partition is not stable yet: {a} still separates {p} from {q}", "cette partition n'est pas encore stable : {a} sépare encore {p} de {q}", a = code(letter), p = code(first), q = code(second))),
        Kind::WrongQuotient { state, letter } => plain(working::quotient(state, letter.as_deref(), lang)),
        Kind::WrongEquation { unknown, word: letters, is_missing } => plain(working::equation(unknown, letters, *is_missing, lang)),
        Kind::FalseEquality { holder, other, word: letters } => plain(say!(
            lang,
            "this equality is false: {word} is in {holder} but not in {other}",
            "cette égalité est fausse : {word} est dans {holder} mais pas dans {other}",
            word = word(letters, lang), holder = code(holder), other = code(other)
        )),
        Kind::WrongExpansion { residual, letter } => plain(working::expansion(residual, letter.as_deref(), lang)),
        Kind::EpsilonInCoefficient { unknown } => plain(say!(
            lang,
            "the coefficient of {x} holds ε, so `A*B` is the least solution of its equation but not the only one",
            "le coefficient de {x} contient ε : `A*B` est la plus petite solution de son équation, mais pas la seule",
            x = code(unknown)
        )),
        Kind::Unsolved { unknown } => plain(say!(lang, "the system is not solved: no line gives {x} without unknowns", "le système n'est pas résolu : aucune ligne ne donne {x} sans inconnue", x = code(unknown))),
        Kind::WrongOwnNfa { word: letters, is_accepted } => plain(working::own_nfa(letters, *is_accepted, lang)),
        Kind::FollowsThrough { part } => plain(say!(lang, "this part is judged from your own answer to {part}", "cette partie est corrigée à partir de votre propre réponse à {part}", part = code(part))),

        Kind::Construction(fault) => construction::construction(fault, lang),
        Kind::Question(fault) => question::question(fault, lang),
        Kind::Grammar(fault) => grammar::grammar(fault, lang),
        Kind::Compared(comparison) => plain(grammar::comparison(*comparison, lang)),

        Kind::Repair { edits, is_proved, added_states } => hint::repair(*edits, *is_proved, *added_states, lang),
        Kind::Misconception(misconception) => plain(hint::misconception(*misconception, lang)),
        Kind::Pattern { predicate, alphabet, are_accepted, is_relative } => plain(hint::pattern(predicate, alphabet, *are_accepted, *is_relative, lang)),
        _ => plain(kind.code().to_owned()),
    }
}

fn no_work(effort: Effort, lang: Lang) -> String {
    match effort {
        Effort::AcceptsNothing => say!(
            lang,
            "this answer accepts no word at all, which earns no credit",
            "cette réponse n'accepte aucun mot, ce qui ne rapporte aucun point"
        ),
        Effort::AcceptsEverything => say!(
            lang,
            "this answer accepts every word, which earns no credit",
            "cette réponse accepte tous les mots, ce qui ne rapporte aucun point"
        ),
        Effort::GivenCopied => say!(
            lang,
            "this is what the exercise gives, copied back, which earns no credit",
            "c'est la donnée de l'énoncé recopiée, ce qui ne rapporte aucun point"
        ),
        Effort::SameAnswerThroughout => say!(
            lang,
            "the same answer to every question earns no credit",
            "la même réponse à toutes les questions ne rapporte aucun point"
        ),
        Effort::TrivialPartition => say!(
            lang,
            "one class for all the states, or one for each, earns no credit",
            "une seule classe pour tous les états, ou une par état, ne rapporte aucun point"
        ),
        _ => say!(lang, "this answer earns no credit", "cette réponse ne rapporte aucun point"),
    }
}
