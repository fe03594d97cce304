//! `[ask]`: which questions an exercise puts, for the kinds that have a choice.

use nerode_formats::{Span, closest};

use super::embedded::Embedded;
use super::fields::{Fields, Loader};
use super::{SpecIssueKind, ValueKind};
use crate::{Ask, Exercise, Kind, Property};

const WORD_QUESTIONS: [&str; 5] = ["prefixes", "suffixes", "factors", "subwords", "mirror"];
const MAX_COUNT: usize = 1000;

impl Loader<'_> {
    pub(super) fn ask(&mut self, parent: &mut Fields, exercise: &mut Exercise) {
        let kind = exercise.kind;
        let mut ask = Ask { properties: Property::ALL.to_vec(), nullable: true, ..Ask::default() };
        let mut sets: Option<(Vec<String>, Span)> = None;
        if let Some(mut fields) = self.table(parent, "ask") {
            let [inside, outside, count, up_to] =
                ["inside", "outside", "count", "up_to"].map(|key| {
                    let number: usize = kind
                        .heeds(key)
                        .then(|| self.value(&mut fields, key, ValueKind::Count))??;
                    if number <= MAX_COUNT {
                        Some(number)
                    } else {
                        self.bad_value(&fields, key, ValueKind::Count)
                    }
                });
            let [shortest, nullable] = ["shortest", "nullable"]
                .map(|key| kind.heeds(key).then(|| self.flag(&mut fields, key))?);
            let [properties, expressions] = ["properties", "sets"].map(|key| {
                let names: Vec<String> =
                    kind.heeds(key).then(|| self.value(&mut fields, key, ValueKind::Strings))??;
                Some((names, fields.span_of(key))).filter(|(names, _)| !names.is_empty())
            });
            self.finish(fields);
            let properties = properties.map(|(names, span)| {
                names.into_iter().filter_map(|name| self.property(name, span)).collect()
            });
            let (inside, outside) = (inside.unwrap_or(0), outside.unwrap_or(0));
            ask = Ask {
                properties: properties.unwrap_or(ask.properties),
                inside,
                outside,
                shortest: shortest == Some(true),
                count,
                nullable: nullable != Some(false),
                up_to,
                sets: Vec::new(),
            };
            sets = expressions;
        }
        if kind == Kind::Words
            && (ask.inside, ask.outside, ask.shortest, ask.count) == (0, 0, false, None)
        {
            (ask.inside, ask.outside, ask.shortest) = (2, 2, true);
        }
        if kind == Kind::WordSets {
            let usual = exercise
                .given
                .word
                .as_ref()
                .map(|_| (WORD_QUESTIONS.map(str::to_owned).to_vec(), parent.span));
            let Some((texts, span)) = sets.or(usual) else {
                return self.report(SpecIssueKind::MissingKey("ask.sets"), parent.span);
            };
            let word = exercise.given.word.iter().map(|word| ("u".to_owned(), vec![word.clone()]));
            let named: Vec<_> = exercise.given.sets.iter().cloned().chain(word).collect();
            for text in texts {
                let read = self.read(
                    &Embedded::plain(&text, span),
                    &exercise.alphabet,
                    exercise.settings.notation,
                    |reader| reader.set_expression(&named),
                );
                ask.sets.extend(read.map(|(expression, order)| (text, expression, order)));
            }
        }
        exercise.ask = ask;
    }

    fn property(&mut self, value: String, span: Span) -> Option<Property> {
        let names = Property::ALL.map(Property::name);
        let found = Property::ALL.into_iter().find(|property| property.name() == value);
        if found.is_none() {
            let suggestion = closest(&value, names).map(str::to_owned);
            self.report(
                SpecIssueKind::UnknownChoice {
                    value,
                    suggestion,
                    choices: names.map(str::to_owned).to_vec(),
                },
                span,
            );
        }
        found
    }
}
