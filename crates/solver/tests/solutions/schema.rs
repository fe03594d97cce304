//! The JSON Schema against the loader, which lists what it knows when it refuses a key or a value.

use std::collections::{BTreeMap, BTreeSet};

use nerode_formats::Source;
use nerode_solver::{Kind, Operation, SpecIssueKind, load_course, spec_schema};
use serde_json::Value;

use crate::support::load;

type Names = BTreeSet<String>;

/// Each way to reach a table, a step at a time; `[]` ends the name of an array of tables.
type Path = Vec<String>;

/// The tables that `schema` describes, under their paths.
fn collect_tables<'s>(schema: &'s Value, path: Path, tables: &mut BTreeMap<Path, &'s Value>) {
    for option in schema["anyOf"].as_array().into_iter().flatten() {
        collect_tables(option, path.clone(), tables);
    }
    for (key, value) in schema["properties"].as_object().into_iter().flatten() {
        let (step, inner) =
            value.get("items").map_or((key.clone(), value), |items| (format!("{key}[]"), items));
        collect_tables(inner, [&path[..], &[step]].concat(), tables);
    }
    if schema.get("properties").is_some() {
        tables.insert(path, schema);
    }
}

/// TOML that puts `entry` in the table at `path`. Which keys count depends on the kind and on the
/// operation, so these are set wherever they are not the entry itself.
fn spec(path: &[String], entry: &str, kind: Kind, operation: &str) -> String {
    let (mut text, mut header) = (String::new(), Vec::new());
    for (depth, step) in [""].into_iter().chain(path.iter().map(String::as_str)).enumerate() {
        if depth > 0 {
            header.push(step.trim_end_matches("[]"));
            let name = header.join(".");
            text +=
                &if step.ends_with("[]") { format!("[[{name}]]\n") } else { format!("[{name}]\n") };
        }
        let has_parts = path.get(depth).is_some_and(|next| next == "part[]");
        let context = match step {
            "" | "exercise[]" | "part[]" if !has_parts => ("kind", kind.name()),
            "given" if kind == Kind::Operation => ("operation", operation),
            _ => continue,
        };
        if depth < path.len() || !entry.starts_with(&format!("{} =", context.0)) {
            text += &format!("{} = '{}'\n", context.0, context.1);
        }
    }
    text + entry
}

/// What the loader says of `entry`, under every kind and operation, in every sort of file.
fn issues(path: &[String], entry: &str) -> Vec<SpecIssueKind> {
    let operations = Operation::NAMES.map(|(name, _)| (Kind::Operation, name));
    let mut issues = Vec::new();
    for (kind, operation) in Kind::all().map(|kind| (kind, "union")).chain(operations) {
        let text = spec(path, entry, kind, operation);
        issues.extend(load(&text).1);
        if path.is_empty() {
            issues.extend(load(&format!("exercise = []\n{text}")).1);
            issues.extend(load_course(&Source::new(&text)).1);
        }
    }
    issues.into_iter().map(|issue| issue.kind).collect()
}

fn schema() -> Value {
    serde_json::from_str(&spec_schema()).expect("JSON")
}

fn tables(schema: &Value) -> BTreeMap<Path, &Value> {
    let mut tables = BTreeMap::new();
    collect_tables(schema, Path::new(), &mut tables);
    assert!(tables.contains_key(&["exercise[]", "part[]", "require"].map(String::from)[..]));
    tables
}

#[test]
fn every_table_lists_exactly_the_keys_that_the_loader_takes() {
    let (schema, mut faults) = (schema(), Vec::new());
    for (path, table) in tables(&schema) {
        let listed: Names =
            table["properties"].as_object().expect("keys").keys().cloned().collect();
        let taken: Names = (issues(&path, "stray = 0").into_iter())
            .flat_map(|issue| match issue {
                SpecIssueKind::UnknownKey { key, known, .. } if key == "stray" => known,
                _ => Vec::new(),
            })
            .collect();
        assert_eq!(table["additionalProperties"], false, "{path:?}");
        faults.extend((&listed - &taken).iter().map(|key| format!("{path:?} refuses {key}")));
        faults.extend((&taken - &listed).iter().map(|key| format!("{path:?} also takes {key}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_choice_lists_exactly_the_values_that_the_loader_takes() {
    let schema = schema();
    for (path, table) in tables(&schema) {
        for (key, property) in table["properties"].as_object().expect("keys") {
            let places = [("/enum", "'?'"), ("/anyOf/0/enum", "'?'"), ("/items/enum", "['?']")];
            for (pointer, stray) in places {
                let Some(listed) = property.pointer(pointer) else { continue };
                let listed: Names = serde_json::from_value(listed.clone()).expect("names");
                let issues = issues(&path, &format!("{key} = {stray}"));
                let taken = issues.into_iter().find_map(|issue| match issue {
                    SpecIssueKind::UnknownChoice { choices, .. } => Some(Names::from_iter(choices)),
                    _ => None,
                });
                assert_eq!(taken, Some(listed), "{path:?} {key}");
            }
        }
    }
}
