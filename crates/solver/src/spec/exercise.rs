//! One exercise: its keys, its parts and its examples.

use nerode_formats::{Span, simple_key};

use super::fields::{Fields, Loader};
use super::settings::Defaults;
use super::{SpecIssueKind, ValueKind};
use crate::{
    Ask, Difficulty, Example, Exercise, Given, Kind, Requirements, Sealed, Settings, Variant,
    Verdict,
};

impl Loader<'_> {
    pub(super) fn exercise(
        &mut self,
        mut fields: Fields,
        default_id: Option<&str>,
        above: &Defaults,
    ) -> Option<Exercise> {
        let errors = self.error_count();
        let is_chain = fields.has("part");
        let above = Defaults {
            kind: if is_chain { Some(Kind::Parts) } else { above.kind },
            ..above.clone()
        };
        let defaults = self.defaults(&mut fields, &above);
        if default_id.is_none() {
            self.require(&fields, "id");
        }
        let mut exercise = self.heading(&mut fields, default_id.unwrap_or_default(), &defaults);
        let part_tables = if exercise.kind == Kind::Parts {
            self.tables(&mut fields, "part")
        } else {
            Vec::new()
        };
        if defaults.kind == Some(Kind::Parts) && part_tables.is_empty() {
            self.report(SpecIssueKind::MissingKey("part"), fields.span);
        }
        let given_span = self.subject(&mut fields, &mut exercise, &defaults);
        self.samples(&mut fields, &mut exercise);
        self.ask(&mut fields, &mut exercise);
        exercise.examples = self
            .tables(&mut fields, "example")
            .into_iter()
            .filter_map(|table| self.example(table))
            .collect();
        self.finish(fields);

        let is_suitable =
            exercise.given.main().is_none_or(|stated| stated.suits(exercise.kind.input()));
        if let Some(span) = given_span.filter(|_| defaults.kind.is_some() && !is_suitable) {
            self.report(
                SpecIssueKind::UnsuitableGiven {
                    kind: exercise.kind,
                    needs: exercise.kind.input(),
                },
                span,
            );
        }
        if !part_tables.is_empty() {
            exercise.parts = self.parts(part_tables, &exercise, &defaults);
            exercise.settings.points = exercise.parts.iter().map(|part| part.settings.points).sum();
        }
        (self.error_count() == errors).then_some(exercise)
    }

    /// What an exercise and a part have in common.
    fn heading(&mut self, fields: &mut Fields, default_id: &str, defaults: &Defaults) -> Exercise {
        if defaults.kind.is_none() {
            self.require(fields, "kind");
        }
        let id = self.string(fields, "id");
        // An id names a file.
        let is_usable = |id: &String| {
            !simple_key(id).is_empty()
                && !id.starts_with(['.', '-'])
                && !id.contains(|c: char| c.is_control() || "/\\:*?\"<>|[]".contains(c))
        };
        if id.as_ref().is_some_and(|id| !is_usable(id)) {
            self.bad_value::<()>(fields, "id", ValueKind::Id);
        }
        let kind = defaults.kind.unwrap_or(Kind::Parts);
        Exercise {
            id: id.unwrap_or_else(|| default_id.to_owned()),
            kind,
            title: self.text(fields, "title"),
            statement: self.text(fields, "statement"),
            sheet: None,
            alphabet: defaults.alphabet.clone().unwrap_or_default(),
            settings: Settings {
                require: defaults.settings.require.for_kind(kind),
                ..defaults.settings
            },
            given: Given::default(),
            ask: Ask::default(),
            parts: Vec::new(),
            examples: Vec::new(),
            samples: Vec::new(),
            variant: None,
            is_published: false,
            span: fields.span_of("id"),
        }
    }

    /// Reads `[given]` or `[reference]` into the exercise, and returns its place.
    fn subject(
        &mut self,
        fields: &mut Fields,
        exercise: &mut Exercise,
        defaults: &Defaults,
    ) -> Option<Span> {
        let (given, reference) = (self.table(fields, "given"), self.table(fields, "reference"));
        let (sealed, variant) = (self.table(fields, "sealed"), self.table(fields, "variant"));
        let kind = exercise.kind;
        if [&given, &reference, &sealed, &variant].iter().filter(|table| table.is_some()).count()
            > 1
        {
            self.report(SpecIssueKind::OneOf(vec!["given", "reference", "variant"]), fields.span);
            return None;
        }
        if let Some(table) = sealed {
            return self.sealed(table, exercise);
        }
        if let Some(table) = variant {
            return self.variant(table, exercise);
        }
        let may_hide = kind.may_hide();
        let expected = if may_hide && kind != Kind::Parts { "reference" } else { "given" };
        let (table, is_hidden) = match (given, reference) {
            (Some(table), None) => (table, false),
            (None, Some(table)) if may_hide => (table, true),
            (_, Some(table)) => {
                self.report(SpecIssueKind::WrongTable { kind, expected }, table.span);
                return None;
            }
            (None, None) => {
                self.require(fields, expected);
                return None;
            }
        };
        exercise.given.is_hidden = is_hidden;
        self.given(table, exercise, defaults.alphabet.as_ref())
    }

    fn sealed(&mut self, mut fields: Fields, exercise: &mut Exercise) -> Option<Span> {
        let [salt, digest, members] =
            ["salt", "digest", "members"].map(|key| self.string(&mut fields, key));
        let length = self.value(&mut fields, "length", ValueKind::Count);
        let sealed = salt.zip(members).zip(length).map(|((salt, members), length)| Sealed {
            salt,
            digest,
            length,
            members,
        });
        exercise.given.sealed = sealed
            .filter(|sealed| sealed.is_whole(exercise.alphabet.len()) && exercise.kind.may_hide());
        exercise.given.is_hidden = true;
        if exercise.given.sealed.is_none() {
            self.report(SpecIssueKind::DamagedSeal, fields.span);
        }
        self.finish(fields);
        None
    }

    /// The given itself is drawn once the student is known.
    fn variant(&mut self, mut fields: Fields, exercise: &mut Exercise) -> Option<Span> {
        let level = fields
            .get("difficulty")
            .and_then(|value| Difficulty::named(value.get_ref().as_integer()?.as_str()));
        let difficulty = level
            .or_else(|| self.choice(&mut fields, "difficulty", &Difficulty::NAMES))
            .unwrap_or_default();
        exercise.variant = Some(Variant {
            difficulty,
            seed: self.value(&mut fields, "seed", ValueKind::Count).unwrap_or(0),
            student: None,
        });
        if !exercise.kind.can_be_generated() {
            self.report(SpecIssueKind::NoGenerator(exercise.kind), fields.span);
        }
        self.finish(fields);
        None
    }

    /// Parts share the exercise's points equally, unless they have their own.
    fn parts(
        &mut self,
        tables: Vec<Fields>,
        whole: &Exercise,
        defaults: &Defaults,
    ) -> Vec<Exercise> {
        let points = whole.settings.points / tables.len() as f64;
        let require =
            Requirements { minimal: false, max_states: None, ..defaults.settings.require };
        let above = Defaults {
            kind: None,
            alphabet: None,
            settings: Settings { points, require, ..defaults.settings },
        };
        let mut parts: Vec<Exercise> = Vec::new();
        for mut fields in tables {
            let errors = self.error_count();
            let defaults = Defaults {
                alphabet: Some(whole.alphabet.clone()),
                ..self.defaults(&mut fields, &above)
            };
            let mut part =
                self.heading(&mut fields, defaults.kind.map_or("", Kind::name), &defaults);
            self.ask(&mut fields, &mut part);
            self.finish(fields);
            if let Some(other) =
                parts.iter().find(|other| simple_key(&other.id) == simple_key(&part.id))
            {
                self.report(
                    SpecIssueKind::DuplicateId { id: part.id.clone(), other: other.id.clone() },
                    part.span,
                );
            }
            if self.error_count() > errors
                || whole.given.main().is_none() && whole.given.sealed.is_none()
            {
                continue;
            }
            // A part whose answer describes no language, such as a partition, passes its given on.
            part.given =
                parts.last().map_or(whole.given.clone(), |before| match before.outcome() {
                    Some(outcome) => before.given.with_main(outcome),
                    None => before.given.clone(),
                });
            let input = part.kind.input();
            // A part has no `[given]` of its own.
            let needs_more =
                ["second", "words", "word"].into_iter().any(|key| part.kind.heeds(key));
            if part.kind == Kind::Parts
                || needs_more
                || parts.is_empty() && part.given.is_hidden && !part.kind.may_hide()
                || part.given.main().is_some_and(|stated| !stated.suits(input))
            {
                self.report(
                    SpecIssueKind::UnsuitableGiven { kind: part.kind, needs: part.kind.input() },
                    part.span,
                );
            }
            parts.push(part);
        }
        parts
    }

    fn example(&mut self, mut fields: Fields) -> Option<Example> {
        self.require(&fields, "answer");
        self.require(&fields, "verdict");
        let (answer, verdict) = (
            self.string(&mut fields, "answer"),
            self.choice(&mut fields, "verdict", &Verdict::NAMES),
        );
        let score = self.number(&mut fields, "score", ValueKind::NotNegative);
        let findings = self.value(&mut fields, "findings", ValueKind::Strings).unwrap_or_default();
        self.finish(fields);
        Some(Example { answer: answer?, verdict: verdict?, score, findings })
    }
}
