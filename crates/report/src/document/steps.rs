//! A solution's steps in words, each method laid out as it is on the board.

use nerode_solver::{Exercise, Lang, Role, Solution, Step, Value};

use super::Block;
use crate::messages::{code, evidence, prompt};
use crate::say;

pub(crate) fn steps(exercise: &Exercise, solution: &Solution, lang: Lang) -> Vec<Block> {
    let mut blocks = Vec::new();
    for step in &solution.steps {
        for block in step_blocks(step, exercise, lang) {
            // Steps of one sort are the rows of one table.
            match (blocks.last_mut(), block) {
                (
                    Some(Block::Table { headings, rows }),
                    Block::Table { headings: same, rows: more },
                ) if *headings == same => rows.extend(more),
                (_, block) => blocks.push(block),
            }
        }
    }
    for block in &mut blocks {
        // A last column with nothing in it is dropped.
        if let Block::Table { headings, rows } = block
            && rows.iter().all(|row| row.last().is_some_and(String::is_empty))
        {
            rows.iter_mut().chain([headings]).for_each(|row| drop(row.pop()));
        }
    }
    blocks
}

fn step_blocks(step: &Step, exercise: &Exercise, lang: Lang) -> Vec<Block> {
    let row = |headings: String, cells: Vec<String>| {
        vec![Block::Table {
            headings: headings.split('|').map(str::to_owned).collect(),
            rows: vec![cells],
        }]
    };
    let whole = |text: &str| format!("`{}`", text.replace('`', "ˋ"));
    let equation = |line: &str, reason: String| {
        row(say!(lang, "equation|why", "équation|justification"), vec![whole(line), reason])
    };
    let residual = |line: &str, remark: String| {
        row(say!(lang, "calculation|remark", "calcul|remarque"), vec![whole(line), remark])
    };
    let yes_or_no =
        |is_so: bool| if is_so { say!(lang, "yes", "oui") } else { say!(lang, "no", "non") };
    match step {
        Step::Part(id) => vec![Block::Heading(format!("[{id}]"))],
        Step::Automaton(role, automaton) => {
            vec![
                Block::Paragraph(caption(*role, lang)),
                Block::Automaton(automaton.clone(), exercise.alphabet.clone()),
            ]
        }
        Step::Result(text) => {
            vec![Block::Paragraph(say!(lang, "Result:", "Résultat :")), Block::Lines(text.clone())]
        }
        Step::Subset { from, used, closure, name, is_final } => {
            let (state, letter) = from.as_ref().map_or_else(
                || (say!(lang, "start", "départ"), String::new()),
                |(state, letter)| (code(state), code(letter)),
            );
            let headings = say!(
                lang,
                "state|letter|transitions|ε-closure|name|final",
                "état|lettre|transitions|ε-fermeture|nom|final"
            );
            row(
                headings,
                vec![
                    state,
                    letter,
                    whole(&used.join(", ")),
                    whole(closure),
                    code(name),
                    yes_or_no(*is_final),
                ],
            )
        }
        Step::Inaccessible(states) => vec![Block::Paragraph(say!(
            lang,
            "Inaccessible states are removed first: {states}.",
            "On retire d'abord les états inaccessibles : {states}.",
            states = whole(&states.join(", "))
        ))],
        Step::SinkAdded(sink) => vec![Block::Paragraph(say!(
            lang,
            "The automaton is completed with a sink, {sink}.",
            "On complète l'automate par un état puits, {sink}.",
            sink = code(sink)
        ))],
        Step::Round { line, splits, is_stable } => {
            let split = |[p, q, a]: &[String; 3]| {
                say!(
                    lang,
                    "{a} separates {p} from {q}",
                    "{a} sépare {p} de {q}",
                    a = code(a),
                    p = code(p),
                    q = code(q)
                )
            };
            let mut reasons: Vec<String> = splits.iter().map(split).collect();
            reasons.extend(splits.is_empty().then(|| say!(lang, "final or not", "finaux ou non")));
            reasons.extend(is_stable.then(|| say!(lang, "stable", "stable")));
            row(
                say!(lang, "round|why", "étape|justification"),
                vec![whole(line), reasons.join(", ")],
            )
        }
        Step::Equation(line) => equation(line, say!(lang, "the system", "le système")),
        Step::Lemma(line) => equation(line, say!(lang, "Arden's lemma", "lemme d'Arden")),
        Step::Substitution { line, unknown } => {
            equation(line, say!(lang, "substituting {x}", "en remplaçant {x}", x = code(unknown)))
        }
        Step::Derivative { of, letter, regex, name, is_new } => match regex.as_str() {
            _ if regex == name => residual(&format!("{letter}⁻¹{of} = {name}"), String::new()),
            _ => residual(
                &format!("{letter}⁻¹{of} = {regex} = {name}"),
                if *is_new {
                    say!(lang, "new", "nouveau")
                } else {
                    say!(lang, "already found", "déjà trouvé")
                },
            ),
        },
        Step::Expansion { line, is_nullable } => residual(
            line,
            if *is_nullable {
                say!(lang, "holds ε", "contient ε")
            } else {
                say!(lang, "does not hold ε", "ne contient pas ε")
            },
        ),
        Step::Answer { question, text } => {
            let answer =
                if let Value::Flag(flag) = question.value { yes_or_no(flag) } else { whole(text) };
            let reason =
                question.evidence.as_ref().map(|shown| evidence(shown, lang)).unwrap_or_default();
            row(
                say!(lang, "question|answer|why", "question|réponse|justification"),
                vec![prompt(&question.topic, lang), answer, reason],
            )
        }
        Step::Closure { state, closure } => row(
            say!(lang, "state|ε-closure", "état|ε-fermeture"),
            vec![code(state), whole(closure)],
        ),
        Step::Position { number, letter, follow } => row(
            say!(lang, "position|letter|may be followed by", "position|lettre|peut être suivie de"),
            vec![number.to_string(), whole(letter), whole(follow)],
        ),
        Step::Fragment { regex, initial, accepting } => row(
            say!(lang, "piece|initial state|final state", "morceau|état initial|état final"),
            vec![whole(regex), initial.clone(), accepting.clone()],
        ),
        Step::Dead(states) => vec![Block::Paragraph(say!(
            lang,
            "No final state is reached from these, so they are removed: {states}.",
            "Aucun état final n'est atteint depuis ces états, que l'on retire : {states}.",
            states = whole(&states.join(", "))
        ))],
        Step::Rewrite { from, to } => row(
            say!(lang, "part|without ε under a star", "sous-expression|sans ε sous une étoile"),
            vec![whole(from), whole(to)],
        ),
        Step::UnitRules(grammar) => vec![
            Block::Paragraph(say!(
                lang,
                "One variable per state gives this grammar; each unit rule is then replaced by the rules of its variable.",
                "Une variable par état donne cette grammaire ; chaque règle unitaire est ensuite remplacée par les règles de sa variable."
            )),
            Block::Lines(grammar.clone()),
        ],
        Step::Separation { completed, other, suffix } => row(
            say!(lang, "suffix|completes|but not", "suffixe|accepté après|rejeté après"),
            vec![whole(suffix), whole(completed), whole(other)],
        ),
        Step::Tree(tree) => vec![Block::Tree(tree.clone())],
        _ => Vec::new(),
    }
}

fn caption(role: Role, lang: Lang) -> String {
    match role {
        Role::Thompson => say!(lang, "Thompson's automaton:", "L'automate de Thompson :"),
        Role::Subsets => {
            say!(lang, "The automaton of the subsets:", "L'automate des sous-ensembles :")
        }
        Role::Minimal => say!(lang, "The minimal automaton:", "L'automate minimal :"),
        Role::Residuals => {
            say!(lang, "The automaton of the residuals:", "L'automate des résidus :")
        }
        Role::Product => say!(lang, "The product automaton:", "L'automate produit :"),
        Role::Answer | _ => say!(lang, "An answer:", "Une réponse :"),
    }
}
