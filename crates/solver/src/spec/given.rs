//! `[given]` and `[reference]`: the language, and whatever else the kind works on.

use std::collections::BTreeMap;

use nerode_core::Alphabet;
use nerode_formats::Span;

use super::embedded::{Embedded, inferred_alphabet};
use super::fields::{Fields, Loader};
use super::{SpecIssueKind, ValueKind};
use crate::{Exercise, Input, Kind, Operation};

/// The texts of the table, before an alphabet is known.
#[derive(Default)]
struct Texts {
    main: Option<Embedded>,
    second: Option<Embedded>,
    word: Option<Embedded>,
    line: Option<Embedded>,
    words: Vec<Embedded>,
    sets: Vec<(String, Vec<Embedded>)>,
    morphism: Vec<(String, Embedded)>,
}

impl Loader<'_> {
    /// Fills in the exercise's given and its alphabet: the declared one, or else the sorted letters
    /// that the table uses. Returns the place of the language.
    pub(super) fn given(
        &mut self,
        mut fields: Fields,
        exercise: &mut Exercise,
        declared: Option<&Alphabet>,
    ) -> Option<Span> {
        let errors = self.error_count();
        let (kind, settings) = (exercise.kind, exercise.settings);
        let operation = kind
            .heeds("operation")
            .then(|| self.choice(&mut fields, "operation", &Operation::NAMES))
            .flatten();
        let texts = self.texts(&mut fields, kind, operation);
        let samples = self.sample_texts(&mut fields);
        let morphism_span = fields.span_of("morphism");
        self.finish(fields);

        let languages = || texts.main.iter().chain(&texts.second);
        let images = || texts.morphism.iter().map(|(_, image)| image);
        let words = texts
            .word
            .iter()
            .chain(&texts.line)
            .chain(&texts.words)
            .chain(texts.sets.iter().flat_map(|(_, words)| words));
        // `alphabet` is always the answer's. Under a morphism, the given has the other side's.
        let source = Alphabet::new(texts.morphism.iter().map(|(letter, _)| letter));
        let alphabet = declared.cloned().unwrap_or_else(|| match operation {
            Some(Operation::Image) => inferred_alphabet(images(), settings.notation),
            Some(Operation::InverseImage) => source.clone(),
            _ => inferred_alphabet(languages().chain(words), settings.notation),
        });
        let own_alphabet = match operation {
            Some(Operation::Image) => source,
            Some(Operation::InverseImage) => {
                inferred_alphabet(languages().chain(images()), settings.notation)
            }
            _ => alphabet.clone(),
        };

        let given = &mut exercise.given;
        given.operation = operation;
        [given.main, given.second] = [&texts.main, &texts.second]
            .map(|text| self.stated(text.as_ref()?, &own_alphabet, &settings).map(Into::into));
        [given.word, given.line] =
            [&texts.word, &texts.line].map(|text| Some(self.word(text.as_ref()?, &alphabet)));
        given.words = texts.words.iter().map(|word| self.word(word, &alphabet)).collect();
        given.sets = texts
            .sets
            .iter()
            .map(|(name, words)| {
                (name.clone(), words.iter().map(|word| self.word(word, &alphabet)).collect())
            })
            .collect();
        if !texts.morphism.is_empty() {
            let (from, to) = if operation == Some(Operation::Image) {
                (&own_alphabet, &alphabet)
            } else {
                (&alphabet, &own_alphabet)
            };
            let images = from
                .names()
                .map(|name| texts.morphism.iter().find(|(letter, _)| letter == name))
                .collect::<Option<Vec<_>>>();
            match images {
                Some(images) => {
                    given.morphism =
                        images.into_iter().map(|(_, image)| self.word(image, to)).collect()
                }
                None => self.report(
                    SpecIssueKind::BadValue {
                        key: "morphism".to_owned(),
                        expected: ValueKind::Morphism,
                    },
                    morphism_span,
                ),
            }
        }
        exercise.samples =
            samples.iter().map(|(text, is_in)| (self.word(text, &alphabet), *is_in)).collect();
        exercise.alphabet = alphabet;
        let span = texts.main?.span;
        if kind == Kind::Operation
            && settings.require.method
            && self.error_count() == errors
            && exercise.factors().is_none()
        {
            self.report(SpecIssueKind::NoMethod, span);
        }
        Some(span)
    }

    /// `accept` and `reject` may stand beside the language, or above its table.
    pub(super) fn samples(&mut self, fields: &mut Fields, exercise: &mut Exercise) {
        for (text, is_in) in self.sample_texts(fields) {
            exercise.samples.push((self.word(&text, &exercise.alphabet), is_in));
        }
    }

    fn sample_texts(&mut self, fields: &mut Fields) -> Vec<(Embedded, bool)> {
        let mut texts = Vec::new();
        for (key, is_in) in [("accept", true), ("reject", false)] {
            let words: Vec<String> =
                self.value(fields, key, ValueKind::Strings).unwrap_or_default();
            texts.extend(
                words.iter().map(|word| (Embedded::plain(word, fields.span_of(key)), is_in)),
            );
        }
        texts
    }

    fn texts(&mut self, fields: &mut Fields, kind: Kind, operation: Option<Operation>) -> Texts {
        let has_morphism = matches!(operation, Some(Operation::Image | Operation::InverseImage));
        let has_second = kind == Kind::Equivalence
            || operation.is_some_and(|operation| {
                operation.keeps().is_some() || operation == Operation::Concatenation
            });
        let required = [
            ("operation", kind == Kind::Operation),
            ("second", has_second),
            ("morphism", has_morphism),
            ("words", kind == Kind::Membership),
            ("word", matches!(kind, Kind::Derivative | Kind::Derivation)),
        ];
        required
            .into_iter()
            .filter(|&(_, is_required)| is_required)
            .for_each(|(key, _)| self.require(fields, key));
        if kind == Kind::Match && fields.has("word") == fields.has("line") {
            self.report(SpecIssueKind::OneOf(vec!["word", "line"]), fields.span);
        }
        let mut texts = Texts {
            main: (kind.input() != Input::Nothing).then(|| self.embedded(fields)).flatten(),
            ..Texts::default()
        };
        if let Some(mut second) = (has_second || kind == Kind::Operation && operation.is_none())
            .then(|| self.table(fields, "second"))
            .flatten()
        {
            texts.second = self.embedded(&mut second);
            self.finish(second);
        }
        [texts.word, texts.line] = ["word", "line"].map(|key| {
            Some(Embedded::plain(
                &kind.heeds(key).then(|| self.string(fields, key))??,
                fields.span_of(key),
            ))
        });
        let each = |words: Vec<String>, span| {
            words.iter().map(|word| Embedded::plain(word, span)).collect()
        };
        if kind.heeds("words") {
            let words =
                self.value(fields, "words", ValueKind::Strings).and_then(|words: Vec<String>| {
                    if words.is_empty() {
                        self.bad_value(fields, "words", ValueKind::Strings)
                    } else {
                        Some(words)
                    }
                });
            texts.words = each(words.unwrap_or_default(), fields.span_of("words"));
        }
        if kind.heeds("sets") {
            let sets: BTreeMap<String, Vec<String>> =
                self.value(fields, "sets", ValueKind::Sets).unwrap_or_default();
            texts.sets = sets
                .into_iter()
                .map(|(name, words)| (name, each(words, fields.span_of("sets"))))
                .collect();
        }
        if has_morphism {
            let images: BTreeMap<String, String> =
                self.value(fields, "morphism", ValueKind::Morphism).unwrap_or_default();
            texts.morphism = images
                .into_iter()
                .map(|(letter, image)| {
                    (letter, Embedded::plain(&image, fields.span_of("morphism")))
                })
                .collect();
        }
        texts
    }
}
