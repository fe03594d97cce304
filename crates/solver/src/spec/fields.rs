//! Typed access to a TOML table, which remembers the keys asked for so as to name the others.

use nerode_formats::{Source, Span, closest};
use serde::de::{DeserializeOwned, IntoDeserializer};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Files, SpecIssue, SpecIssueKind, ValueKind};
use crate::Text;

pub(super) struct Fields<'t> {
    table: &'t DeTable<'t>,
    pub(super) span: Span,
    asked: Vec<&'static str>,
}

impl<'t> Fields<'t> {
    fn of(value: &'t Spanned<DeValue<'t>>) -> Option<Self> {
        Some(Self {
            table: value.get_ref().as_table()?,
            span: Span::new(value.span()),
            asked: Vec::new(),
        })
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.table.contains_key(key)
    }

    /// The place of a key's value, or else of the table.
    pub(super) fn span_of(&self, key: &str) -> Span {
        self.table.get(key).map_or(self.span, |value| Span::new(value.span()))
    }

    pub(super) fn get(&mut self, key: &'static str) -> Option<&'t Spanned<DeValue<'t>>> {
        self.asked.push(key);
        self.table.get(key)
    }
}

pub(super) struct Loader<'a> {
    pub(super) source: &'a Source,
    pub(super) files: Files<'a>,
    pub(super) issues: Vec<SpecIssue>,
}

impl<'a> Loader<'a> {
    /// After a syntax error the tree is unreliable, so only syntax errors are reported.
    pub(super) fn run<T: Default>(
        source: &'a Source,
        files: Files<'a>,
        load: impl FnOnce(&mut Self, Fields) -> T,
    ) -> (T, Vec<SpecIssue>) {
        let (table, errors) = DeTable::parse_recoverable(source.text());
        let mut loader = Self { source, files, issues: Vec::new() };
        for error in &errors {
            loader.issues.push(SpecIssue::new(
                SpecIssueKind::Syntax(error.message().to_owned()),
                error.span().map(Span::new),
            ));
        }
        let root = Fields { table: table.get_ref(), span: Span::default(), asked: Vec::new() };
        let value = if errors.is_empty() { load(&mut loader, root) } else { T::default() };
        loader.issues.sort_by_key(|issue| (issue.file.is_some(), issue.span));
        if !errors.is_empty() {
            // One slip upsets the parser several times on its line.
            loader.issues.dedup_by_key(|issue| issue.span.map(|span| source.position(span).line));
        }
        (value, loader.issues)
    }

    pub(super) fn report(&mut self, kind: SpecIssueKind, span: Span) {
        self.issues.push(SpecIssue::new(kind, Some(span)));
    }

    pub(super) fn error_count(&self) -> usize {
        self.issues.iter().filter(|issue| issue.is_error()).count()
    }

    pub(super) fn bad_value<T>(
        &mut self,
        fields: &Fields,
        key: &str,
        expected: ValueKind,
    ) -> Option<T> {
        self.report(SpecIssueKind::BadValue { key: key.to_owned(), expected }, fields.span_of(key));
        None
    }

    pub(super) fn require(&mut self, fields: &Fields, key: &'static str) {
        if !fields.has(key) {
            self.report(SpecIssueKind::MissingKey(key), fields.span);
        }
    }

    pub(super) fn value<T: DeserializeOwned>(
        &mut self,
        fields: &mut Fields,
        key: &'static str,
        expected: ValueKind,
    ) -> Option<T> {
        let value = fields.get(key)?;
        T::deserialize(value.clone().into_deserializer())
            .ok()
            .or_else(|| self.bad_value(fields, key, expected))
    }

    pub(super) fn string(&mut self, fields: &mut Fields, key: &'static str) -> Option<String> {
        self.value(fields, key, ValueKind::String)
    }

    pub(super) fn flag(&mut self, fields: &mut Fields, key: &'static str) -> Option<bool> {
        self.value(fields, key, ValueKind::Boolean)
    }

    pub(super) fn number(
        &mut self,
        fields: &mut Fields,
        key: &'static str,
        expected: ValueKind,
    ) -> Option<f64> {
        const LARGEST: f64 = 1e6;
        let number: f64 = self.value(fields, key, expected)?;
        let is_fine = match expected {
            ValueKind::Share => (0.0..=1.0).contains(&number),
            ValueKind::Positive => (0.0001..=LARGEST).contains(&number),
            _ => (0.0..=LARGEST).contains(&number),
        };
        if is_fine { Some(number) } else { self.bad_value(fields, key, expected) }
    }

    pub(super) fn choice<T: Copy>(
        &mut self,
        fields: &mut Fields,
        key: &'static str,
        choices: &[(&str, T)],
    ) -> Option<T> {
        let value = self.string(fields, key)?;
        let found = choices
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(value.trim()))
            .map(|&(_, choice)| choice);
        if found.is_none() {
            let names = || choices.iter().map(|&(name, _)| name);
            let suggestion = closest(&value, names()).map(str::to_owned);
            self.report(
                SpecIssueKind::UnknownChoice {
                    value,
                    suggestion,
                    choices: names().map(str::to_owned).collect(),
                },
                fields.span_of(key),
            );
        }
        found
    }

    /// `"…"`, or `{ en = "…", fr = "…" }`.
    pub(super) fn text(&mut self, fields: &mut Fields, key: &'static str) -> Option<Text> {
        let (en, fr) = match Fields::of(fields.get(key)?) {
            Some(mut both) => {
                let texts = (self.string(&mut both, "en"), self.string(&mut both, "fr"));
                self.finish(both);
                texts
            }
            None => (self.value(fields, key, ValueKind::Text), None),
        };
        let tidy = |text: &String| text.trim_matches('\n').trim_end().to_owned();
        Some(Text {
            en: en.as_ref().or(fr.as_ref()).map(tidy)?,
            fr: fr.as_ref().or(en.as_ref()).map(tidy)?,
        })
    }

    pub(super) fn table<'t>(
        &mut self,
        fields: &mut Fields<'t>,
        key: &'static str,
    ) -> Option<Fields<'t>> {
        Fields::of(fields.get(key)?).or_else(|| self.bad_value(fields, key, ValueKind::Table))
    }

    pub(super) fn tables<'t>(
        &mut self,
        fields: &mut Fields<'t>,
        key: &'static str,
    ) -> Vec<Fields<'t>> {
        let Some(value) = fields.get(key) else { return Vec::new() };
        let tables =
            value.get_ref().as_array().and_then(|items| items.iter().map(Fields::of).collect());
        tables.or_else(|| self.bad_value(fields, key, ValueKind::Tables)).unwrap_or_default()
    }

    /// Reports the keys that nothing asked for.
    pub(super) fn finish(&mut self, mut fields: Fields) {
        fields.asked.sort_unstable();
        fields.asked.dedup();
        for key in fields.table.keys().filter(|key| !fields.asked.contains(&key.get_ref().as_ref()))
        {
            let suggestion =
                closest(key.get_ref(), fields.asked.iter().copied()).map(str::to_owned);
            let known = fields.asked.iter().map(|&key| key.to_owned()).collect();
            self.report(
                SpecIssueKind::UnknownKey { key: key.get_ref().to_string(), suggestion, known },
                Span::new(key.span()),
            );
        }
    }
}
