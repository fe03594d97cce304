//! The languages that `equiv`, `convert` and `run` are given: files, standard input, or regexes.

use std::io::Read;
use std::path::Path;

use nerode_core::{Alphabet, Budget, Edge, Nfa};
use nerode_formats::{
    Description, Gravity, Issue, IssueKind, NamedNfa, Notation, Reader, Source, read_att,
};
use nerode_report::messages::{self, solve_error};
use nerode_report::terminal::Diagnostic;
use nerode_report::{Lang, say};
use nerode_solver::SolveError;

use crate::args::{Common, named};
use crate::failure::{Failure, Outcome, shown};
use crate::output;

/// Room for a few million states.
const MAX_BYTES: u64 = 500_000_000;
const STEPS: u64 = 100_000_000;
/// AT&T text beyond this size is read without names or places.
const LARGE_BYTES: usize = 20_000;

#[derive(clap::Args)]
pub(crate) struct Reading {
    /// The letters, as `abc` or `if,then` [default: those that appear]
    #[arg(long, value_name = "LETTERS")]
    alphabet: Option<String>,
    /// How regexes are written [default: the course's, else textbook]
    #[arg(long, value_parser = named(&Notation::NAMES))]
    notation: Option<Notation>,
}

pub(crate) struct Input {
    pub(crate) name: String,
    /// `None` for large AT&T text.
    pub(crate) description: Option<Description>,
    pub(crate) automaton: NamedNfa,
}

pub(crate) struct Inputs<const N: usize> {
    pub(crate) inputs: [Input; N],
    pub(crate) alphabet: Alphabet,
    pub(crate) notation: Notation,
    pub(crate) lang: Lang,
}

pub(crate) fn budget() -> Budget {
    Budget::new(STEPS)
}

pub(crate) fn too_large(lang: Lang) -> Failure {
    Failure::new(solve_error(SolveError::TooLarge, lang), lang)
}

struct Text {
    name: String,
    source: Source,
    is_inline: bool,
    large: Option<(Nfa, Alphabet)>,
}

impl Reading {
    pub(crate) fn is_glob(&self) -> bool {
        self.notation == Some(Notation::Glob)
    }

    /// A pattern cut at its outermost `|`.
    pub(crate) fn alternatives<'p>(&self, pattern: &'p str) -> Vec<&'p str> {
        let (mut depth, mut in_class, mut escaped) = (0, false, false);
        let is_cut = |c: char| {
            match c {
                _ if std::mem::take(&mut escaped) => return false,
                '\\' => escaped = true,
                '[' | ']' => in_class = c == '[',
                '(' | ')' if !in_class => depth += if c == '(' { 1 } else { -1 },
                _ => {}
            }
            c == '|' && depth == 0 && !in_class && !self.is_glob()
        };
        pattern.split(is_cut).collect()
    }

    /// A file, or a pattern in which spaces count, over the characters of a text and its own.
    pub(crate) fn read_pattern(
        &self,
        pattern: &str,
        characters: &Alphabet,
        common: &Common,
    ) -> Outcome<Inputs<1>> {
        let (lang, notation) =
            (crate::course::settings(common).1, self.notation.unwrap_or(Notation::Posix));
        let text = match Path::new(pattern).is_file() {
            true => Text::load(pattern, notation, lang)?,
            false => Text {
                name: pattern.to_owned(),
                source: Source::new(pattern.replace("\\ ", " ").replace(' ', "\\ ")),
                is_inline: true,
                large: None,
            },
        };
        let alphabet = inferred_alphabet(std::slice::from_ref(&text), characters.clone(), notation);
        Ok(Inputs {
            inputs: [text.interpret(&alphabet, notation, lang)?],
            alphabet,
            notation,
            lang,
        })
    }

    /// Reads every argument over one alphabet.
    pub(crate) fn read<const N: usize>(
        &self,
        arguments: [&str; N],
        common: &Common,
    ) -> Outcome<Inputs<N>> {
        self.read_for(arguments, &[], common)
    }

    /// The same, where "any letter" also covers the characters of `words`.
    pub(crate) fn read_for<const N: usize>(
        &self,
        arguments: [&str; N],
        words: &[String],
        common: &Common,
    ) -> Outcome<Inputs<N>> {
        let (course, lang) = crate::course::settings(common);
        let notation = self.notation.unwrap_or(course.notation());
        let texts = arguments
            .iter()
            .map(|argument| Text::load(argument, notation, lang))
            .collect::<Outcome<Vec<_>>>()?;
        let alphabet = match self.alphabet.as_deref() {
            Some(list) if list.contains(',') && list.split(',').all(|name| !name.is_empty()) => {
                Alphabet::new(list.split(',').map(str::trim))
            }
            Some(letters) => Alphabet::of_chars(letters),
            None => {
                // More letters could change how a label or `eps` is read, so they come only if needed.
                let has_wildcard = texts.iter().any(|text| text.has_wildcard(notation));
                let own = inferred_alphabet(&texts, Alphabet::default(), notation);
                with_letters_of(if has_wildcard { words } else { &[] }, own, notation)
            }
        };
        let inputs = texts
            .into_iter()
            .map(|text| text.interpret(&alphabet, notation, lang))
            .collect::<Outcome<Vec<_>>>()?;
        Ok(Inputs {
            inputs: inputs.try_into().map_err(|_| too_large(lang))?,
            alphabet,
            notation,
            lang,
        })
    }
}

fn with_letters_of(words: &[String], alphabet: Alphabet, notation: Notation) -> Alphabet {
    words.iter().fold(alphabet, |known, word| {
        let source = Source::new(word);
        let mut reader = Reader::open(&source, &known, notation);
        reader.word();
        reader.alphabet().clone()
    })
}

/// Automata come first, since only they can say that a letter is several characters long.
fn inferred_alphabet(texts: &[Text], known: Alphabet, notation: Notation) -> Alphabet {
    let mut texts: Vec<&Text> = texts.iter().collect();
    let is_automaton = |text: &Text| {
        text.large.is_some()
            || Reader::open(&text.source, &Alphabet::default(), notation).shape()
                == nerode_formats::Shape::Automaton
    };
    texts.sort_by_key(|text| !is_automaton(text));
    texts.into_iter().fold(known, |known, text| {
        if let Some((_, own)) = &text.large {
            return Alphabet::new(known.names().chain(own.names())).sorted();
        }
        let mut reader = Reader::open(&text.source, &known, notation);
        text.describe(&mut reader);
        if reader.is_att() {
            reader.alphabet().clone().sorted()
        } else {
            reader.inferred_alphabet()
        }
    })
}

impl Text {
    fn load(argument: &str, notation: Notation, lang: Lang) -> Outcome<Self> {
        let path = Path::new(argument);
        let has_extension = argument.rsplit_once('.').is_some_and(|(_, end)| {
            (2..=5).contains(&end.len()) && end.chars().all(|c| c.is_ascii_alphabetic())
        });
        let is_path = path.exists()
            || (has_extension || argument.contains('/'))
                && !argument.contains(['*', '+', '|', '(', '[']);
        if argument != "-" && !is_path {
            return Ok(Self {
                name: nerode_report::printable(argument).into_owned(),
                source: Source::new(argument),
                is_inline: true,
                large: None,
            });
        }
        let mut bytes = Vec::with_capacity(
            path.metadata().map_or(0, |metadata| metadata.len().min(MAX_BYTES) as usize + 1),
        );
        let read = match argument {
            "-" => std::io::stdin().take(MAX_BYTES + 1).read_to_end(&mut bytes),
            _ => std::fs::File::open(path)
                .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes)),
        };
        read.map_err(|error| Failure::reading(path, error, lang))?;
        let mut text =
            Self { name: shown(path), source: Source::default(), is_inline: false, large: None };
        if bytes.len() as u64 > MAX_BYTES {
            return Err(text.refuse(
                Issue::new(IssueKind::TooLarge { limit: MAX_BYTES as usize }, None),
                lang,
            ));
        }
        text.source = Source::decode(bytes)
            .map_err(|kind| text.refuse(Issue::new(IssueKind::Unsupported(kind), None), lang))?;
        let is_att = Reader::open(&text.source, &Alphabet::default(), notation).is_att();
        // With no transition, only its name tells AT&T text from a regex or an empty file.
        let is_degenerate = argument.ends_with(".att") && !is_att;
        if is_degenerate || is_att && text.source.text().len() > LARGE_BYTES {
            text.large = Some(read_att(&text.source).map_err(|issue| text.refuse(issue, lang))?);
            text.source = Source::default();
        }
        Ok(text)
    }

    fn has_wildcard(&self, notation: Notation) -> bool {
        let signs: &[&str] = match notation {
            Notation::Posix => &["Σ", "[^", ".", "\\D", "\\W"],
            Notation::Glob => &["*", "?", "[^", "[!"],
            _ => &["Σ", "[^"],
        };
        let mut reader = Reader::open(&self.source, &Alphabet::default(), notation);
        signs.iter().any(|sign| self.source.text().contains(sign))
            && matches!(self.describe(&mut reader), Some(Description::Regex(_)))
    }

    fn describe(&self, reader: &mut Reader) -> Option<Description> {
        if self.is_inline && !self.source.text().contains('\n') {
            reader.bare_regex().map(Description::Regex)
        } else {
            reader.description()
        }
    }

    fn diagnostic<'t>(&'t self, issue: &Issue, lang: Lang) -> Diagnostic<'t> {
        Diagnostic::error(
            issue.kind.code(),
            messages::reading(&issue.kind, lang),
            (&self.name, &self.source),
            issue.span,
        )
    }

    fn refuse(&self, issue: Issue, lang: Lang) -> Failure {
        Failure::rendered(self.diagnostic(&issue, lang).render(lang))
    }

    fn interpret(mut self, alphabet: &Alphabet, notation: Notation, lang: Lang) -> Outcome<Input> {
        if let Some((nfa, own)) = self.large.take() {
            if let Some(letter) = own.names().find(|name| !alphabet.contains(name)) {
                let kind = IssueKind::ForeignLetter {
                    letter: letter.to_owned(),
                    alphabet: nerode_formats::write::alphabet(alphabet),
                };
                return Err(self.refuse(Issue::new(kind, None), lang));
            }
            return Ok(Input {
                name: self.name,
                description: None,
                automaton: NamedNfa::numbered(over(nfa, &own, alphabet)),
            });
        }
        let mut reader = Reader::new(&self.source, alphabet, notation);
        let description = self.describe(&mut reader);
        let (warnings, errors): (Vec<_>, Vec<_>) = reader
            .take_issues()
            .into_iter()
            .partition(|issue| issue.kind.gravity() == Gravity::Warning);
        warnings.iter().for_each(|issue| {
            output::aside(&self.diagnostic(issue, lang).as_warning().render(lang))
        });
        let description = description.filter(|_| errors.is_empty());
        let description = description.ok_or_else(|| {
            Failure::rendered(
                errors.iter().map(|issue| self.diagnostic(issue, lang).render(lang)).collect(),
            )
        })?;
        let automaton =
            description.to_nfa(alphabet.len(), &mut budget()).map_err(|_| too_large(lang))?;
        let automaton = automaton
            .ok_or_else(|| Failure::new(solve_error(SolveError::NotRegular, lang), lang))?;
        if automaton.nfa().initials().is_empty() {
            output::aside(&say!(
                lang,
                "warning: {name} has no initial state, so it accepts nothing\n",
                "attention : {name} n'a pas d'état initial, et n'accepte donc rien\n",
                name = &self.name
            ));
        }
        Ok(Input { name: self.name, description: Some(description), automaton })
    }
}

/// The same automaton over a larger alphabet.
fn over(nfa: Nfa, own: &Alphabet, alphabet: &Alphabet) -> Nfa {
    if own == alphabet {
        return nfa;
    }
    let edges = nfa.edges().iter().map(|edge| Edge {
        label: edge.label.and_then(|letter| alphabet.letter(own.name(letter))),
        ..*edge
    });
    Nfa::new(
        nfa.state_count(),
        alphabet.len(),
        nfa.initials().iter().copied(),
        nfa.finals(),
        edges.collect(),
    )
}
