//! The keys that a course, a sheet and an exercise share, each level overriding the one above.

use nerode_core::Alphabet;
use nerode_formats::{IssueKind, Notation, Reader, Source};

use super::fields::{Fields, Loader};
use super::{SpecIssueKind, ValueKind};
use crate::{Conventions, Feedback, Kind, Marking, Requirements, Rounding, Settings};

pub(super) const ROUNDINGS: [(&str, Rounding); 3] =
    [("nearest", Rounding::Nearest), ("down", Rounding::Down), ("up", Rounding::Up)];

#[derive(Clone, Debug, Default)]
pub(super) struct Defaults {
    pub(super) kind: Option<Kind>,
    pub(super) alphabet: Option<Alphabet>,
    pub(super) settings: Settings,
}

impl Loader<'_> {
    pub(super) fn defaults(&mut self, fields: &mut Fields, above: &Defaults) -> Defaults {
        let kinds: Vec<(&str, Kind)> = Kind::all().map(|kind| (kind.name(), kind)).collect();
        let kind = if fields.has("kind") {
            self.choice(fields, "kind", &kinds)
        } else {
            fields.get("kind").map_or(above.kind, |_| None)
        };
        let old = above.settings;
        let settings = Settings {
            points: self.number(fields, "points", ValueKind::NotNegative).unwrap_or(old.points),
            notation: self.choice(fields, "notation", &Notation::NAMES).unwrap_or(old.notation),
            feedback: self.choice(fields, "feedback", &Feedback::NAMES).unwrap_or(old.feedback),
            partial_credit: self.flag(fields, "partial_credit").unwrap_or(old.partial_credit),
            require: self.requirements(fields, old.require, kind).unwrap_or(old.require),
            marking: self.marking(fields, old.marking).unwrap_or(old.marking),
            conventions: self.conventions(fields, old.conventions).unwrap_or(old.conventions),
        };
        Defaults {
            kind,
            alphabet: self.alphabet(fields).or_else(|| above.alphabet.clone()),
            settings,
        }
    }

    fn requirements(
        &mut self,
        parent: &mut Fields,
        old: Requirements,
        kind: Option<Kind>,
    ) -> Option<Requirements> {
        let mut fields = self.table(parent, "require")?;
        let require = Requirements {
            complete: self.flag(&mut fields, "complete").unwrap_or(old.complete),
            minimal: self.flag(&mut fields, "minimal").unwrap_or(old.minimal),
            max_states: self.value(&mut fields, "max_states", ValueKind::Count).or(old.max_states),
            method: self.flag(&mut fields, "method").unwrap_or(old.method),
            deterministic: self.flag(&mut fields, "deterministic").unwrap_or(old.deterministic),
            no_unit_rules: self.flag(&mut fields, "no_unit_rules").unwrap_or(old.no_unit_rules),
            leftmost: self.flag(&mut fields, "leftmost").unwrap_or(old.leftmost),
        };
        let demands = [
            ("complete", require.complete),
            ("minimal", require.minimal),
            ("max_states", true),
            ("method", require.method),
            ("deterministic", require.deterministic),
            ("no_unit_rules", require.no_unit_rules),
            ("leftmost", require.leftmost),
        ];
        for (key, _) in demands.into_iter().filter(|&(key, is_set)| is_set && fields.has(key)) {
            if let Some(kind) = kind.filter(|kind| !kind.heeds(key)) {
                self.report(
                    SpecIssueKind::UnusedRequirement { key: key.to_owned(), kind },
                    fields.span_of(key),
                );
            }
        }
        self.finish(fields);
        Some(require)
    }

    fn conventions(&mut self, parent: &mut Fields, old: Conventions) -> Option<Conventions> {
        let mut fields = self.table(parent, "conventions")?;
        let conventions = Conventions {
            merges_states: self
                .choice(&mut fields, "thompson", &Conventions::THOMPSON)
                .unwrap_or(old.merges_states),
            closure_side: self
                .choice(&mut fields, "remove_epsilon", &Conventions::SIDES)
                .unwrap_or(old.closure_side),
            is_closure_strict: self
                .choice(&mut fields, "closure", &Conventions::CLOSURES)
                .unwrap_or(old.is_closure_strict),
        };
        self.finish(fields);
        Some(conventions)
    }

    fn marking(&mut self, parent: &mut Fields, old: Marking) -> Option<Marking> {
        let mut fields = self.table(parent, "marking")?;
        let marking = Marking {
            slip: self.number(&mut fields, "slip", ValueKind::Share).or(old.slip),
            method: self.number(&mut fields, "method", ValueKind::Share).unwrap_or(old.method),
            max_partial: self
                .number(&mut fields, "max_partial", ValueKind::Share)
                .unwrap_or(old.max_partial),
            step: self.number(&mut fields, "step", ValueKind::Positive).unwrap_or(old.step),
            rounding: self.choice(&mut fields, "rounding", &ROUNDINGS).unwrap_or(old.rounding),
        };
        self.finish(fields);
        Some(marking)
    }

    /// `"abc"`, `["if", "then"]`, or `{ class = "[ -~]" }`.
    fn alphabet(&mut self, fields: &mut Fields) -> Option<Alphabet> {
        let value = fields.get("alphabet")?.get_ref();
        let names: Vec<String> = if let Some(text) = value.as_str() {
            text.chars().map(String::from).collect()
        } else if value.is_table() {
            let mut table = self.table(fields, "alphabet")?;
            let class = Source::new(self.string(&mut table, "class").unwrap_or_default());
            self.finish(table);
            let mut reader = Reader::open(&class, &Alphabet::default(), Notation::Posix);
            reader
                .bare_regex()
                .map_or_else(Vec::new, |_| reader.alphabet().names().map(str::to_owned).collect())
        } else {
            self.value(fields, "alphabet", ValueKind::Alphabet)?
        };
        let has_space_inside =
            |name: &String| name.chars().count() > 1 && name.contains(char::is_whitespace);
        if names.is_empty() || names.iter().any(|name| name.is_empty() || has_space_inside(name)) {
            return self.bad_value(fields, "alphabet", ValueKind::Alphabet);
        }
        let inner = value.as_str().map(|text| text.trim_matches(['{', '}']));
        if inner.is_some_and(|text| {
            text.split_once(',')
                .is_some_and(|(a, b)| [a, b].iter().all(|side| side.trim().chars().count() == 1))
        }) {
            let kind = IssueKind::ReadAs { text: names.concat(), meaning: format!("{names:?}") };
            self.report(SpecIssueKind::Reading(kind), fields.span_of("alphabet"));
        }
        let alphabet = Alphabet::new(&names);
        if let Some((repeated, _)) = names
            .iter()
            .zip(alphabet.names().map(Some).chain([None]))
            .find(|&(name, kept)| Some(name.as_str()) != kept)
        {
            self.report(
                SpecIssueKind::RepeatedLetter(repeated.clone()),
                fields.span_of("alphabet"),
            );
        }
        Some(alphabet)
    }
}

impl Requirements {
    /// Without what a course-wide default asks and this kind has no use for.
    pub(super) fn for_kind(self, kind: Kind) -> Self {
        Self {
            complete: self.complete && kind.heeds("complete"),
            minimal: self.minimal && kind.heeds("minimal")
                || matches!(kind, Kind::Minimize | Kind::Residuals),
            max_states: self.max_states.filter(|_| kind.heeds("max_states")),
            method: self.method && kind.heeds("method"),
            deterministic: (self.deterministic || self.minimal) && kind.heeds("deterministic"),
            no_unit_rules: self.no_unit_rules && kind.heeds("no_unit_rules"),
            leftmost: self.leftmost && kind.heeds("leftmost"),
        }
    }
}
