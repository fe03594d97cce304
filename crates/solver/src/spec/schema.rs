//! The JSON Schema of a spec, for completion in editors. A test holds its keys against the loader's.

use nerode_formats::Notation;
use serde_json::{Value, json};

use super::settings::ROUNDINGS;
use crate::{Conventions, Difficulty, Feedback, Kind, Lang, Operation, Property, Verdict};

fn choice<T>(names: &[(&str, T)], description: &str) -> Value {
    json!({ "enum": names.iter().map(|(name, _)| name).collect::<Vec<_>>(), "description": description })
}

fn typed(kind: &str, description: &str) -> Value {
    json!({ "type": kind, "description": description })
}

fn list(items: Value, description: &str) -> Value {
    json!({ "type": "array", "items": items, "description": description })
}

/// An object with the keys of all the `groups`, and no other.
fn table(groups: &[&Value], description: &str) -> Value {
    let properties: serde_json::Map<_, _> = groups
        .iter()
        .filter_map(|group| group.as_object())
        .flatten()
        .map(|(key, value)| (key.clone(), value.clone()))
        .collect();
    json!({ "type": "object", "properties": properties, "additionalProperties": false, "description": description })
}

fn words(description: &str) -> Value {
    list(json!({ "type": "string" }), description)
}

fn text(description: &str) -> Value {
    let both = table(
        &[&json!({ "en": { "type": "string" }, "fr": { "type": "string" } })],
        "One text per language",
    );
    json!({ "anyOf": [{ "type": "string" }, both], "description": description })
}

/// The keys that a course, a sheet, an exercise and a part all take.
fn settings() -> Value {
    let flag = |description| typed("boolean", description);
    let share = |description| json!({ "type": "number", "minimum": 0, "maximum": 1, "description": description });
    let class =
        table(&[&json!({ "class": { "type": "string" } })], "A class of characters, such as [ -~]");
    json!({
        "kind": { "enum": Kind::all().map(Kind::name).collect::<Vec<_>>(), "description": "What the student hands in" },
        "title": text("A short name"),
        "alphabet": { "anyOf": [{ "type": "string" }, words("Letters of any length"), class], "description": "The letters, in tie-break order" },
        "points": { "type": "number", "minimum": 0, "description": "What a right answer is worth" },
        "notation": choice(&Notation::NAMES, "How regexes are written"),
        "feedback": choice(&Feedback::NAMES, "How much a student is shown"),
        "partial_credit": flag("Whether a wrong answer can earn points"),
        "require": table(&[&json!({
            "complete": flag("No transition may be missing"),
            "minimal": flag("The automaton must be minimal"),
            "max_states": typed("integer", "The most states allowed"),
            "method": flag("The working must be shown, and is marked"),
            "deterministic": flag("The result of an operation must be a DFA"),
            "no_unit_rules": flag("No rule of the form A -> B"),
            "leftmost": flag("The derivation must be leftmost"),
        })], "What an answer must also be"),
        "marking": table(&[&json!({
            "slip": share("The share of the points that one slip costs"),
            "method": share("The share lost when required working is missing"),
            "max_partial": share("The largest share that a wrong answer can get"),
            "step": typed("number", "Partial marks are multiples of this"),
            "rounding": choice(&ROUNDINGS, "Which way partial marks are rounded"),
        })], "How partial credit is counted"),
        "conventions": table(&[&json!({
            "thompson": choice(&Conventions::THOMPSON, "How a concatenation joins two automata"),
            "remove_epsilon": choice(&Conventions::SIDES, "On which side of a letter the closure is taken"),
            "closure": choice(&Conventions::CLOSURES, "Whether a closure always holds its own state"),
        })], "The choices on which courses differ"),
    })
}

/// The keys of an exercise that a part takes too.
fn question() -> Value {
    let count = |description| typed("integer", description);
    json!({
        "id": typed("string", "Names the answer's file"),
        "statement": text("What the student is asked"),
        "ask": table(&[&json!({
            "properties": list(json!({ "enum": Property::ALL.map(Property::name) }), "The properties to decide"),
            "inside": count("How many words in the language"),
            "outside": count("How many words outside it"),
            "shortest": typed("boolean", "Ask for a shortest word"),
            "count": count("words: the length whose words are counted; distinguish: how many words"),
            "nullable": typed("boolean", "Ask whether the derivative holds ε"),
            "sets": words("Expressions such as prefixes(u), AB or A^2"),
            "up_to": count("The length up to which grammars are compared"),
        })], "Which questions are put"),
    })
}

fn exercise() -> Value {
    let string = |description| typed("string", description);
    let language = json!({
        "regex": string("A regular expression"),
        "glob": string("A shell pattern"),
        "automaton": string("A list of transitions or a table"),
        "equations": string("A system of linear equations"),
        "grammar": string("A context-free grammar"),
        "language": string("A predicate, such as ends_with(\"ab\")"),
        "file": string("A file in any answer format, beside this one"),
    });
    let samples = json!({ "accept": words("Words that must be in the language"), "reject": words("Words that must not be") });
    let extras = json!({
        "second": table(&[&language], "The other language"),
        "operation": choice(&Operation::NAMES, "What to build"),
        "morphism": typed("object", "A word for each letter"),
        "word": string("The word to work on"),
        "line": string("The text in which to find a match"),
        "words": words("The words to decide"),
        "sets": typed("object", "Named lists of words"),
    });
    let example = json!({
        "answer": string("An answer, as a student would type it"),
        "verdict": choice(&Verdict::NAMES, "The verdict that it must get"),
        "score": typed("number", "The mark that it must get"),
        "findings": words("Codes that must be among its findings"),
    });
    let seal = json!({ "salt": string(""), "digest": string(""), "length": { "type": "integer" }, "members": string("") });
    let difficulty = json!({ "anyOf": [choice(&Difficulty::NAMES, ""), { "enum": [1, 2, 3] }] });
    json!({
        "accept": samples["accept"],
        "reject": samples["reject"],
        "given": table(&[&language, &extras, &samples], "What the student is shown"),
        "reference": table(&[&language, &samples], "The language to find, which the student is not shown"),
        "sealed": table(&[&seal], "What publish leaves of a reference"),
        "variant": table(&[&json!({ "difficulty": difficulty, "seed": typed("integer", "Change it to deal new variants") })], "A given of their own for each student"),
        "part": list(table(&[&settings(), &question()], "One part"), "Parts, each starting from the answer before"),
        "example": list(table(&[&example], "One example"), "Regression cases for nerode test"),
    })
}

/// One schema serves an exercise, a sheet and `course.toml`.
pub fn spec_schema() -> String {
    let (settings, question, exercise) = (settings(), question(), exercise());
    let top = json!({
        "exercise": list(table(&[&settings, &question, &exercise], "One exercise"), "The exercises of a sheet"),
        "lang": choice(&Lang::NAMES, "In course.toml: the language of messages"),
        "scale": typed("number", "In course.toml: what a perfect total is worth"),
        "student": typed("string", "In course.toml: whose variants these are"),
        "published": typed("boolean", "Set by publish"),
    });
    let mut schema =
        table(&[&settings, &question, &exercise, &top], "A nerode exercise, sheet or course.toml");
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    format!("{schema:#}\n")
}
